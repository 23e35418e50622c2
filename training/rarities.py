# SPDX-License-Identifier: ISC
"""What composed music has too little of: pitches off the grid, and chords built note by note."""

import numpy as np
from numpy.random import Generator

import corpus
import voices
from compose import SECONDS, Part, Song, compose, line, pick, without_overlaps
from corpus import TIME, Clip
from sampler import Sampler
from voices import RATE

REACH = 0.6  # A note counts while the pitch is within this many semitones, so neighbours overlap.


def path(rng: Generator, sliding: bool) -> np.ndarray:
    """A pitch for each sample: held notes, joined by slides or by quick steps."""
    centre = pitch = rng.triangular(40, 68, 98)
    times, pitches = [0.0], [pitch]
    while times[-1] < SECONDS:
        leap = rng.normal(0.3 * (centre - pitch), 3)
        held = pick(rng, [0, rng.uniform(0.2, 1)]) if sliding else rng.uniform(0.6, 2)
        slide = abs(leap) * pick(rng, [0.08, 0.2, 0.5, 1]) if sliding else 0.02
        times += [times[-1] + held + 0.01, times[-1] + held + slide + 0.02]
        between = sliding and rng.random() < 0.6
        target = np.clip(round(pitch + leap), 36, 100) + between * pick(rng, [0.5, rng.random()])
        pitches += [pitch, target]
        pitch = target
    return np.interp(TIME, times, pitches)


def notes_along(pitches: np.ndarray) -> list[tuple[float, float, float]]:
    notes = []
    for pitch in range(int(pitches.min()), int(pitches.max()) + 2):
        edges = np.flatnonzero(
            np.diff(np.abs(pitches - pitch) < REACH, prepend=False, append=False)
        )
        notes += [(onset, offset, float(pitch)) for onset, offset in edges.reshape(-1, 2) / RATE]
    return notes


def bent_line(rng: Generator) -> Clip:
    sliding = rng.random() < 0.75
    pitches = path(rng, sliding)
    depth = pick(rng, [0, 0, 0.2]) if sliding else rng.uniform(0.4, 1)
    hertz = 440 * np.exp2((pitches + depth * voices.sine(rng.uniform(4.5, 7) * TIME) - 69) / 12)
    timbre = pick(rng, [voices.pure, voices.pure, voices.additive, voices.bodied, voices.fm])(rng)
    audio = timbre(hertz.max(), np.cumsum(hertz) / RATE, TIME.astype("f4"))
    return corpus.record(rng, corpus.unit(audio), solo=False), notes_along(pitches)


def bent_piece(rng: Generator, sampler: Sampler) -> Clip:
    if rng.random() < 0.6:
        return bent_line(rng)
    return corpus.play(rng, sampler, compose(rng), pick(rng, [-1, 1]) * rng.uniform(0.4, 0.5))


def built_chords(rng: Generator, sampler: Sampler) -> Clip:
    """A line whose notes often go on under the next, so an attack need not mean an end."""
    notes = line(Song(rng))
    up = int(rng.integers(0, max(1, 90 - max(note.pitch for note in notes))))
    held = []
    for index, note in enumerate(notes):
        last = notes[min(index + pick(rng, [0, 1, 1, 2, 3]), len(notes) - 1)]
        held.append(note._replace(offset=last.offset, pitch=note.pitch + up))
    role = pick(rng, ["line", "line", "arpeggio"])
    return corpus.play(rng, sampler, [Part(role, without_overlaps(held))], 0)
