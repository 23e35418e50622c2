# SPDX-License-Identifier: ISC
"""Synthetic instruments: pure, additive, sung or bowed, FM and plucked."""

from typing import Callable

import numpy as np
from numpy.random import Generator

from compose import SECONDS, Note, pick

RATE = 24000
LENGTH = int(SECONDS * RATE)
HIGHEST_PARTIAL_HZ = 5500
TAU = np.float32(2 * np.pi)

# Makes a note's wave from its frequency, the periods elapsed, and the seconds elapsed.
Timbre = Callable[[float, np.ndarray, np.ndarray], np.ndarray]
Instrument = Callable[[Generator], Timbre]


def sine(periods: np.ndarray) -> np.ndarray:
    return np.sin(TAU * (periods - np.floor(periods)).astype("f4"))


def wander(rng: Generator, seconds: np.ndarray, per_second: float) -> np.ndarray:
    """Slow noise with a deviation near 1."""
    knots = rng.standard_normal(int(seconds[-1] * per_second) + 2)
    return np.interp(seconds * per_second, np.arange(len(knots)), knots).astype("f4")


def resonances(rng: Generator, depth_db: float) -> Callable[[np.ndarray], np.ndarray]:
    """The gain by frequency of a random body or vocal tract."""
    octaves = np.linspace(4, 13, rng.integers(10, 60))
    decibels = rng.normal(0, depth_db, len(octaves))
    low_cut_hz = pick(rng, [20, 20, 100, 250, 400])

    def gain(hz: np.ndarray) -> np.ndarray:
        return 10 ** (np.interp(np.log2(hz), octaves, decibels) / 20) / (1 + (low_cut_hz / hz) ** 2)

    return gain


def harmonics(hz: float, most: int) -> np.ndarray:
    return np.arange(1, max(1, min(most, int(HIGHEST_PARTIAL_HZ / hz))) + 1)


def table_wave(rng: Generator, amplitudes: np.ndarray, periods: np.ndarray) -> np.ndarray:
    size = 8192
    spectrum = np.r_[0, amplitudes * np.exp(2j * np.pi * rng.random(len(amplitudes)))]
    table = np.fft.irfft(spectrum, size).astype("f4")
    return (table / table.std())[(periods * size).astype("i8") & (size - 1)]


def pure(rng: Generator) -> Timbre:
    return lambda hz, periods, seconds: 1.4 * sine(periods)


def additive(rng: Generator) -> Timbre:
    """Saws, squares, pulses and organs, with a filter that may close."""
    weights = np.arange(1.0, 201) ** -pick(rng, [1, 1, 2, rng.uniform(0.3, 3)])
    weights *= pick(
        rng,
        [
            np.ones(200),
            np.arange(1, 201) % 2,
            np.abs(np.sin(np.pi * np.arange(1, 201) * rng.uniform(0.08, 0.5))),
            10 ** rng.normal(0, 0.3, 200),
        ],
    )
    weights = weights[: pick(rng, [3, 6, 10, 200, 200, 200])]
    closing = pick(rng, [0, 0, rng.uniform(1, 12)])

    def timbre(hz: float, periods: np.ndarray, seconds: np.ndarray) -> np.ndarray:
        k = harmonics(hz, len(weights))
        bright = table_wave(rng, weights[: len(k)], periods)
        if not closing:
            return bright
        dark = table_wave(rng, weights[: len(k)] / (1 + (k / 3) ** 2), periods)
        return dark + np.exp(-closing * seconds) * (bright - dark)

    return timbre


def bodied(rng: Generator) -> Timbre:
    """A voice or a bowed string: partials that sweep through fixed resonances, with breath."""
    body, slope = resonances(rng, rng.uniform(3, 8)), rng.uniform(0.6, 1.6)
    breath = 10 ** rng.uniform(-2.2, -0.8)

    def timbre(hz: float, periods: np.ndarray, seconds: np.ndarray) -> np.ndarray:
        k = harmonics(hz, 80)
        shape = body(k * hz) / k**slope
        one, other = (
            table_wave(rng, shape * 10 ** rng.normal(0, 0.15, len(k)), periods) for _ in "ab"
        )
        scrape = breath * (1 + 4 * np.exp(-40 * seconds)) * rng.standard_normal(len(seconds), "f4")
        return (one + 0.5 * wander(rng, seconds, 5) * other) * (
            1 + 0.15 * wander(rng, seconds, 12)
        ) + scrape

    return timbre


def fm(rng: Generator) -> Timbre:
    ratio, index, fade = pick(rng, [1, 1, 2, 2, 3, 4]), rng.uniform(0.3, 3), rng.uniform(0, 6)

    def timbre(hz: float, periods: np.ndarray, seconds: np.ndarray) -> np.ndarray:
        depth = min(index, 2000 / (hz * ratio)) / TAU * np.exp(-fade * seconds)
        return 1.4 * sine(periods + depth * sine(ratio * periods))

    return timbre


def plucked(rng: Generator) -> Timbre:
    """A stiff string, whose high partials die first."""
    body, place = resonances(rng, rng.uniform(1, 6)), rng.uniform(0.08, 0.4)
    stiffness, slope = 10 ** rng.uniform(-5.5, -3.3), rng.uniform(0.7, 1.8)
    decay, damping = rng.uniform(0.4, 3.5), rng.uniform(0.3, 3) / 1000

    def timbre(hz: float, periods: np.ndarray, seconds: np.ndarray) -> np.ndarray:
        k = harmonics(hz, 16)
        amplitudes = body(k * hz) * np.abs(np.sin(np.pi * k * place)) / k**slope
        amplitudes *= 2.5 / np.linalg.norm(amplitudes)
        wave = 0.5 * np.exp(-150 * seconds) * rng.standard_normal(len(seconds), "f4")
        short_periods = periods.astype("f4")
        for number, amplitude in zip(k.tolist(), amplitudes.tolist()):
            stretched = number * (1 + stiffness * number**2) ** 0.5
            loss = (decay + damping * number * hz) * rng.uniform(0.7, 1.4)
            wave += (
                amplitude * np.exp(-loss * seconds) * sine(stretched * short_periods + rng.random())
            )
        return wave

    return timbre


def usual_instrument(rng: Generator, role: str) -> Instrument:
    choices: dict[str, list[Instrument]] = {
        "melody": [bodied, bodied, bodied, bodied, additive, fm, plucked, pure],
        "line": [pure, pure, pure, additive, fm],
        "loose": [pure, pure, pure, additive, bodied, fm, plucked],
    }
    return pick(
        rng, choices.get(role, [additive, additive, fm, plucked, plucked, plucked, bodied, pure])
    )


def play(
    rng: Generator,
    notes: list[Note],
    role: str,
    detune: float,
    instrument: Instrument | None = None,
    human: bool = False,
) -> np.ndarray:
    """Plays a part, by default on a random instrument. `detune` is in semitones."""
    instrument = instrument or usual_instrument(rng, role)
    timbre, human = instrument(rng), human or instrument is bodied
    attack = rng.uniform(0.015, 0.09) if human else pick(rng, [0.0005, 0.003, 0.01])
    release = pick(rng, [0.001, 0.005, 0.02, 0.05] if not human else [0.015, 0.04, 0.08])
    vibrato = rng.uniform(0, 0.55) if human or rng.random() < 0.15 else 0
    vibrato *= 1 if role in ("melody", "loose") else 0.3
    intonation = pick(rng, [0.05, 0.1, 0.22]) if human else pick(rng, [0, 0, 0.04])
    glide = rng.uniform(0.005, 0.04) if human and role == "melody" else 0

    out = np.zeros(LENGTH, "f4")
    previous = notes[0].pitch
    for note in notes:
        start, held = int(note.onset * RATE), note.offset - note.onset
        count = min(int((held + 6 * release) * RATE), LENGTH - start)
        seconds = np.arange(count, dtype="f4") / np.float32(RATE)
        hz = 440 * 2 ** (
            (note.pitch + detune + np.clip(rng.normal(0, intonation), -0.45, 0.45) - 69) / 12
        )
        bend = np.zeros(count, "f4")
        if vibrato:
            bend += vibrato * np.minimum(seconds * 4, 1) * sine(rng.uniform(4.5, 7) * seconds)
        if human:
            bend += 0.6 * intonation * wander(rng, seconds, 8)
        if glide:
            bend += np.clip(previous - note.pitch, -3, 3) * rng.random() * np.exp(-seconds / glide)
        periods = np.cumsum(np.exp2(bend / 12), dtype="f8") * (hz / RATE) + rng.random()
        envelope = np.minimum(seconds / attack, 1) * np.exp(
            -np.maximum(seconds - held, 0) / release
        )
        out[start : start + count] += (
            (note.velocity / 100) ** 2 * envelope * timbre(hz, periods, seconds)
        )
        previous = note.pitch
    return out


def play_drums(rng: Generator, notes: list[Note]) -> np.ndarray:
    """A drum machine: each key is a falling sine and a burst of noise."""
    seconds = np.arange(RATE // 2) / RATE
    out = np.zeros(LENGTH + len(seconds), "f4")
    sounds = {}
    for key in sorted({note.pitch for note in notes}):
        kick = key <= 36
        hz = rng.uniform(40, 70) if kick else rng.uniform(90, 350)
        sweep = hz * (1 + rng.uniform(0.5, 3) * np.exp(-seconds * rng.uniform(15, 60)))
        thump = sine(np.cumsum(sweep) / RATE) * np.exp(-seconds * rng.uniform(9, 40))
        noise = np.diff(rng.standard_normal(len(seconds) + 2), rng.integers(3))[: len(seconds)]
        noise *= np.exp(-seconds * rng.uniform(10, 70)) / noise.std()
        sounds[key] = 3 * thump + 0.05 * noise if kick else pick(rng, [0, 1]) * thump + 0.5 * noise
    for note in notes:
        out[int(note.onset * RATE) :][: len(seconds)] += note.velocity / 100 * sounds[note.pitch]
    return out[:LENGTH]
