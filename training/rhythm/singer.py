# SPDX-License-Identifier: ISC
"""A voice that sings or raps a line: it glides between pitches, and its consonants come early."""

import numpy as np
from numpy.random import Generator
from scipy import ndimage, signal

from rhythm.arrange import pick
from rhythm.instruments import RATE, filtered

HOP = 48  # Samples between the points of a contour.
FORMANT_RANGES_HZ = [(280, 850), (850, 2300), (2300, 3200)]
VOWELS = 3


def vowel(rng: Generator, source: np.ndarray) -> np.ndarray:
    peaks = [signal.iirpeak(rng.uniform(*hz), 7, RATE) for hz in FORMANT_RANGES_HZ]
    sound = signal.sosfilt(np.array([np.r_[1, 0, 0, a] for _, a in peaks], "f4"), source)
    return sound / sound.std()


def sing(rng: Generator, notes: np.ndarray, count: int, raps: bool) -> np.ndarray:
    """Each row of `notes` is a syllable's onset and length in seconds, its pitch and strength."""
    onsets, lengths, pitches, strengths = notes[np.argsort(notes[:, 0])].T
    now = np.arange(0, count, HOP) / RATE
    index = np.maximum(np.searchsorted(onsets, now, "right") - 1, 0)
    age = now - onsets[index]

    def each(low: float, high: float) -> np.ndarray:
        return rng.uniform(low, high, len(onsets))[index]

    def contour(points: np.ndarray, seconds: float) -> np.ndarray:
        smooth = ndimage.uniform_filter1d(points.astype("f4"), 1 + int(seconds * RATE / HOP))
        return np.repeat(smooth, HOP)

    if raps:
        pitch = rng.uniform(45, 60) + each(-2, 2) + each(-20, 8) * np.clip(age, 0, 0.3)
    else:
        vibrato = rng.uniform(0, 0.7) * np.clip(3 * age, 0, 1) * np.sin(rng.uniform(30, 42) * now)
        scoop = each(0, 2.5) * np.exp(-np.abs(age) / each(0.02, 0.12))
        pitch = pitches[index] - pick(rng, [0, 12]) + each(-0.3, 0.3) + vibrato - scoop
    cycles = np.cumsum(contour(440 / RATE * 2 ** ((pitch - 69) / 12), 0.05), dtype="f8")
    hiss = rng.standard_normal(count, "f4")
    source = (cycles - np.floor(cycles) - 0.5).astype("f4") + rng.uniform(0.01, 0.08) * hiss

    said = np.floor(each(0, VOWELS) + (age > each(0.1, 0.6))) % VOWELS
    sound = sum(vowel(rng, source) * contour(said == i, 0.05) for i in range(VOWELS))
    until_next = np.r_[onsets[1:], np.inf][index] - now
    consonant = until_next < each(-0.05, 0.1)
    voiced = (age >= 0) & (age < lengths[index]) & ~consonant
    level = voiced * strengths[index] * each(0.5, 1) * np.exp(each(-2, 0.5) * np.clip(age, 0, 2))
    breath = filtered(hiss, rng.uniform(2000, 6000), "high") * contour(
        consonant * each(0, 0.4), 0.02
    )
    return sound * contour(level, rng.uniform(0.015, 0.07)) + breath
