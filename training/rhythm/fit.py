# SPDX-License-Identifier: ISC
"""Trains the beat network."""

import torch
from torch import Tensor
from torch.nn.functional import binary_cross_entropy_with_logits as surprise

from rhythm.examples import Examples
from rhythm.model import OUTPUTS, TEMPO_CLASSES, BeatNetwork

BATCH = 12
LEARNING_RATE = 6e-3
WEIGHTS = torch.tensor([1, 0.05, 0.06, 0.03])  # Of the beat, the pulse, the place and the tempo.


def losses(outputs: Tensor, targets: Tensor) -> Tensor:
    beat, pulse, place, tempo = outputs.transpose(1, 2).split(OUTPUTS, 1)
    is_beat, has_pulse, true_place, true_tempo = targets.transpose(1, 2).split(1, 1)
    classes = torch.arange(TEMPO_CLASSES)[:, None]
    tempo_shares = (1 - (true_tempo.clamp(0, TEMPO_CLASSES - 1) - classes).abs()).relu()
    return torch.stack(
        [
            surprise(beat, is_beat),
            surprise(pulse, has_pulse),
            -(has_pulse * place.log_softmax(1).gather(1, true_place.long())).mean(),
            -(has_pulse * (tempo_shares * tempo.log_softmax(1)).sum(1, keepdim=True)).mean(),
        ]
    )


def fit(network: BeatNetwork, examples: Examples, updates: int) -> None:
    """Learns from standardised accents, and then folds the standardising into the first layer."""
    sample = torch.from_numpy(examples.batch(256).accents)
    mean, deviation = sample.mean((0, 1)), sample.std((0, 1))
    optimiser = torch.optim.AdamW(network.parameters(), weight_decay=0.02)
    schedule = torch.optim.lr_scheduler.OneCycleLR(optimiser, LEARNING_RATE, updates, pct_start=0.1)
    recent = torch.zeros(len(WEIGHTS))
    for update in range(1, updates + 1):
        accents, targets = map(torch.from_numpy, examples.batch(BATCH))
        parts = losses(network((accents - mean) / deviation), targets)
        optimiser.zero_grad()
        (parts @ WEIGHTS).backward()
        torch.nn.utils.clip_grad_norm_(network.parameters(), 0.3)
        optimiser.step()
        schedule.step()
        recent += parts.detach()
        if update % 500 == 0:
            print(update, *(f"{part / 500:.4f}" for part in recent), flush=True)
            recent.zero_()

    with torch.no_grad():
        network.inlet.weight /= deviation
        network.inlet.bias -= network.inlet.weight @ mean
