# SPDX-License-Identifier: ISC
"""The training loop."""

from collections import defaultdict
from pathlib import Path

import torch
from torch import Tensor, nn

from examples import Examples
from goal import losses
from model import Network
from prune import Pruner

# The steps of the batches that make one update. Each is small enough to stay in the cache.
BATCH_STEPS = [80, 80, 200]
MATRIX_RATE, OTHER_RATE = 0.014, 0.005
MOMENTUM, DECAY = 0.92, 0.01
REPORT_EVERY = 100


def orthogonal(matrix: Tensor) -> Tensor:
    """The same directions with equal strengths. Small networks learn much sooner from these."""
    left, _, right = torch.linalg.svd(matrix, full_matrices=False)
    return left @ right


class Round:
    """Trains with a rate that falls to nothing. `rate_scale` scales it."""

    def __init__(
        self, network: Network, updates: int, weights: dict[str, float], rate_scale: float
    ):
        self.network, self.updates = network, updates
        self.weights, self.rate_scale = weights, rate_scale
        self.done = 0
        self.velocities = {
            p: torch.zeros_like(p) for p in network.parameters() if p.dim() == 2 and len(p) > 2
        }
        others = [p for p in network.parameters() if p not in self.velocities]
        self.adam = torch.optim.Adam(others, betas=(0.9, 0.98))
        self.pruners = [Pruner(layer, kept) for layer, kept in network.thinned()]

    def update(self, examples: Examples, totals: dict[str, float]) -> None:
        self.done += 1
        self.network.zero_grad()
        for steps in BATCH_STEPS:
            batch = examples.batch(steps)
            parts = losses(self.network(batch.features), batch)
            loss = torch.stack([self.weights[name] * part for name, part in parts.items()]).sum()
            (loss / len(BATCH_STEPS)).backward()
            for name, part in parts.items():
                totals[name] += part.item() / (REPORT_EVERY * len(BATCH_STEPS))
        nn.utils.clip_grad_norm_(self.network.parameters(), 1)

        pace = self.rate_scale * min(self.done / 30, 1.01 - self.done / self.updates)
        self.adam.param_groups[0]["lr"] = OTHER_RATE * pace
        self.adam.step()
        with torch.no_grad():
            for matrix, velocity in self.velocities.items():
                velocity.mul_(MOMENTUM).add_(matrix.grad)
                step = orthogonal(matrix.grad + MOMENTUM * velocity) + DECAY * matrix
                matrix.sub_(MATRIX_RATE * pace * step)
        for pruner in self.pruners:
            pruner.step(self.done / self.updates)


def fit(work: Round, examples: Examples, checkpoint: Path) -> Network:
    """Goes on from the checkpoint if there is one, to the same result as without a stop."""
    if checkpoint.exists():
        work, examples.rng = torch.load(checkpoint)
    totals: dict[str, float] = defaultdict(float)
    while work.done < work.updates:
        work.update(examples, totals)
        if work.done % REPORT_EVERY == 0:
            print(work.done, *(f"{name}={total:.3f}" for name, total in totals.items()), flush=True)
            totals.clear()
            torch.save((work, examples.rng), checkpoint.with_suffix(".part"))
            checkpoint.with_suffix(".part").rename(checkpoint)
    return work.network
