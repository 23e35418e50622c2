#!/usr/bin/python3
# SPDX-License-Identifier: ISC
"""Rebuilds lib/notes/weights.[ch]: composes and renders music, trains on it, and writes C."""

import argparse
import copy
from pathlib import Path

import numpy as np
import torch

import corpus
from examples import Examples
from export import export
from fit import Round, fit
from goal import FINISHING_WEIGHTS, WEIGHTS
from model import Network
from native import ROOT
from rarities import bent_piece, built_chords
from reference import RECORD, load, record
from stage import far_off_bass, off_pitch_bass, stage_piece

# How many clips of twelve seconds each round adds to the corpus. There is no talk alone among them:
# a network that learns it as silence takes real singers for talkers.
USUAL: dict[corpus.Maker, int] = {corpus.piece: 1890, stage_piece: 648, off_pitch_bass: 94}
RARE: dict[corpus.Maker, int] = {bent_piece: 300, built_chords: 300, far_off_bass: 300}

FIRST_UPDATES, SECOND_UPDATES = 9000, 3000

# Stopping short of the second round's weights keeps what only the first had learnt.
SECOND_SHARE = 0.6


def plan(counts: dict[corpus.Maker, int]) -> dict[corpus.Maker, range]:
    """Numbers the clips of each kind. A clip's number seeds it."""
    indices, start = {}, 0
    for make, count in counts.items():
        indices[make], start = range(start, start + count), start + count
    return indices


def examples(folder: Path, seed: int, counts: dict[corpus.Maker, int]) -> Examples:
    kinds = (corpus.render(folder, seed, some, make) for make, some in plan(counts).items())
    clips = [path for paths in kinds for path in paths]
    return Examples(np.random.default_rng([seed, len(clips)]), clips)


def blend(network: Network, other: Network, share: float) -> None:
    with torch.no_grad():
        for own, others in zip(network.parameters(), other.parameters()):
            own.lerp_(others, share)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path, help="keeps the clips (2 GB) and the progress")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--start", type=Path, help="a weights.c, in place of the first round")
    parser.add_argument("--out", type=Path, help="a folder for the results, instead of the tree")
    options = parser.parse_args()
    folder, seed = options.corpus, options.seed

    torch.set_num_threads(1)
    torch.set_flush_denormal(True)
    torch.manual_seed(seed)
    if options.start:
        network = load(options.start).requires_grad_()
    else:
        first = Round(Network(), FIRST_UPDATES, WEIGHTS, rate_scale=1)
        network = fit(first, examples(folder, seed, USUAL), folder / f"{seed}-first.pt")

    # A short, gentle second round adds the rare cases, once the usual ones are learnt.
    second = Round(copy.deepcopy(network), SECOND_UPDATES, FINISHING_WEIGHTS, rate_scale=0.5)
    finished = fit(second, examples(folder, seed, USUAL | RARE), folder / f"{seed}-second.pt")
    blend(network, finished, SECOND_SHARE)
    export(network, options.out or ROOT / "lib/notes")
    record(network).tofile(options.out / RECORD.name if options.out else RECORD)


if __name__ == "__main__":
    main()
