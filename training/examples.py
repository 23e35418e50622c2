# SPDX-License-Identifier: ISC
"""Turns rendered clips into what the network sees and what it should answer."""

from pathlib import Path
from typing import NamedTuple

import numpy as np
import torch
from numpy.random import Generator

import native
from layers import Fold
from native import LANES
from voices import RATE

VIEWS, NOTES, LOWEST_NOTE, CLASSES = 6, 80, 28, 12
STEPS = 660  # Of each clip: what remains when it is played fastest.

# What a class is doing at a step, from least to most demanding.
SILENT, FADING, DOUBTFUL, FRESH, SOUNDING = range(5)
FADING_SECONDS = 0.15
DOUBTFUL_SECONDS = 0.02  # Too early for anything to be known.
DOUBTFUL_SEMITONES = 0.08  # So near halfway between two notes, either will do.
FRESH_SECONDS = 0.05


class Batch(NamedTuple):
    features: torch.Tensor  # [step, view, note, clip]
    phases: torch.Tensor  # [step, class, clip]
    note_phases: torch.Tensor  # [step, note, clip]


def hear(audio: np.ndarray, rate: float, steps: int) -> tuple[np.ndarray, np.ndarray]:
    """Returns the analyser's features as [step, view, note], and each step's last sample."""
    samples = np.ascontiguousarray(audio, "f4")
    levels = np.zeros((steps, VIEWS, NOTES), "f4")
    hop = native.library().training_features(
        rate, samples.ctypes.data, len(samples), levels.ctypes.data, steps
    )
    return levels, hop * np.arange(1, steps + 1)


def note_slots(pitches: np.ndarray) -> np.ndarray:
    """Notes outside the network's range count in the nearest octave inside it."""
    slots = pitches.round().astype(int) - LOWEST_NOTE
    return slots + CLASSES * ((slots < 0).astype(int) - (slots >= NOTES))


def note_phases(notes: np.ndarray, seconds: np.ndarray) -> np.ndarray:
    phases = np.zeros((NOTES, len(seconds)), "u1")
    onsets, offsets, pitches = notes.T
    for phase, leeway, begins, ends in [
        (FADING, 0, onsets, offsets + FADING_SECONDS),
        (DOUBTFUL, -DOUBTFUL_SEMITONES, onsets, offsets),
        (DOUBTFUL, DOUBTFUL_SEMITONES, onsets, offsets),
        (FRESH, 0, onsets + DOUBTFUL_SECONDS, offsets),
        (SOUNDING, 0, onsets + FRESH_SECONDS, offsets),
    ]:
        spans = np.searchsorted(seconds, [begins, ends])
        for slot, begin, end in zip(note_slots(pitches + leeway), *spans):
            phases[slot, begin:end] = phase
    return phases


class Examples:
    def __init__(self, rng: Generator, clips: list[Path]):
        self.rng = rng
        self.features = torch.empty((len(clips), STEPS, VIEWS, NOTES), dtype=torch.float16)
        self.phases = torch.empty((len(clips), STEPS, NOTES), dtype=torch.uint8)
        for index, path in enumerate(clips):
            clip = np.load(path)
            # Claiming another rate transposes a clip, and tries the front end's other layouts.
            # Hum must keep its pitch.
            shift = int(rng.integers(-2, 2)) if len(clip["notes"]) else 0
            levels, ends = hear(clip["audio"], RATE * 2 ** (shift / CLASSES), STEPS)
            self.features[index] = torch.from_numpy(levels)
            phases = note_phases(clip["notes"] + [0, 0, shift], ends / RATE)
            self.phases[index] = torch.from_numpy(phases.T)

    def batch(self, steps: int) -> Batch:
        chosen = self.rng.integers(len(self.features), size=LANES)
        starts = np.maximum(self.rng.integers(-steps // 2, STEPS - steps, size=LANES), 0)
        features, phases = (
            torch.stack([whole[c, s : s + steps] for c, s in zip(chosen, starts)])
            for whole in (self.features, self.phases)
        )
        # Some clips follow something louder, which the automatic gain still remembers.
        quieter = self.rng.uniform(0, 0.4, LANES) * (self.rng.random(LANES) < 0.15)
        lowered = (features.float() - torch.tensor(quieter).float()[:, None, None, None]).relu_()
        phases = phases.permute(1, 2, 0).contiguous()
        return Batch(lowered.permute(1, 2, 3, 0).contiguous(), Fold.apply(phases.float()), phases)
