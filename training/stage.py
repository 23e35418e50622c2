# SPDX-License-Identifier: ISC
"""What a stage hears: rock, dance music, hip hop, a singer over a band, and talk."""

from typing import NamedTuple

import numpy as np
from numpy.random import Generator
from scipy import fft

import corpus
import speech
import synths
import voices
from compose import SECONDS, Note, Part, Song, Writer, above, pick, without_overlaps
from compose import arpeggio, bass, chords, drums, melody, pad
from corpus import Clip, decibels, unit
from sampler import Sampler
from synths import boom, pluck, singer, string, supersaw, wobble
from voices import LENGTH, Instrument, additive, fm, plucked, pure


def riff(song: Song) -> list[Note]:
    """Power chords, and chugs on their lowest string."""
    rng, notes = song.rng, []
    low, shape = int(rng.integers(35, 44)), pick(rng, [(0, 7), (0, 7, 12), (0, 7, 12)])
    lengths: list[float] = pick(rng, [[0.5], [0.25, 0.25, 0.5], [0.5, 0.5, 1.5], [1, 2, 4]])
    for beat, length in song.rhythm(lengths, pick(rng, [0, 0.15])):
        root = above(low, song.chord(beat)[0])
        strings = shape[: pick(rng, [1, 2, 2])] if length < 0.5 else shape
        notes += [song.note(beat, 0.95 * length, root + step) for step in strings]
    return notes


def four_to_the_floor(song: Song) -> list[Note]:
    kicks = [song.note(beat, 0.25, 36) for beat in range(song.beats)]
    return kicks + [note for note in drums(song) if note.pitch > 36]


def vocal(song: Song) -> list[Note]:
    """A melody in a singer's range."""
    notes = melody(song)
    middle = np.median([note.pitch for note in notes] or [0])
    shift = 12 * round((song.rng.uniform(52, 70) - middle) / 12)
    return list({note.onset: note._replace(pitch=note.pitch + shift) for note in notes}.values())


class Player(NamedTuple):
    write: Writer
    chance: float
    instruments: list[Instrument]  # With none, a soundfont plays.
    gain_db: float = 0


DRUMMERS = (drums, four_to_the_floor)
ROLES: dict[Writer, str] = {riff: "chords", vocal: "melody", four_to_the_floor: "drums"}
LEADS: list[Instrument] = [supersaw, pluck, pluck, additive, fm]

ROCK = [
    Player(drums, 0.9, []),
    Player(bass, 0.9, []),
    Player(riff, 0.9, [string]),
    Player(chords, 0.2, [string], -3),
    Player(melody, 0.25, [string], -2),
    Player(vocal, 0.5, [singer]),
]
DANCE = [
    Player(four_to_the_floor, 0.8, [], 3),
    Player(bass, 0.9, [pluck, pluck, pluck, wobble, additive, boom, fm]),
    Player(chords, 0.5, LEADS, -3),
    Player(pad, 0.5, [supersaw, supersaw, additive], -6),
    Player(arpeggio, 0.5, [pluck, pluck, additive, fm], -4),
    Player(melody, 0.6, LEADS, -2),
    Player(vocal, 0.1, [singer]),
]
HIP_HOP = [
    Player(drums, 1, [], 2),
    Player(bass, 0.9, [boom, boom, wobble], 2),
    Player(chords, 0.4, [], -5),
    Player(pad, 0.3, [], -8),
    Player(arpeggio, 0.3, [pluck, plucked, fm], -6),
]
SONG = [
    Player(drums, 0.6, [], -2),
    Player(bass, 0.7, [], -1),
    Player(chords, 0.9, [], -2),
    Player(pad, 0.25, [], -6),
    Player(vocal, 1, [singer], 2),
]
SOLO = [Player(vocal, 1, [singer])]


def perform(rng: Generator, sampler: Sampler, player: Player, part: Part, song: Song) -> np.ndarray:
    if not player.instruments:
        is_machine = rng.random() < (0.7 if player.write is four_to_the_floor else 0.2)
        if part.role == "drums" and is_machine:
            return voices.play_drums(rng, part.notes)
        return sampler.play(rng, [part], 0)

    instrument = pick(rng, player.instruments)
    if instrument is string:
        detunes = rng.normal(0, 0.05, pick(rng, [1, 2]))
        takes = [voices.play(rng, part.notes, part.role, detune, string) for detune in detunes]
        return np.sum([unit(synths.amplify(rng, take)) for take in takes], 0)
    audio = voices.play(rng, part.notes, part.role, 0, instrument, human=instrument is singer)
    if part.role != "bass" and rng.random() < 0.3:
        audio = synths.echo(rng, audio, song.beat)
    if part.role != "bass" and rng.random() < 0.3:
        audio = fft.irfft(fft.rfft(audio, corpus.PADDED) * corpus.room(rng))[:LENGTH]
    return audio


def band(rng: Generator, sampler: Sampler, players: list[Player]) -> Clip:
    song, kicks, labels = Song(rng), [], []
    kit, rest = np.zeros((2, LENGTH), "f4")
    for player in players:
        notes = without_overlaps(player.write(song)) if rng.random() < player.chance else []
        if not notes:
            continue
        part = Part(ROLES.get(player.write, player.write.__name__), notes)
        audio = unit(perform(rng, sampler, player, part, song))
        audio *= decibels(rng.normal(player.gain_db, 2.5))
        if player.write in DRUMMERS:
            kit += audio
            kicks = [note for note in notes if note.pitch <= 36]
        else:
            rest += audio
            labels += [(note.onset, note.offset, float(note.pitch)) for note in notes]

    if players is DANCE and rng.random() < 0.5:
        rest *= synths.pumping(rng, kicks)
    mix = unit(kit + rest)
    if players is HIP_HOP and rng.random() < 0.7:
        mix += unit(speech.talk(rng, pauses=False)) * decibels(rng.normal(-3, 3))
    if mix.any() and rng.random() < 0.5:
        mix = unit(synths.limit(rng, mix))
    return corpus.record(rng, mix, solo=players is not DANCE), labels


def stage_piece(rng: Generator, sampler: Sampler) -> Clip:
    return band(
        rng, sampler, pick(rng, [DANCE] * 9 + [ROCK] * 4 + [SONG] * 3 + [HIP_HOP, SOLO] * 2)
    )


def announcement(rng: Generator, _: Sampler) -> Clip:
    """Talk as a stage has it: often compressed, and with a murmuring room behind it."""
    audio = unit(speech.talk(rng))
    if rng.random() < 0.3:
        audio = unit(synths.limit(rng, audio))
    if rng.random() < 0.25:
        crowd = np.sum([speech.talk(rng, pauses=False) for _ in range(5)], 0)
        audio += unit(crowd) * decibels(rng.uniform(-30, -12))
    return corpus.record(rng, audio, solo=True), []


def rap(rng: Generator, sampler: Sampler) -> Clip:
    """Talk over nothing but drums."""
    notes = without_overlaps(pick(rng, DRUMMERS)(Song(rng)))
    is_machine = rng.random() < 0.5
    beat = (
        voices.play_drums(rng, notes)
        if is_machine
        else sampler.play(rng, [Part("drums", notes)], 0)
    )
    voice = unit(speech.talk(rng, pauses=False)) * decibels(rng.uniform(-6, 9))
    return corpus.record(rng, unit(unit(beat) + voice), solo=True), []


def loose_singer(rng: Generator, _: Sampler) -> Clip:
    """A lone singer who slides between notes and misses them."""
    notes = without_overlaps(vocal(Song(rng))) or [Note(0, SECONDS, 60, 100)]
    down = pick(rng, [0, 0, 7, 12])
    instrument = pick(rng, [singer, singer, voices.bodied])
    audio = voices.play(rng, notes, "melody", rng.uniform(-0.5, 0.5) - down, instrument, True)
    drift = np.exp2(rng.uniform(0.1, 0.5) * voices.wander(rng, corpus.TIME, rng.uniform(3, 9)) / 12)
    audio = np.interp(np.cumsum(drift, dtype="f8"), np.arange(LENGTH), audio).astype("f4")
    return corpus.record(rng, unit(audio), solo=True), []


def off_pitch_bass(rng: Generator, _: Sampler, least_detune: float = 0) -> Clip:
    """Long, low notes at any pitch, those of the mains too: the analyser has a test for hum."""
    audio, labels, now = np.zeros(LENGTH, "f4"), [], 0.0
    while now < SECONDS - 0.5:
        end, key = min(now + rng.uniform(0.6, 4), SECONDS), int(rng.integers(27, 48))
        instrument = pick(rng, [additive, additive, additive, pure, pluck, boom])
        detune = rng.uniform(least_detune - 0.45, 0.45 - least_detune)
        detune += np.sign(detune) * least_detune
        audio += voices.play(rng, [Note(now, end, key, 100)], "bass", detune, instrument)
        labels.append((now, end, key + detune))
        now = end + pick(rng, [0, 0, 0.3])
    return corpus.record(rng, unit(audio), solo=False), labels


def far_off_bass(rng: Generator, sampler: Sampler) -> Clip:
    return off_pitch_bass(rng, sampler, least_detune=0.28)
