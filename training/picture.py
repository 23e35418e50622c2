#!/usr/bin/python3
# SPDX-License-Identifier: ISC
"""Draws both methods' levels over the true notes of a piece that the network has never heard."""

import argparse
import csv
import io
import subprocess
from pathlib import Path

import numpy as np
from matplotlib.colors import hsv_to_rgb
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle
from scipy.io import wavfile

import corpus
from compose import SECONDS, compose
from sampler import Sampler
from voices import RATE

NAMES = ["C", "C#", "D", "D#", "E", "F", "F#", "G", "G#", "A", "A#", "B"]
METHODS = ["learned", "plain"]


def colours(program: Path, audio: np.ndarray, method: str) -> np.ndarray:
    """Returns what `chordlight analyze` lights, as [class, frame, red green blue]."""
    wav = io.BytesIO()
    wavfile.write(wav, RATE, audio.astype("f4"))
    command = [str(program), "analyze", "-", "--set", f"method={method}"]
    done = subprocess.run(command, input=wav.getvalue(), stdout=subprocess.PIPE, check=True)
    rows = list(csv.DictReader(done.stdout.decode().splitlines()))
    symbols = [name.lower().replace("#", "s") for name in NAMES]
    levels, hues = (
        np.array([[float(row[f"{kind}_{symbol}"]) for row in rows] for symbol in symbols])
        for kind in ("level", "hue")
    )
    return hsv_to_rgb(np.stack([hues / 360, np.ones_like(hues), levels], 2))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", type=Path, help="the chordlight program")
    parser.add_argument("picture", type=Path)
    parser.add_argument("--seed", type=int, default=2, help="not the one that training used")
    options = parser.parse_args()

    rng = np.random.default_rng([options.seed, 0])
    parts = compose(rng)
    while not {"drums", "bass", "chords", "melody"} <= {part.role for part in parts}:
        parts = compose(rng)
    audio, notes = corpus.play(rng, Sampler(), parts, 0)

    figure = Figure(figsize=(11, 5.6), layout="tight")
    for axes, method in zip(figure.subplots(len(METHODS), sharex=True), METHODS):
        image = colours(options.program, audio, method)
        axes.imshow(
            image,
            origin="lower",
            aspect="auto",
            extent=(0, SECONDS, -0.5, 11.5),
            interpolation="nearest",
        )
        for onset, offset, pitch in notes:
            corner = (onset, pitch % 12 - 0.08)
            axes.add_patch(Rectangle(corner, offset - onset, 0.16, color="white", linewidth=0))
        axes.set(
            yticks=range(12), yticklabels=NAMES, title=f"{method} (white lines are the true notes)"
        )
    axes.set(xlabel="seconds")
    figure.savefig(options.picture, dpi=100)


if __name__ == "__main__":
    main()
