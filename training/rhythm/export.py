# SPDX-License-Identifier: ISC
"""Writes a trained beat network as C, in the form that lib/rhythm/network.h describes."""

import textwrap
from pathlib import Path

import torch

from rhythm import model

HEAD = """// SPDX-License-Identifier: ISC

// Written by training/train_rhythm.py. Do not edit.

// clang-format off
"""
HEADER = f"""{HEAD}
#ifndef LIB_RHYTHM_WEIGHTS_H
#define LIB_RHYTHM_WEIGHTS_H

enum {{
  BEAT_INPUTS = {model.ACCENTS},
  BEAT_CHANNELS = {model.CHANNELS},
  BEAT_BLOCKS = {len(model.DILATIONS)},
  BEAT_HISTORY_STEPS = {(model.TAPS - 1) * sum(model.DILATIONS)},
  BEAT_DELAY_STEPS = {model.DELAY_STEPS},
  BAR_PLACES = {model.PLACES},
  TEMPO_CLASSES = {model.TEMPO_CLASSES},
  SLOWEST_BPM = {model.SLOWEST_BPM},
  FASTEST_BPM = {model.FASTEST_BPM},
}};

#define BEAT_DILATIONS {{{", ".join(map(str, model.DILATIONS))}}}

extern const float beat_weights[];

#endif
"""


def export(network: model.BeatNetwork, folder: Path) -> None:
    layers = [layer for layer in network.modules() if isinstance(layer, torch.nn.Linear)]
    values = torch.cat([torch.vstack([layer.bias, layer.weight.T]).flatten() for layer in layers])
    text = ", ".join(f"{value:.5f}F" for value in values.tolist())
    lines = [HEAD, '#include "lib/rhythm/weights.h"\n', '#include "lib/simd/aligned.h"\n']
    lines += ["VECTOR_ALIGNED const float beat_weights[] = {"]
    lines += textwrap.wrap(text, 100, initial_indent="  ", subsequent_indent="  ")
    (folder / "weights.h").write_text(HEADER)
    (folder / "weights.c").write_text("\n".join([*lines, "};\n"]))


def record_answers(network: model.BeatNetwork, path: Path) -> None:
    """Writes every eighth answer to made-up accents, for tests/lib/test_beat_network.c."""
    numbers = torch.arange(320 * model.ACCENTS).view(1, -1, model.ACCENTS)
    with torch.no_grad():
        answers = network(numbers * numbers % 1009 / 1009)[0, 7::8]
    answers.numpy().astype("<f4").tofile(path)
