# SPDX-License-Identifier: ISC
"""Writes a trained network as C: its sizes and taps in a header, its weights in a source."""

import textwrap
from pathlib import Path

import torch
from torch import Tensor

import model
from layers import Dense

HEAD = """// SPDX-License-Identifier: ISC

// Written by training/train.py. Do not edit.

// clang-format off
"""
SIZES = ["PLACES", "SHAPES", "BROAD", "HARMONICS", "MEMORIES", "VOICES", "CHORDS", "STATES"]
TAP_LISTS = ["SHAPE_TAPS", "HARMONIC_TAPS", "CHORD_TAPS"]


def rows(*layers: Dense) -> Tensor:
    """The biases of layers that share their inputs, then a row of weights for each tap."""
    return torch.cat([torch.cat([x.bias[None], x.weight.T]) for x in layers], 1).detach()


def tables(network: model.Network) -> dict[str, Tensor]:
    return {
        "place_values": model.places(),
        "shape_weights": rows(network.shape),
        "harmonic_weights": rows(network.harmonic),
        "memory_weights": rows(network.news, network.gate),
        "voice_weights": rows(network.voice),
        "salience_weights": rows(network.salience),
        "chord_weights": rows(network.chord),
        "state_weights": rows(network.state),
        "verdict_weights": rows(network.verdict),
    }


def listed(items: list[str], line_end: str = "\n") -> str:
    return line_end.join(
        textwrap.wrap(", ".join(items), 96, initial_indent="  ", subsequent_indent="  ")
    )


def export(network: model.Network, folder: Path) -> None:
    header = [HEAD, "#ifndef LIB_NOTES_WEIGHTS_H\n#define LIB_NOTES_WEIGHTS_H\n", "enum {"]
    header += [f"  NETWORK_{name} = {getattr(model, name)}," for name in SIZES]
    header += ["};\n", f"#define NETWORK_SLOWEST_RATE {model.SLOWEST_RATE}F\n"]
    header += ["// A layer's inputs, as TAP(semitones above the output, channel)."]
    for name in TAP_LISTS:
        taps = [f"TAP({offset},{channel})" for offset, channel in getattr(model, name)]
        header += [f"#define NETWORK_{name}(TAP) \\", listed(taps, " \\\n") + "\n"]

    source = [HEAD, '#include "lib/notes/weights.h"']
    header += ["// A layer's weights are a row of biases, then a row for each input."]
    for name, table in tables(network).items():
        declaration = f"const float network_{name}[{table.shape[0]} * {table.shape[1]}]"
        header += [f"extern {declaration};"]
        source += [f"\n{declaration} = {{", listed([f"{x:.5f}F" for x in table.flatten()]), "};"]

    (folder / "weights.h").write_text("\n".join([*header, "\n#endif\n"]))
    (folder / "weights.c").write_text("\n".join([*source, ""]))
