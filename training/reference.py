#!/usr/bin/python3
# SPDX-License-Identifier: ISC
"""Records what the model answers to a short piece, for tests/lib/test_network.c to compare with.

train.py does so with the network that it has trained. Run by itself, this loads the model with the
weights in lib/notes/weights.c, and checks that it still gives the recorded answers.
"""

import argparse
import re
import sys
from pathlib import Path

import numpy as np
import torch

from examples import hear
from export import ROWS
from model import Network
from native import BLOCK, LANES, ROOT
from voices import RATE

RECORD = ROOT / "tests/lib/network_answers.f32"
STEPS = 36
TOLERANCE = 1e-3  # The weights in C have five decimals.


def make_features() -> np.ndarray:
    """A triad, a burst of noise, and then notes at both ends of the range."""
    seconds = np.arange(RATE) / RATE
    audio = 0.3 * np.random.default_rng(1).standard_normal(RATE) * (abs(seconds - 0.3) < 0.02)
    for pitches, sounds in ((57, 60, 64), seconds < 0.3), ((29, 66, 106), seconds >= 0.3):
        for pitch in pitches:
            hz = 440 * 2 ** ((pitch - 69) / 12)
            for harmonic in range(1, min(6, int(RATE / 2 / hz)) + 1):
                audio += 0.1 / harmonic * np.sin(2 * np.pi * harmonic * hz * seconds) * sounds
    return hear(audio, RATE, STEPS)[0]


def record(network: Network) -> np.ndarray:
    """One row a step, in the form of test_network.c's Step."""
    features = torch.from_numpy(make_features())
    with torch.no_grad():
        answer = network(features[..., None].expand(-1, -1, -1, LANES).contiguous())
    answers = [x[..., 0] for x in (answer.aims.sigmoid(), answer.rates, answer.saliences.sigmoid())]
    return torch.cat([features.flatten(1), *answers], 1).numpy().astype("<f4")


def load(source: Path) -> Network:
    """The inverse of export()."""
    arrays = dict(re.findall(r"network_(\w+)\[\] = \{(.*?)\};", source.read_text(), re.DOTALL))
    network = Network().requires_grad_(False)
    thinned = dict(network.thinned())
    for name in ROWS:
        layer = getattr(network, name)
        taps = re.findall(r"TAP\((-?\d+),(\d+)\)", arrays[f"{name}_taps"])
        numbers = [float(text.strip(" \nF")) for text in arrays[f"{name}_weights"].split(",")]
        tile_size = BLOCK if layer in thinned else len(layer.weight)
        tile_count = len(layer.weight) // tile_size
        tiles = torch.tensor(numbers).view(tile_count, -1, tile_size)
        columns = torch.tensor([layer.taps.index((int(a), int(b))) for a, b in taps])
        layer.bias[:] = tiles[:, 0].flatten()
        layer.weight.zero_()
        for rows, used, tile in zip(
            layer.weight.split(tile_size), columns.view(tile_count, -1), tiles
        ):
            rows[:, used] = tile[1:].T
    return network


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--write", action="store_true", help="replace the recorded answers")
    options = parser.parse_args()

    answers = record(load(ROOT / "lib/notes/weights.c"))
    if options.write:
        answers.tofile(RECORD)
    error = abs(answers.ravel() - np.fromfile(RECORD, "<f4")).max()
    print(f"the model is within {error:.1e} of the recorded answers")
    sys.exit(0 if error < TOLERANCE else 1)


if __name__ == "__main__":
    main()
