# SPDX-License-Identifier: ISC
"""The training loop."""

from collections import defaultdict

import torch
from torch import Tensor, nn

from examples import Examples
from goal import losses
from model import Network
from prune import Pruner

BATCH_SHAPES = [(32, 80), (32, 80), (16, 200)]  # Clips and steps.
MATRIX_RATE, OTHER_RATE = 0.014, 0.005
MOMENTUM, DECAY = 0.92, 0.01
REPORT_EVERY = 500


def orthogonal(matrix: Tensor) -> Tensor:
    """The same directions with equal strengths. Small networks learn much sooner from these."""
    left, _, right = torch.linalg.svd(matrix, full_matrices=False)
    return left @ right


def fit(
    network: Network,
    examples: Examples,
    updates: int,
    weights: dict[str, float],
    boldness: float = 1,
) -> None:
    """Trains with a rate that falls to nothing. `boldness` scales it."""
    matrices = {p: torch.zeros_like(p) for p in network.parameters() if p.dim() == 2 and len(p) > 2}
    adam = torch.optim.Adam(
        [p for p in network.parameters() if p not in matrices], betas=(0.9, 0.98)
    )
    pruners = [Pruner(layer, kept) for layer, kept in network.thinned()]
    totals: dict[str, float] = defaultdict(float)
    for update in range(1, updates + 1):
        batch = examples.batch(*BATCH_SHAPES[update % len(BATCH_SHAPES)])
        parts = losses(network(batch.features), batch)
        network.zero_grad()
        torch.stack([weights[name] * part for name, part in parts.items()]).sum().backward()
        nn.utils.clip_grad_norm_(network.parameters(), 1)

        pace = boldness * min(update / 30, 1.01 - update / updates)
        adam.param_groups[0]["lr"] = OTHER_RATE * pace
        adam.step()
        with torch.no_grad():
            for matrix, velocity in matrices.items():
                velocity.mul_(MOMENTUM).add_(matrix.grad)
                step = orthogonal(matrix.grad + MOMENTUM * velocity) + DECAY * matrix
                matrix.sub_(MATRIX_RATE * pace * step)
        for pruner in pruners:
            pruner.step(update / updates)

        for name, part in parts.items():
            totals[name] += part.item() / REPORT_EVERY
        if update % REPORT_EVERY == 0:
            print(update, *(f"{name}={total:.3f}" for name, total in totals.items()), flush=True)
            totals.clear()
