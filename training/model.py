# SPDX-License-Identifier: ISC
"""The network. lib/kernel/network.c is its twin, and docs/method.md explains it."""

from typing import NamedTuple

import torch
from torch import Tensor, nn

from examples import CLASSES, NOTES, VIEWS
from layers import Dense, Fold, Follow, Remember, earlier, taps

PLACES = 2  # Constant channels that tell a pitch where it lies.
SHAPES = 8
BROAD = 2  # Shapes that are also averaged over all pitches.
HARMONICS = 16
MEMORIES = 8
VOICES = 12
CHORDS = 24
STATES = 12

SLOWEST_RATE = 0.04
FAINTEST = 0.02  # As in lib/kernel/glide.c.

SHAPE_TAPS = taps([0], range(2 * VIEWS + PLACES)) + taps([-1, 1], range(VIEWS))
HARMONIC_TAPS = (
    taps([0], range(SHAPES + PLACES + BROAD))
    + taps([-12, 12, 19], range(SHAPES))
    + taps([-19, 24, 28], range(SHAPES // 2))
    + taps([-1, 1], range(SHAPES // 2, SHAPES))
    + taps([-34, -31, -28, -24, -7, -5, -2, 2, 5, 7, 31, 34, 36], range(2))
)
SALIENCE_TAPS = taps([0, -12, 12], range(VOICES))
CHORD_TAPS = taps([0], range(VOICES)) + taps(list(range(1, CLASSES)), range(3))


class Answer(NamedTuple):
    levels: Tensor  # [step, class, clip], as shown
    aims: Tensor  # The same before the logistic curve and smoothing.
    saliences: Tensor  # [step, note, clip], before the logistic curve
    rates: Tensor  # [step, class, clip], the share of the way that a level moves in a frame


def places() -> Tensor:
    height = torch.arange(NOTES) / NOTES
    return torch.stack([2 * height - 1, (1 - 3 * height).relu()])


class Network(nn.Module):
    def __init__(self) -> None:
        super().__init__()
        self.shape = Dense(SHAPE_TAPS, SHAPES)
        self.harmonic = Dense(HARMONIC_TAPS, HARMONICS)
        self.news = Dense(HARMONICS, MEMORIES, rectified=False)
        self.gate = Dense(HARMONICS, MEMORIES, rectified=False)
        self.voice = Dense(HARMONICS + MEMORIES, VOICES)
        self.salience = Dense(SALIENCE_TAPS, 1, rectified=False)
        self.chord = Dense(CHORD_TAPS, CHORDS, circular=True)
        self.state = Dense(CHORDS + 2 * STATES, 2 * STATES, rectified=False)
        self.verdict = Dense(CHORDS + STATES, 2, rectified=False)
        with torch.no_grad():
            self.gate.bias[:] = torch.linspace(-3.5, 0, MEMORIES)
            self.state.bias[STATES:] = torch.linspace(-3, 0.5, STATES)
            self.salience.bias[:] = -3
            self.verdict.bias[:] = -1

    def thinned(self) -> list[tuple[Dense, int]]:
        """The layers that run at every pitch, and how many inputs a tile of each keeps."""
        return [
            (self.shape, 20),
            (self.harmonic, 46),
            (self.news, 10),
            (self.gate, 10),
            (self.voice, 18),
        ]

    def voices(self, features: Tensor) -> Tensor:
        """What each pitch makes of its own peak, its harmonics and its past."""
        place = places()[:, :, None].expand(len(features), -1, -1, features.shape[3]).contiguous()
        shapes = self.shape(features, features - earlier(features), place)
        broad = shapes[:, :BROAD].mean(2, keepdim=True).expand(-1, -1, NOTES, -1)
        harmonics = self.harmonic(shapes, place, broad)
        memories = Follow.apply(self.news(harmonics), self.gate(harmonics).sigmoid())
        return self.voice(harmonics, memories)

    def states(self, chords: Tensor) -> Tensor:
        """What each class remembers, knowing also the largest state of any class."""
        from_chords, from_states = self.state.weight.split([CHORDS, 2 * STATES], 1)
        drives = (
            from_chords.expand(len(chords), -1, -1) @ chords.flatten(2) + self.state.bias[:, None]
        )
        return Remember.apply(drives.unflatten(2, (CLASSES, -1)), from_states)

    def forward(self, features: Tensor) -> Answer:
        voices = self.voices(features)
        chords = self.chord(Fold.apply(voices))
        aims, rates = self.verdict(chords, self.states(chords)).unbind(1)

        # Two frames pass between steps: one toward the last aim, and one toward the new.
        rates = SLOWEST_RATE + (1 - SLOWEST_RATE) * rates.sigmoid()
        pulls = rates * aims.sigmoid()
        both = 1 - (1 - rates) * (1 - earlier(rates))
        levels = Follow.apply((pulls + (1 - rates) * earlier(pulls)) / both, both)
        shown = (levels - FAINTEST).relu() / (1 - FAINTEST)
        return Answer(shown, aims, self.salience(voices)[:, 0], rates)
