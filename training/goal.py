# SPDX-License-Identifier: ISC
"""What the network is trained toward: right notes first, then steadiness, then speed."""

import torch
from torch import Tensor
from torch.nn.functional import binary_cross_entropy_with_logits as cross_entropy

from examples import CLASSES, FADING, FRESH, LOWEST_NOTE, NOTES, SILENT, SOUNDING, Batch
from layers import Fold
from model import Answer

WEIGHTS = {
    "presence": 1.0,
    "salience": 1.0,
    "f_measure": 1.0,
    "key_f_measure": 0.5,
    "wrong_light": 1.7,
    "brightness": 0.5,
    "flicker": 0.8,
    "worst_flicker": 1.1,
    "lateness": 2.5,
    "empty": 2.0,
    "dropping": 0.0,
}

# Once the network can be quick, it should not drop a held note just because another begins.
FINISHING_WEIGHTS = WEIGHTS | {"lateness": 1.3, "dropping": 16.0, "wrong_light": 3.0}

SETTLING_STEPS = 6  # An excerpt may start in the middle of a note.
HELD_STEPS = 20
FEW_NOTES = 3
JOINING_STEPS = 10
BRIGHT, PLAINLY_LIT = 0.85, 0.75
VISIBLE = 0.2  # Of the brightest class.
LIT_KEY = 0.3
SOME_LIGHT = 15  # Added to an excerpt's total, so that nearly empty ones do not dominate.


def per_clip(x: Tensor) -> Tensor:
    return x.sum((0, 1))


def wanted_brightness(features: Tensor) -> Tensor:
    """Full for a class within 6 dB of the loudest partial, down to half at 36 dB below it."""
    return (Fold.apply(features[:, 0]) + 0.1).clamp(0.5, 1)


def shortfall(lit: Tensor, phases: Tensor) -> Tensor:
    """One less the F-measure."""
    hits = per_clip(lit * (phases == SOUNDING))
    errors = per_clip(lit * (phases == SILENT)) + per_clip(phases == SOUNDING) - hits
    return (errors / (2 * hits + errors + SOME_LIGHT)).mean()


def keys(levels: Tensor, saliences: Tensor) -> Tensor:
    """Shares each class among its octaves, as lib/kernel/track.c does."""
    classes = (LOWEST_NOTE + torch.arange(NOTES)) % CLASSES
    shares = saliences / (Fold.apply(saliences) + 1e-4).index_select(1, classes)
    return levels.index_select(1, classes) * shares**3


def losses(answer: Answer, batch: Batch) -> dict[str, Tensor]:
    levels, aims, saliences, _, phases, note_phases, brightness = (
        x[SETTLING_STEPS:]
        for x in (*answer, batch.phases, batch.note_phases, wanted_brightness(batch.features))
    )
    must, wrong, heard = ((phases == SOUNDING).float(), (phases == SILENT).float(), phases >= FRESH)
    light = per_clip(levels) + SOME_LIGHT

    threshold = VISIBLE * levels.amax(1, keepdim=True)
    lit = torch.sigmoid((levels - threshold - 0.03) / 0.04) * (levels > 0)
    lit_keys = torch.sigmoid((keys(levels.detach(), saliences.sigmoid()) - LIT_KEY) / 0.05)

    # After a held note, a lone new one should outshine it at once. In a chord or a quick run, a
    # change shows less than the flicker that such speed would bring.
    held = (phases == FADING) & (must.roll(HELD_STEPS, 0) * must.roll(HELD_STEPS // 2, 0) > 0)
    lead = torch.where(heard, levels, 0).amax(1) - torch.where(held, levels, -1).amax(1)
    lone = (heard.sum(1) == 1) & ((phases == FADING).sum(1) == 1)
    flicker = per_clip(levels.diff(2, dim=0).abs()) / light

    # Where few notes sound, a bright one that blinks as another joins it is as plain as a late one.
    few = (note_phases >= FADING).sum(1, keepdim=True) <= FEW_NOTES
    joined = (heard & (phases.roll(JOINING_STEPS, 0) == SILENT)).any(1, keepdim=True)
    bright = (must * levels).roll(JOINING_STEPS, 0) > BRIGHT
    blink = few * joined * bright * must * (PLAINLY_LIT - levels).relu()

    judged_notes = ((note_phases >= FRESH) | (note_phases == SILENT)).float()
    empty = wrong.amin((0, 1))
    return {
        "presence": cross_entropy(aims, heard.float(), heard + wrong),
        "salience": 4 * cross_entropy(saliences, (note_phases >= FRESH).float(), judged_notes),
        "f_measure": shortfall(lit, phases),
        "key_f_measure": shortfall(lit_keys, note_phases),
        "wrong_light": (per_clip(levels * wrong) / light).mean(),
        "brightness": (
            per_clip(must * (levels - brightness) ** 2) / (per_clip(must) + SOME_LIGHT)
        ).mean(),
        "flicker": flicker.mean(),
        "worst_flicker": 10 * flicker.square().mean(),
        "lateness": 10 * (lone * torch.sigmoid(-lead / 0.08)).mean(),
        "dropping": 10 * blink[JOINING_STEPS:].sum(1).mean(),
        "empty": 12 * (empty * levels).mean(),
    }
