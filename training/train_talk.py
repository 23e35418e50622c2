#!/usr/bin/python3
# SPDX-License-Identifier: ISC
"""Rebuilds lib/talk/weights.c: renders talk and music, and learns to tell them apart."""

import argparse
import textwrap
from ctypes import c_double, c_size_t, c_void_p
from pathlib import Path

import numpy as np
import torch
from numpy.random import Generator
from torch import Tensor, nn
from torch.nn.functional import binary_cross_entropy_with_logits as cross_entropy

import corpus
import native
import stage
from compose import pick
from layers import Follow
from train import USUAL, plan
from voices import RATE

CUES, CHANNELS = 14, 16
CUES_PER_SECOND = 30
LENGTH = 10 * CUES_PER_SECOND  # Of an example.
BATCH = 96

TALKERS: dict[corpus.Maker, int] = {stage.announcement: 400}
# Music that is nearest to talk.
LOOKALIKES: dict[corpus.Maker, int] = {stage.rap: 130, stage.loose_singer: 130}
FIRST_INDEX = 50000  # Past the clips of train.py.
BORROWED = 650  # The most of each kind of those.

# A wrongly dark stage costs more than a wrongly lit one, and talk may take a while to be sure of.
MUSIC_WEIGHT = 3
TALK_GRACE_SECONDS = 1
ONSET_LEVEL = 0.05  # Of an excerpt's peak.


class TalkNetwork(nn.Module):
    """lib/kernel/talk_network.c is its twin."""

    def __init__(self) -> None:
        super().__init__()
        self.first = nn.Linear(CUES, CHANNELS)
        self.news = nn.Linear(CHANNELS, CHANNELS)
        self.gate = nn.Linear(CHANNELS, CHANNELS)
        self.second = nn.Linear(2 * CHANNELS, CHANNELS)
        self.verdict = nn.Linear(CHANNELS, 2)
        with torch.no_grad():
            self.first.weight *= 5
            self.gate.bias[:] = torch.linspace(-4, 0, CHANNELS)
            self.verdict.bias[1] = -2

    def forward(self, cues: Tensor) -> Tensor:
        now = self.first(cues).relu()
        memories = Follow.apply(self.news(now), self.gate(now).sigmoid())
        aim, rate = self.verdict(self.second(torch.cat([now, memories], -1)).relu()).unbind(-1)
        return Follow.apply(aim, rate.sigmoid())


def hear(audio: np.ndarray, rate: float) -> np.ndarray:
    samples, cues = np.ascontiguousarray(audio, "f4"), np.zeros((LENGTH, CUES), "f4")
    native.library().training_cues(
        c_double(rate),
        c_void_p(samples.ctypes.data),
        c_size_t(len(samples)),
        c_void_p(cues.ctypes.data),
        c_size_t(LENGTH),
    )
    return cues


def example(rng: Generator, clips: list[tuple[Path, bool]]) -> tuple[np.ndarray, np.ndarray]:
    """One clip and then another. Returns their cues, and for each the truth and its weight."""
    rate = RATE * 2 ** rng.uniform(-0.1, 0.1)
    cut = int(rng.uniform(0.3, 0.8) * LENGTH)
    parts, truth = [], np.zeros((LENGTH, 2), "f4")
    for (path, is_talk), span in zip(clips, np.split(truth, [cut])):
        whole = np.load(path)["audio"].astype("f4")
        count = int(len(span) * rate / CUES_PER_SECOND)
        part = whole[rng.integers(len(whole) - count) * rng.integers(2) :][:count]
        parts.append(part * corpus.decibels(rng.normal(0, 5)))
        onset = np.argmax(abs(part) > ONSET_LEVEL * abs(part).max()) / rate
        since = np.arange(len(span)) / CUES_PER_SECOND - onset
        weight = (
            np.clip(since / TALK_GRACE_SECONDS, 0, 1) if is_talk else MUSIC_WEIGHT * (since > 0)
        )
        span[:, 0], span[:, 1] = is_talk, weight
    return hear(np.concatenate([*parts, np.zeros(RATE // 4, "f4")]), rate), truth


def fit(network: TalkNetwork, rng: Generator, cues: Tensor, truths: Tensor, updates: int) -> None:
    adam = torch.optim.AdamW(network.parameters(), betas=(0.9, 0.98), weight_decay=0.03)
    for update in range(1, updates + 1):
        chosen = torch.from_numpy(rng.integers(len(cues), size=BATCH))
        # Real rooms and voices shift every cue a little.
        heard = cues[chosen] + 0.04 * torch.randn(BATCH, 1, CUES)
        is_talk, weight = truths[chosen].transpose(0, 1).unbind(-1)
        loss = cross_entropy(network(heard.transpose(0, 1).contiguous()), is_talk, weight)
        adam.zero_grad()
        loss.backward()
        nn.utils.clip_grad_norm_(network.parameters(), 1)
        adam.param_groups[0]["lr"] = 0.02 * min(update / 30, 1.01 - update / updates)
        adam.step()
        if update % 200 == 0:
            print(update, f"loss={loss.item():.3f}", flush=True)


def export(network: TalkNetwork, path: Path) -> None:
    rows = [torch.vstack([layer.bias, layer.weight.T]) for layer in network.children()]
    values = torch.cat([nn.functional.pad(x, (0, CHANNELS - x.shape[1])).flatten() for x in rows])
    text = ", ".join(f"{value:.5f}F" for value in values.tolist())
    lines = ["// SPDX-License-Identifier: ISC\n"]
    lines += ["// Written by training/train_talk.py. Do not edit.\n", "// clang-format off\n"]
    lines += ['#include "lib/talk/network.h"\n', "VECTOR_ALIGNED const float talk_weights[] = {"]
    lines += textwrap.wrap(text, 100, initial_indent="  ", subsequent_indent="  ")
    path.write_text("\n".join([*lines, "};\n"]))


def render(folder: Path, seed: int) -> tuple[list[Path], list[Path]]:
    """Returns clips of talk, and of music."""
    indices = {make: some[:BORROWED] for make, some in plan(USUAL).items()}
    start = FIRST_INDEX
    for make, count in (TALKERS | LOOKALIKES).items():
        indices[make], start = range(start, start + count), start + count
    talk: list[Path] = []
    music: list[Path] = []
    for make, some in indices.items():
        paths = corpus.render(folder, seed, some, make)
        if make in TALKERS:
            talk += paths
        else:
            music += paths * (2 if make in LOOKALIKES else 1)
    return talk, music


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path, help="a folder for the clips, which train.py shares")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--examples", type=int, default=2400)
    parser.add_argument("--updates", type=int, default=1600)
    parser.add_argument("--out", type=Path, default=native.ROOT / "lib/talk/weights.c")
    options = parser.parse_args()

    torch.set_num_threads(1)
    torch.set_flush_denormal(True)
    torch.manual_seed(options.seed)
    rng, network = np.random.default_rng(options.seed), TalkNetwork()
    talk, music = render(options.corpus, options.seed)

    def draw() -> tuple[Path, bool]:
        is_talk = rng.random() < 0.4
        return pick(rng, talk if is_talk else music), is_talk

    examples = [example(rng, [draw(), draw()]) for _ in range(options.examples)]
    cues, truths = (torch.from_numpy(np.stack(column)) for column in zip(*examples))
    fit(network, rng, cues, truths, options.updates)
    export(network, options.out)


if __name__ == "__main__":
    main()
