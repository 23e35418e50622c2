#!/usr/bin/python3
# SPDX-License-Identifier: ISC
"""Rebuilds lib/notes/weights.[ch]: composes and renders music, trains on it, and writes C."""

import argparse
from pathlib import Path

import numpy as np
import torch

import corpus
from bends import bent_piece
from examples import Examples
from export import export
from fit import fit
from model import Network
from native import ROOT


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path, help="a folder that keeps the rendered clips (3 GB)")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--clips", type=int, default=5000, help="of twelve seconds each")
    parser.add_argument("--updates", type=int, default=10000)
    parser.add_argument("--out", type=Path, default=ROOT / "lib/notes", help="where the C goes")
    options = parser.parse_args()

    torch.set_num_threads(1)
    torch.set_flush_denormal(True)
    torch.manual_seed(options.seed)
    rng, network = np.random.default_rng(options.seed), Network()
    pieces = corpus.render(options.corpus, options.seed, range(options.clips), corpus.piece)
    fit(network, Examples(rng, pieces), options.updates)

    # A short, gentle second round adds what is off the grid, once the grid itself is learnt.
    indices = range(options.clips, options.clips + options.clips // 8)
    bends = corpus.render(options.corpus, options.seed, indices, bent_piece)
    rng = np.random.default_rng([options.seed, options.clips])
    fit(network, Examples(rng, pieces + bends), options.updates // 5, boldness=0.3)
    torch.save(network.state_dict(), options.corpus / "network.pt")
    export(network, options.out)


if __name__ == "__main__":
    main()
