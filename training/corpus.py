# SPDX-License-Identifier: ISC
"""Renders composed pieces as they might reach a microphone or a master bus."""

from pathlib import Path
from typing import Callable

import numpy as np
from numpy.random import Generator
from scipy import fft

import voices
from compose import SECONDS, Part, compose, pick
from sampler import Sampler
from voices import LENGTH, RATE

PADDED = 3 * 2**17  # Room for the reverb's tail, at a size that transforms quickly.
HERTZ = np.maximum(fft.rfftfreq(PADDED, 1 / RATE), 10).astype("f4")
OCTAVES = np.log2(HERTZ / 500)
TIME = np.arange(LENGTH) / RATE

# Audio, and the onset, offset and exact pitch of each of its notes.
Clip = tuple[np.ndarray, list[tuple[float, float, float]]]
Maker = Callable[[Generator, Sampler], Clip]


def decibels(gain_db: float | np.ndarray) -> np.ndarray:
    return np.exp(np.asarray(gain_db, "f4") * np.float32(np.log(10) / 20))


def unit(audio: np.ndarray) -> np.ndarray:
    return audio / max(float(audio.std()), 1e-9)


def perform(rng: Generator, sampler: Sampler, parts: list[Part], detune: float) -> np.ndarray:
    own_share = pick(rng, [0, 0, 0, 0.3, 1]) if len(parts) > 2 else 0.5
    own_share = 0.8 if any(part.role == "line" for part in parts) else own_share
    own = [part for part in parts if rng.random() < own_share]
    sampled = [part for part in parts if part not in own]
    mix = np.zeros(LENGTH, "f4")
    if sampled:
        mix += unit(sampler.play(rng, sampled, detune)) * len(sampled) ** 0.5
    for part in own:
        if part.role == "drums":
            audio = voices.play_drums(rng, part.notes)
        else:
            audio = voices.play(rng, part.notes, part.role, detune)
        mix += unit(audio) * decibels(rng.normal(0, 3))
    return unit(mix)


def equaliser(rng: Generator) -> np.ndarray:
    curve = np.interp(OCTAVES, np.linspace(-5, 5, 12), rng.normal(0, 3, 12))
    low_cut_hz = pick(rng, [10, 10, 40, 80, 200])
    return decibels(curve + rng.normal(0, 1.5) * OCTAVES) / (1 + (low_cut_hz / HERTZ) ** 2)


def room(rng: Generator) -> np.ndarray:
    seconds = TIME[: 3 * RATE]
    tail = rng.standard_normal(len(seconds)) * decibels(-60 * seconds / rng.uniform(0.2, 2.4))
    tail[: int(rng.uniform(0.002, 0.025) * RATE)] = 0
    tail *= decibels(rng.uniform(-18, 4)) / np.linalg.norm(tail)
    tail[0] = 1
    return fft.rfft(tail.astype("f4"), PADDED)


def noise(rng: Generator) -> np.ndarray:
    """From white to brown, with its own colouring."""
    spectrum = rng.standard_normal(2 * len(HERTZ), "f4").view("c8")
    shape = decibels(pick(rng, [0, -3, -3, -6]) * np.maximum(OCTAVES, -rng.uniform(2, 5)))
    if rng.random() < 0.5:
        shape *= equaliser(rng)
    return unit(fft.irfft(spectrum * shape)[:LENGTH])


def hum(rng: Generator, is_thin: bool) -> np.ndarray:
    """Thin hum is a buzz, whose lowest partials are too weak for the analyser's own test."""
    hz = pick(rng, [50, 60]) + rng.normal(0, 0.05)
    k = np.arange(1, pick(rng, [10, 40, 80] if is_thin else [3, 4, 6, 10, 40]) + 1)
    amplitudes = k ** -rng.uniform(0.5, 2) * decibels(rng.normal(0, 4, len(k)))
    amplitudes /= 1 + (is_thin * rng.uniform(5, 12) / k) ** 3
    amplitudes[1::2] *= pick(rng, [1, 1, 0.1, 0])
    return voices.table_wave(rng, amplitudes, hz * TIME)


def record(rng: Generator, audio: np.ndarray, solo: bool) -> np.ndarray:
    response = equaliser(rng) if rng.random() < 0.6 else 1
    if rng.random() < (0.55 if solo else 0.3):
        response = response * room(rng)
    if not np.isscalar(response):
        audio = unit(fft.irfft(fft.rfft(audio, PADDED) * response)[:LENGTH])
    if rng.random() < 0.08:
        drive = rng.uniform(0.2, 0.7)
        audio = np.tanh(drive * audio) / drive
    if rng.random() < 0.25:
        audio = audio * decibels(np.interp(TIME, np.linspace(0, SECONDS, 7), rng.normal(0, 7, 7)))

    empty = not audio.any()
    noise_db = rng.uniform(-60, -18)
    if empty or rng.random() < 0.4:
        audio = audio + noise(rng) * decibels(noise_db)
    if rng.random() < (0.7 if empty else 0.07):
        # Bare, full hum is a bass note to the network, and is left to the analyser's test.
        is_thin = rng.random() < 0.5
        hum_db = (
            noise_db + rng.uniform(-15, 30 if is_thin else 0) if empty else rng.uniform(-50, -25)
        )
        audio = audio + hum(rng, is_thin) * decibels(hum_db)
    return audio / max(float(np.abs(audio).max()), 1e-9)


def play(rng: Generator, sampler: Sampler, parts: list[Part], detune: float) -> Clip:
    solo = len(parts) <= 2 and all(part.role != "line" for part in parts)
    audio = record(rng, perform(rng, sampler, parts, detune), solo)
    pitched = [note for part in parts if part.role != "drums" for note in part.notes]
    return audio, [(note.onset, note.offset, note.pitch + detune) for note in pitched]


def piece(rng: Generator, sampler: Sampler) -> Clip:
    parts = compose(rng)
    far_out = rng.random() < 0.12
    detune = rng.uniform(-0.55, 0.55) if far_out else pick(rng, [0, rng.normal(0, 0.08)])
    return play(rng, sampler, parts, detune)


def render(folder: Path, seed: int, indices: range, make: Maker) -> list[Path]:
    """Writes the clips that `folder` lacks, and returns them all."""
    folder.mkdir(parents=True, exist_ok=True)
    paths = [folder / f"{seed}-{index:05}.npz" for index in indices]
    sampler = None
    for index, path in zip(indices, paths):
        if not path.exists():
            sampler = sampler or Sampler()
            audio, notes = make(np.random.default_rng([seed, index]), sampler)
            unfinished = path.with_suffix(".part.npz")
            np.savez(
                unfinished, audio=audio.astype("f2"), notes=np.array(notes, "f4").reshape(-1, 3)
            )
            unfinished.rename(path)
    return paths
