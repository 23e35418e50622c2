# SPDX-License-Identifier: ISC
"""Plays, mixes and records clips: music with a beat, and rubato, drones, noise and talk without."""

import subprocess
from pathlib import Path

import numpy as np
from numpy.random import Generator
from scipy import fft, ndimage, signal

from rhythm import instruments
from rhythm.arrange import KICK, SECONDS, Piece, Stroke, arrange, pick
from rhythm.instruments import LONGEST_NOTE, RATE, TIME, filtered
from rhythm.singer import sing

LENGTH = int(SECONDS * RATE)
PADDED = 2**19  # Room for the reverb's tail.
OCTAVES = np.log2(np.maximum(fft.rfftfreq(PADDED, 1 / RATE), 10) / 500)
ENVELOPE_HOP = 48
WAV_HEADER = 44  # Bytes.
HELD_OUT = 300  # The first clips of a seed are for measuring, and never for training.

LEVELS_DB = {"drums": 0, "bass": -2, "chords": -3, "riff": 0, "pad": -7, "arpeggio": -6}
WORDS = """the and of to a we you it is that for this next song thank very much everybody tonight
remember when was little about going play something different really wonderful people here been
together please welcome on guitar morning question government yesterday because important""".split()

# Audio, and the time, place in the bar from 0, and length of the bar of each of its beats.
Clip = tuple[np.ndarray, np.ndarray]


def gain(decibels: float | np.ndarray) -> np.ndarray:
    return np.exp(np.asarray(decibels, "f4") * np.float32(np.log(10) / 20))


def levelled(audio: np.ndarray) -> np.ndarray:
    return audio / max(float(audio.std()), 1e-9)


def stretched(envelope: np.ndarray) -> np.ndarray:
    return np.repeat(envelope.astype("f4"), ENVELOPE_HOP)


def voice(piece: Piece, role: str, strokes: list[Stroke]) -> np.ndarray:
    rng = piece.rng
    beats, lengths, pitches, strengths = np.array([Stroke(0, 0, 60, 0), *strokes]).T
    onsets = piece.seconds(beats)
    lengths = piece.seconds(beats + lengths) - onsets
    onsets += rng.normal(0.005, 0.1 if piece.rubato else rng.uniform(0.01, 0.035), len(beats))
    return levelled(sing(rng, np.c_[onsets, lengths, pitches, strengths], LENGTH, role == "rap"))


def strike(piece: Piece, role: str, strokes: list[Stroke]) -> np.ndarray:
    rng, out = piece.rng, np.zeros(LENGTH + 2 * LONGEST_NOTE, "f4")
    synthetic = role != "riff" and rng.random() < (0.6 if piece.style.sound == "machine" else 0.05)
    if not synthetic:
        play = instruments.sampled(rng, role)
    else:
        play = (
            instruments.drum_machine(rng) if role == "drums" else instruments.synthesiser(rng, role)
        )
    looseness = piece.looseness + (pick(rng, [0, 0.01, 0.03]) if role == "melody" else 0)
    fade = np.linspace(1, 0, int(RATE * pick(rng, [0.01, 0.03, 0.1, 0.25])), dtype="f4") ** 2

    beats, lengths, pitches, strengths = np.array(strokes).reshape(-1, 4).T
    onsets = piece.seconds(beats) + rng.normal(0, looseness, len(beats))
    if piece.rubato:  # Notes within a beat must not make a pulse either.
        onsets += 0.06 * np.sin(1000 * beats**2)
    counts = np.clip(RATE * (piece.seconds(beats + lengths) - onsets), 600, None) + len(fade)
    counts = np.minimum(counts, RATE if role == "drums" else LONGEST_NOTE).astype(int)
    strengths = strengths * gain(rng.normal(0, 0.3 if piece.machine else 1.5, len(beats)))
    heard = (onsets > -2) & (onsets < SECONDS)
    for pitch in np.unique(pitches[heard]):
        same = heard & (pitches == pitch)
        wave = play(int(pitch), counts[same].max()) * gain(
            rng.normal(0, 4 if role == "drums" else 1)
        )
        for onset, count, strength in zip(onsets[same], counts[same], strengths[same].tolist()):
            note = strength * wave[:count]
            note[-len(fade) :] *= fade
            out[LONGEST_NOTE + int(onset * RATE) :][: len(note)] += note
    return levelled(out[LONGEST_NOTE:][:LENGTH])


def ducking(piece: Piece, drums: list[Stroke]) -> np.ndarray:
    """The gain of a compressor whose side chain hears the kick drum."""
    kicks = np.sort(np.r_[-9, piece.seconds(np.array([s.beat for s in drums if s.pitch == KICK]))])
    now = np.arange(0, LENGTH, ENVELOPE_HOP) / RATE
    since = now - kicks[np.searchsorted(kicks, now, "right") - 1]
    depth, release = piece.rng.uniform(0.4, 0.95), piece.rng.uniform(0.08, 0.25)
    return stretched(ndimage.uniform_filter1d(1 - depth * np.exp(-((since / release) ** 2)), 4))


def talk(rng: Generator) -> np.ndarray:
    text = " ".join(pick(rng, WORDS) + pick(rng, [""] * 9 + [",", ".", "?"]) for _ in range(90))
    voice = pick(rng, ["en", "en-us", "de", "es", "fr"]) + "+" + pick(rng, ["m1", "m3", "f2", "f4"])
    options = ["-v", voice, "-s", str(rng.integers(120, 220)), "-p", str(rng.integers(20, 80))]
    spoken = subprocess.check_output(["espeak-ng", "--stdout", *options, text])
    return levelled(np.resize(np.frombuffer(spoken, "<i2", offset=WAV_HEADER).astype("f4"), LENGTH))


def swell(rng: Generator, depth_db: float, per_second: float) -> np.ndarray:
    knots = rng.normal(0, depth_db, int(SECONDS * per_second) + 2)
    places = np.linspace(0, len(knots) - 1, LENGTH // ENVELOPE_HOP)
    return stretched(gain(np.interp(places, np.arange(len(knots)), knots)))


def noise(rng: Generator) -> np.ndarray:
    return levelled(filtered(rng.standard_normal(LENGTH, "f4"), 2 ** rng.uniform(7, 14), "low"))


def crowd(rng: Generator) -> np.ndarray:
    """Claps and knocks at random."""
    claps = (rng.random(LENGTH) < 2 ** rng.uniform(-1, 6) / RATE) * rng.random(LENGTH, "f4")
    clap = instruments.drum_machine(rng)(pick(rng, [36, 38, 42, 45]), RATE // 4)
    return levelled(signal.oaconvolve(claps, clap)[:LENGTH])


def drone(rng: Generator) -> np.ndarray:
    time, root = np.arange(LENGTH) / RATE, 2 ** rng.uniform(5.5, 8.5)
    ratios = rng.choice([1, 1.003, 1.26, 1.5, 2, 3], rng.integers(1, 4), replace=False)
    saws = np.sum([root * ratio * time % 1 - 0.5 for ratio in ratios], axis=0)
    return levelled(filtered(saws, root * 2 ** rng.uniform(-1, 4), "low"))


def metronome(rng: Generator) -> Clip:
    """One short sound on every beat, and perhaps another on the first of the bar."""
    bpm = 55 * 3.8 ** (rng.random() ** 1.5)  # Often slow, which is hardest to tell from chance.
    period, bar = 60 / bpm, pick(rng, [4, 4, 4, 3])
    times = np.arange(rng.uniform(0, 1), SECONDS + 2, period)
    places = np.arange(len(times)) % bar
    pitch, time = int(rng.integers(60, 100)), TIME[: RATE // 4]
    decay = np.exp(-rng.uniform(15, 200) * time)
    sounds = [np.sin(2 * np.pi * 8.18 * 2 ** (p / 12) * time) * decay for p in (pitch, pitch + 7)]
    sounds[0] *= rng.uniform(0.4, 1)
    if rng.random() < 0.5:
        drum = instruments.drum_machine(rng)(pick(rng, [KICK, KICK, 38, 42]), len(time))
        sounds = [drum, drum * pick(rng, [1, 2])]
    elif rng.random() < 0.5:
        sounds[1] = sounds[0]
    out = np.zeros(LENGTH + 3 * RATE, "f4")
    for onset, place in zip(times, places):
        out[int(onset * RATE) :][: len(time)] += sounds[int(place == 0)]
    return levelled(out[:LENGTH]), np.c_[times, places, np.full(len(times), bar)]


def mix(piece: Piece) -> np.ndarray:
    rng, parts, out = piece.rng, arrange(piece), np.zeros(LENGTH, "f4")
    pumps = piece.style.sound == "machine" and "drums" in parts and rng.random() < 0.4
    for role, strokes in parts.items():
        is_sung = role == "rap" or (role == "melody" and rng.random() < 0.55)
        audio = (voice if is_sung else strike)(piece, role, strokes)
        if rng.random() < (0.8 if role == "riff" else 0.08):
            drive = gain(rng.uniform(6, 30) if role == "riff" else rng.uniform(0, 10))
            audio = levelled(filtered(np.tanh(drive * audio), rng.uniform(2500, 6000), "low"))
        if role not in ("drums", "bass") and rng.random() < 0.15:
            period = float(np.diff(piece.beat_times).mean())
            delay = int(RATE * pick(rng, [0.75 * period, 0.5 * period, rng.uniform(0.08, 0.4)]))
            audio[delay:] += rng.uniform(0.2, 0.6) * audio[:-delay]
        if pumps and role != "drums":
            audio *= ducking(piece, parts["drums"])
        out += audio * gain(LEVELS_DB.get(role, 1) + rng.normal(-2 * (role == "drums"), 4))
    if rng.random() < 0.12:  # A voice, which owes nothing to the beat.
        out = levelled(out) + talk(rng) * gain(rng.uniform(-10, 2))
    return levelled(out)


def record(rng: Generator, audio: np.ndarray) -> np.ndarray:
    """Adds a room, an equaliser, a limiter and hiss."""
    curve = np.interp(OCTAVES, np.linspace(-5, 5, 11), rng.normal(0, 4, 11))
    curve += rng.normal(0.5, 1.5) * OCTAVES
    curve -= 18 * np.maximum(pick(rng, [-6, -6, -4, -3, -2]) - OCTAVES, 0)
    curve -= 40 * np.maximum(OCTAVES - pick(rng, [5, 5, 5, 4, 3]), 0)
    room = rng.standard_normal(len(TIME), "f4") * gain(-60 * TIME / rng.uniform(0.2, 2.2))
    room[: int(rng.uniform(0.003, 0.03) * RATE)] = 0
    room *= gain(rng.uniform(-24, 1) - 60 * (rng.random() < 0.1)) / np.linalg.norm(room)
    room[0] = 1
    response = fft.rfft(room, PADDED) * gain(curve)
    audio = levelled(fft.irfft(fft.rfft(audio, PADDED) * response)[:LENGTH])
    if rng.random() < 0.6:
        peaks = np.abs(audio).reshape(-1, ENVELOPE_HOP).max(1)
        held = ndimage.maximum_filter1d(peaks, 31, origin=13)
        audio /= stretched(ndimage.uniform_filter1d(np.maximum(held, rng.uniform(0.7, 3)), 5))
    if rng.random() < 0.2:
        audio *= swell(rng, 5, 0.4)
    if rng.random() < 0.4:
        audio = levelled(audio) + noise(rng) * gain(rng.uniform(-50, -12))
    return audio / max(float(np.abs(audio).max()), 1e-9)


def clip(rng: Generator) -> Clip:
    kind, no_beats = rng.random(), np.zeros((0, 3))
    if kind < 0.09:
        source = pick(rng, [talk, talk, talk, noise, crowd, drone])
        return record(rng, source(rng) * swell(rng, pick(rng, [0, 2, 5]), 2)), no_beats
    if kind > 0.955:
        audio, beats = metronome(rng)
        return pick(rng, [record(rng, audio), audio / np.abs(audio).max()]), beats
    piece = Piece(rng, rubato=kind < 0.14)
    times = piece.beat_times
    beats = np.c_[times, np.arange(len(times)) % piece.bar, np.full(len(times), piece.bar)]
    return record(rng, mix(piece)), no_beats if piece.rubato else beats


def render(folder: Path, seed: int, indices: range) -> list[Path]:
    """Returns the files of some clips, and makes those that are missing."""
    folder.mkdir(parents=True, exist_ok=True)
    paths = [folder / f"rhythm-{seed}-{index}.npz" for index in indices]
    for index, path in zip(indices, paths):
        if not path.exists():
            audio, beats = clip(np.random.default_rng([seed, index]))
            np.savez(folder / f"{path.stem}-part", audio=(audio * 32767).astype("i2"), beats=beats)
            (folder / f"{path.stem}-part.npz").rename(path)
    return paths
