# SPDX-License-Identifier: ISC
"""The beat network, a causal temporal convolutional network. lib/kernel/beat_network.c runs it."""

import torch
from torch import Tensor, nn

ACCENTS = 40
CHANNELS = 16
TAPS = 3
DILATIONS = [1, 2, 4, 8, 16, 32, 64, 12]

DELAY_STEPS = 3  # How long after a beat the network is asked about it.
PLACES = 7  # The beats of a bar of four, and then those of a bar of three.
TEMPO_CLASSES = 7  # Evenly spaced in octaves, from the slowest to the fastest.
SLOWEST_BPM, FASTEST_BPM = 58, 212
OUTPUTS = [1, 1, PLACES, TEMPO_CLASSES]  # After the odds of a beat, and of any pulse at all.


class Block(nn.Module):
    def __init__(self, dilation: int):
        super().__init__()
        self.dilation = dilation
        self.gather = nn.Linear(TAPS * CHANNELS, CHANNELS)
        self.mix = nn.Linear(CHANNELS, CHANNELS)

    def forward(self, x: Tensor) -> Tensor:
        padded = nn.functional.pad(x, (0, 0, (TAPS - 1) * self.dilation, 0))
        ages = [
            padded[:, (TAPS - 1 - tap) * self.dilation :][:, : x.shape[1]] for tap in range(TAPS)
        ]
        return x + self.mix(self.gather(torch.cat(ages, 2)).relu())


class BeatNetwork(nn.Module):
    def __init__(self) -> None:
        super().__init__()
        self.inlet = nn.Linear(ACCENTS, CHANNELS)
        self.blocks = nn.Sequential(*map(Block, DILATIONS))
        self.outlet = nn.Linear(CHANNELS, sum(OUTPUTS))

    def forward(self, accents: Tensor) -> Tensor:
        """Takes and returns tensors by example, step and channel."""
        return self.outlet(self.blocks(self.inlet(accents)))
