#!/usr/bin/python3
# SPDX-License-Identifier: ISC
"""Rebuilds lib/notes/weights.[ch]: composes and renders music, trains on it, and writes C."""

import argparse
from pathlib import Path

import numpy as np
import torch

import corpus
from examples import Examples
from export import export
from fit import fit
from goal import FINISHING_WEIGHTS, WEIGHTS
from model import Network
from native import ROOT
from rarities import bent_piece, built_chords
from reference import RECORD, record


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path, help="a folder that keeps the rendered clips (3.6 GB)")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--clips", type=int, default=5000, help="of twelve seconds each")
    parser.add_argument("--updates", type=int, default=10000)
    parser.add_argument("--out", type=Path, help="a folder for the results, instead of the tree")
    options = parser.parse_args()

    torch.set_num_threads(1)
    torch.set_flush_denormal(True)
    torch.manual_seed(options.seed)
    rng, network = np.random.default_rng(options.seed), Network()
    pieces = corpus.render(options.corpus, options.seed, range(options.clips), corpus.piece)
    fit(network, Examples(rng, pieces), options.updates, WEIGHTS)

    # A short, gentle second round adds the rare cases, once the usual ones are learnt.
    for make in (bent_piece, built_chords):
        indices = range(len(pieces), len(pieces) + options.clips // 8)
        pieces += corpus.render(options.corpus, options.seed, indices, make)
    rng = np.random.default_rng([options.seed, options.clips])
    fit(network, Examples(rng, pieces), options.updates // 5, FINISHING_WEIGHTS, boldness=0.3)
    torch.save(network.state_dict(), options.corpus / "network.pt")
    export(network, options.out or ROOT / "lib/notes")
    record(network).tofile(options.out / RECORD.name if options.out else RECORD)


if __name__ == "__main__":
    main()
