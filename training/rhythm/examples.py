# SPDX-License-Identifier: ISC
"""Turns clips into accents and targets, and deals them out in batches."""

from ctypes import c_double, c_size_t, c_void_p
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.random import Generator

import native
from rhythm.instruments import RATE
from rhythm.model import ACCENTS, DELAY_STEPS, FASTEST_BPM, SLOWEST_BPM, TEMPO_CLASSES

STEPS = 720  # In an example: twelve seconds.
BEAT_WIDTH_SECONDS = 0.02
SPEED_OCTAVES = 0.12  # Clips are played faster or slower by up to this.


class Heard(NamedTuple):
    accents: np.ndarray
    targets: np.ndarray  # For each step: nearness to a beat, any pulse, place, and tempo class.


def accents_of(audio: np.ndarray, rate: float) -> tuple[np.ndarray, np.ndarray]:
    """Returns the accents of each step, and the time at which it ends."""
    audio = np.ascontiguousarray(audio, "f4")
    accents = np.zeros((int(len(audio) / rate * 64), ACCENTS), "f4")
    listen = native.library().training_accents
    listen.argtypes, listen.restype = [c_double, c_void_p, c_size_t, c_void_p, c_size_t], c_size_t
    hop = listen(rate, audio.ctypes.data, len(audio), accents.ctypes.data, len(accents))
    count = len(audio) // hop
    return accents[:count], np.arange(1, count + 1) * hop / rate


def targets_of(beats: np.ndarray, now: np.ndarray) -> np.ndarray:
    targets = np.zeros((len(now), 4), "f4")
    if len(beats):
        times, places, bars = beats.T
        then = now - DELAY_STEPS * now[0]
        last = np.clip(np.searchsorted(times, then + BEAT_WIDTH_SECONDS) - 1, 0, len(times) - 2)
        nearest = np.minimum(np.abs(then - times[last]), np.abs(then - times[last + 1]))
        octaves = np.log2(60 / np.diff(times)[last] / SLOWEST_BPM)
        targets[:, 0] = np.exp(-0.5 * (nearest / BEAT_WIDTH_SECONDS) ** 2)
        targets[:, 1] = then > times[0] - BEAT_WIDTH_SECONDS
        targets[:, 2] = places[last] + 4 * (bars[last] == 3)
        targets[:, 3] = (TEMPO_CLASSES - 1) * octaves / np.log2(FASTEST_BPM / SLOWEST_BPM)
    return targets


def hear(path: Path, speed: float) -> Heard:
    with np.load(path) as clip:
        accents, now = accents_of(clip["audio"] / np.float32(32768), RATE * speed)
        return Heard(accents.astype("f2"), targets_of(clip["beats"] / [speed, 1, 1], now))


class Examples:
    def __init__(self, rng: Generator, paths: list[Path]):
        self.rng = rng
        speeds = 2 ** (SPEED_OCTAVES * rng.uniform([-1, 0], [0, 1], (len(paths), 2)))
        self.clips = [hear(path, speed) for path, pair in zip(paths, speeds) for speed in pair]
        silence = Heard(np.zeros((STEPS, ACCENTS), "f2"), np.zeros((STEPS, 4), "f4"))
        self.clips += [silence] * (len(paths) // 50)

    def excerpt(self, count: int) -> Heard:
        clip = self.clips[self.rng.integers(len(self.clips))]
        start = self.rng.integers(len(clip.accents) - count + 1) * (self.rng.random() > 0.1)
        return Heard(clip.accents[start:][:count], clip.targets[start:][:count])

    def batch(self, size: int) -> Heard:
        """Some examples cut from one clip to another. All have their bands weighted at random."""
        rng = self.rng
        accents, targets = np.empty((size, STEPS, ACCENTS), "f4"), np.empty((size, STEPS, 4), "f4")
        for i in range(size):
            accents[i], targets[i] = self.excerpt(STEPS)
            if rng.random() < 0.15:
                cut = int(rng.integers(STEPS // 4, 3 * STEPS // 4))
                accents[i, cut:], targets[i, cut:] = self.excerpt(STEPS - cut)
        spread = rng.normal(0, 0.15, (size, 1, ACCENTS)) + rng.normal(0, 0.15, (size, 1, 1))
        return Heard(accents * np.exp(spread).astype("f4"), targets)
