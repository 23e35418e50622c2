#!/usr/bin/python3
# SPDX-License-Identifier: ISC
"""Rebuilds lib/rhythm/weights.[ch]: arranges and renders music, trains on it, and writes C."""

import argparse
from pathlib import Path

import numpy as np
import torch

from native import ROOT
from rhythm import studio
from rhythm.examples import Examples
from rhythm.export import export, record_answers
from rhythm.fit import fit
from rhythm.model import BeatNetwork


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path, help="a folder that keeps the rendered clips (2.9 GB)")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--clips", type=int, default=3000, help="of twenty seconds each")
    parser.add_argument("--updates", type=int, default=14000)
    parser.add_argument("--out", type=Path, default=ROOT, help="the source tree to write to")
    options = parser.parse_args()

    indices = range(studio.HELD_OUT, studio.HELD_OUT + options.clips)
    clips = studio.render(options.corpus, options.seed, indices)
    torch.set_num_threads(1)
    torch.set_flush_denormal(True)
    torch.manual_seed(options.seed)
    network = BeatNetwork()
    fit(network, Examples(np.random.default_rng(options.seed), clips), options.updates)
    torch.save(network.state_dict(), options.corpus / "rhythm.pt")
    export(network, options.out / "lib/rhythm")
    record_answers(network, options.out / "tests/lib/beat_answers.f32")


if __name__ == "__main__":
    main()
