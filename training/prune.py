# SPDX-License-Identifier: ISC
"""Thins layers during training, so that each tile of four outputs reads only its best inputs."""

import torch
from torch import Tensor

from layers import Dense
from native import BLOCK

BEGIN, END = 0.1, 0.55  # Shares of the whole training.


class Pruner:
    def __init__(self, layer: Dense, kept: int):
        self.layer, self.kept = layer, kept
        self.mask = (self.tiles(layer.weight.data) != 0).any(1, keepdim=True)
        self.worth = torch.zeros(self.mask.shape)

    def tiles(self, weights: Tensor) -> Tensor:
        return weights.view(-1, BLOCK, len(self.layer.taps))

    def step(self, progress: float) -> None:
        """Call after each update. An input is worth what the loss would change without it."""
        weights = self.tiles(self.layer.weight.data)
        effect = (weights * self.tiles(self.layer.weight.grad)).square().sum(1, keepdim=True)
        self.worth.lerp_(effect.sqrt(), 0.02)

        left = 1 - min(max((progress - BEGIN) / (END - BEGIN), 0), 1)
        count = self.kept + int((len(self.layer.taps) - self.kept) * left**2)
        best = torch.where(self.mask, self.worth, -1).topk(count).indices
        self.mask &= torch.zeros_like(self.mask).scatter_(2, best, True)
        weights *= self.mask
