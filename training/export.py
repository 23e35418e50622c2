# SPDX-License-Identifier: ISC
"""Writes a trained network as C, in the form that lib/notes/network.h describes."""

import textwrap
from pathlib import Path

import torch

import model
from layers import Dense
from native import BLOCK

HEAD = """// SPDX-License-Identifier: ISC

// Written by training/train.py. Do not edit.

// clang-format off
"""
SIZES = ["PLACES", "SHAPES", "BROAD", "HARMONICS", "MEMORIES", "VOICES", "CHORDS", "STATES"]

# The length in C of the rows that each layer reads.
ROWS = {
    "shape": "NARROW_ROW",
    "harmonic": "WIDE_ROW",
    "news": "NOTE_COUNT",
    "gate": "NOTE_COUNT",
    "voice": "NOTE_COUNT",
    "salience": "NARROW_ROW",
    "chord": "FOLDED_ROW",
    "state": "CLASS_SLOTS",
    "verdict": "CLASS_SLOTS",
}


def array(declaration: str, items: list[str]) -> str:
    lines = textwrap.wrap(", ".join(items), 100, initial_indent="  ", subsequent_indent="  ")
    return "\n".join([f"const {declaration}[] = {{", *lines, "};\n"])


def floats(values: torch.Tensor) -> list[str]:
    return [f"{value:.5f}F" for value in values.flatten()]


def layer_text(name: str, layer: Dense, kept: int | None) -> tuple[str, str]:
    """Returns a layer's lines for the header, and for the source."""
    outputs = len(layer.weight)
    tile_size, tap_count = (BLOCK, kept) if kept else (outputs, len(layer.taps))
    taps, weights = [], []
    for tile, biases in zip(layer.weight.split(tile_size), layer.bias.split(tile_size)):
        used = tile.abs().sum(0).topk(tap_count).indices.sort().values
        taps += ["TAP({},{})".format(*layer.taps[index]) for index in used]
        weights += floats(biases) + floats(tile[:, used].T)

    names = f"network_{name}_taps, network_{name}_weights"
    header = f"""extern const int16_t network_{name}_taps[];
extern const float network_{name}_weights[];
#define NETWORK_{name.upper()}_LAYER \\
  (Layer){{{outputs}, {tile_size}, {tap_count}, {names}}}
"""
    source = f"""#define TAP(semitones, channel) ((channel) * {ROWS[name]} + (semitones))
{array(f"int16_t network_{name}_taps", taps)}#undef TAP

{array(f"float network_{name}_weights", weights)}"""
    return header, source


def export(network: model.Network, folder: Path) -> None:
    header = [HEAD, "#ifndef LIB_NOTES_WEIGHTS_H\n#define LIB_NOTES_WEIGHTS_H\n"]
    header += ["#include <stdint.h>\n", "enum {"]
    header += [f"  NETWORK_{name} = {getattr(model, name)}," for name in SIZES]
    header += ["};\n", f"#define NETWORK_SLOWEST_RATE {model.SLOWEST_RATE}F\n"]
    header += ["extern const float network_places[];\n"]
    source = [HEAD, '#include "lib/notes/weights.h"\n', '#include "lib/notes/rows.h"\n']
    source += [array("float network_places", floats(model.places()))]

    thinned = dict(network.thinned())
    for name in ROWS:
        layer = getattr(network, name)
        declarations, definitions = layer_text(name, layer, thinned.get(layer))
        header.append(declarations)
        source.append(definitions)

    (folder / "weights.h").write_text("\n".join([*header, "#endif\n"]))
    (folder / "weights.c").write_text("\n".join(source))
