# SPDX-License-Identifier: ISC
"""The measures that docs/method.md defines."""

from dataclasses import dataclass

import numpy as np

from hearing import CLASS_COUNT, MIDI_KEY_COUNT, RATE_HZ, READINGS_HZ, Hearing
from songs import Note

PEAK = 0.5
LATE_START_SECONDS = 0.05
LATE_END_SECONDS = 0.15
LIT_SHARES = np.array([2, 5, 10, 15, 20, 30, 40, 50]) / 100  # Of the brightest class.
CLEARLY_LIT_SHARE = 0.4
LIT_KEY = 0.3
TAIL_SECONDS = 0.6
EARLY_SECONDS = 0.1
WRONG_LIGHT_CAUSES = [
    "up to 0.6 s after a note",
    "a note's overtones",
    "a semitone beside a note",
    "just before a note's label",
    "drums and the rest",
]
A2, C3, C4, A4, C6 = 45, 48, 60, 69, 84


@dataclass
class SongScore:
    f_measures: np.ndarray  # One for each of LIT_SHARES.
    true_light: float
    flicker: float
    wrong_light: np.ndarray  # One share for each of WRONG_LIGHT_CAUSES.


def roll(
    notes: list[Note], length: int, start_delay: float, end_delay: float, width: int = CLASS_COUNT
) -> np.ndarray:
    """Returns whether each class or key sounds at each reading, with the notes' edges moved."""
    times = np.arange(1, length + 1) / READINGS_HZ
    sounds = np.zeros((length, width), bool)
    for note in notes:
        edges = note.start_seconds + start_delay, note.end_seconds + end_delay
        sounds[slice(*times.searchsorted(edges)), note.key % width] = True
    return sounds


def wrong_light(levels: np.ndarray, notes: list[Note], allowed: np.ndarray) -> np.ndarray:
    """Gives the light that is not allowed to the first cause that explains it."""
    causes = [
        roll(notes, len(levels), 0, TAIL_SECONDS),
        np.roll(allowed, 7, axis=1) | np.roll(allowed, 4, axis=1),  # Harmonics 3 and 5.
        np.roll(allowed, 1, axis=1) | np.roll(allowed, -1, axis=1),
        roll(notes, len(levels), -EARLY_SECONDS, 0),
        np.ones_like(allowed),
    ]
    first_cause = np.argmax(causes, axis=0)
    return np.bincount(first_cause[~allowed], levels[~allowed], len(causes))


def f_measure(lit: np.ndarray, required: np.ndarray, allowed: np.ndarray) -> np.ndarray:
    found = np.count_nonzero(lit & required, axis=(-2, -1))
    errors = np.count_nonzero(np.where(lit, ~allowed, required), axis=(-2, -1))
    return found / (found + errors / 2)


def key_f_measure(hearing: Hearing, samples: np.ndarray, notes: list[Note]) -> float:
    lit = hearing.keys(samples * (PEAK / abs(samples).max())) >= LIT_KEY
    required = roll(notes, len(lit), LATE_START_SECONDS, 0, MIDI_KEY_COUNT)
    allowed = roll(notes, len(lit), 0, LATE_END_SECONDS, MIDI_KEY_COUNT)
    return float(f_measure(lit, required, allowed))


def score_song(
    hearing: Hearing, samples: np.ndarray, notes: list[Note], peak: float = PEAK
) -> SongScore:
    levels = hearing.levels(samples * (peak / abs(samples).max()))
    required = roll(notes, len(levels), LATE_START_SECONDS, 0)
    allowed = roll(notes, len(levels), 0, LATE_END_SECONDS)
    lit = levels > np.multiply.outer(LIT_SHARES, levels.max(axis=1))[..., None]
    light = levels.sum()
    bends = levels[:-2] - 2 * levels[1:-1] + levels[2:]
    return SongScore(
        f_measures=f_measure(lit, required, allowed),
        true_light=(levels * allowed).sum() / light,
        flicker=abs(bends).sum() / light,
        wrong_light=wrong_light(levels, notes, allowed) / light,
    )


def sines(keys: list[int], seconds: float, amplitude: float = 0.25) -> np.ndarray:
    hz = 440 * np.exp2((np.array(keys) - A4) / 12)
    turns = np.outer(np.arange(round(seconds * RATE_HZ)), hz) / RATE_HZ
    return amplitude * np.sin(2 * np.pi * turns).sum(axis=1)


def last(levels: np.ndarray, seconds: float) -> np.ndarray:
    return levels[slice(-round(seconds * READINGS_HZ), None)]


def change_ms(hearing: Hearing, lowest_key: int) -> float:
    readings = 0
    for key in range(lowest_key, lowest_key + CLASS_COUNT):
        after = last(hearing.levels(np.append(sines([key + 5], 0.5), sines([key], 0.5))), 0.5)
        leads = (after.argmax(axis=1) == key % CLASS_COUNT) & after.any(axis=1)
        leads_for_good = np.logical_and.accumulate(leads[::-1])
        readings += 1 + np.count_nonzero(~leads_for_good)
    return 1000 * readings / READINGS_HZ / CLASS_COUNT


def semitones_split(hearing: Hearing) -> float:
    def is_split(keys: list[int]) -> bool:
        light = last(hearing.levels(sines(keys, 1)), 0.5).sum(axis=0)
        wanted = np.isin(np.arange(CLASS_COUNT), np.mod(keys, CLASS_COUNT))
        return np.array_equal(light > CLEARLY_LIT_SHARE * light.max(), wanted)

    return sum(is_split([key, key + 1]) for key in range(C3, C6)) / (C6 - C3)


def noise_light(hearing: Hearing) -> float:
    chord = sines([C4, C4 + 4, C4 + 7], 3, amplitude=0.125)
    hz = np.fft.rfftfreq(len(chord), 1 / RATE_HZ)
    white = np.random.default_rng(1).normal(size=len(chord))
    noise = np.fft.irfft(np.fft.rfft(white) / np.sqrt(20 + hz))  # Pink from 20 Hz up.
    noise *= chord.std() / noise.std()
    return float(last(hearing.levels(noise), 2).sum() / last(hearing.levels(chord), 2).sum())
