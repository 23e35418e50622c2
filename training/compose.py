# SPDX-License-Identifier: ISC
"""Composes short pieces: bands, soloists, loose notes, and nothing at all."""

from dataclasses import dataclass
from typing import Callable, Iterator, NamedTuple, Sequence, TypeVar

from numpy.random import Generator

SECONDS = 12.0
T = TypeVar("T")

SCALES = [
    (0, 2, 4, 5, 7, 9, 11),
    (0, 2, 4, 5, 7, 9, 11),
    (0, 2, 3, 5, 7, 8, 10),
    (0, 2, 3, 5, 7, 8, 11),
    (0, 2, 4, 5, 7, 9, 10),
    (0, 2, 3, 5, 7, 9, 10),
]
# Chords as scale steps above the root, and as semitones for those from outside the scale.
SHAPES = [(0, 2, 4)] * 6 + [(0, 2, 4, 6)] * 2 + [(0, 4), (0, 3, 4), (0, 2, 4, 5), (0, 2, 4, 6, 8)]
BORROWED = [(0, 4, 7), (0, 3, 7), (0, 4, 7, 10), (0, 4, 7, 10), (0, 3, 6), (0, 4, 8), (0, 3, 6, 9)]


class Note(NamedTuple):
    onset: float
    offset: float
    pitch: int
    velocity: int


@dataclass
class Part:
    role: str
    notes: list[Note]


def pick(rng: Generator, choices: Sequence[T]) -> T:
    return choices[rng.integers(len(choices))]


class Song:
    """The metre and harmony that a piece's parts share."""

    def __init__(self, rng: Generator):
        self.rng = rng
        self.beat = 60 / rng.uniform(60, 190)
        self.bar = pick(rng, [4, 4, 4, 3])
        self.swing = pick(rng, [0, 0, 0, 1 / 6])
        self.looseness = pick(rng, [0, 0, 0.005, 0.015])
        self.start = pick(rng, [0, rng.uniform(0, 0.7)])
        self.beats = int(SECONDS / self.beat) + 1
        self.chord_beats = self.bar * pick(rng, [0.5, 1, 1, 1, 2])
        key = rng.integers(12)
        self.scale = [int(key + step) % 12 for step in pick(rng, SCALES)]
        self.chords = [self.new_chord() for _ in range(int(self.beats / self.chord_beats) + 8)]

    def new_chord(self) -> list[int]:
        degree = pick(self.rng, [0, 0, 0, 1, 2, 3, 3, 4, 4, 5, 6])
        if self.rng.random() < 0.25:
            return [(self.scale[degree] + step) % 12 for step in pick(self.rng, BORROWED)]
        return [self.scale[(degree + step) % 7] for step in pick(self.rng, SHAPES)]

    def chord(self, beat: float) -> list[int]:
        return self.chords[int(beat / self.chord_beats)]

    def time(self, beat: float) -> float:
        late = self.swing if abs(beat % 1 - 0.5) < 0.01 else 0
        return self.start + (beat + late) * self.beat

    def note(self, beat: float, length: float, pitch: int, delay: float = 0) -> Note:
        onset = max(0, self.time(beat) + delay + self.rng.normal(0, self.looseness))
        offset = max(onset + 0.04, self.time(beat + length))
        return Note(onset, offset, pitch, int(self.rng.integers(68, 116)))

    def rhythm(self, lengths: list[float], rests: float) -> Iterator[tuple[float, float]]:
        """Yields each note's beat and length, from bars that mostly repeat."""
        pattern: list[tuple[float, float]] = []
        for bar in range(0, self.beats, self.bar):
            if not pattern or self.rng.random() < 0.4:
                pattern, at = [], 0.0
                while at < self.bar - 0.01:
                    length = min(pick(self.rng, lengths), self.bar - at)
                    if self.rng.random() >= rests:
                        pattern.append((at, length))
                    at += length
            yield from ((bar + at, length) for at, length in pattern)


def above(low: int, pitch_class: int) -> int:
    return low + (pitch_class - low) % 12


def voicing(rng: Generator, chord: list[int], low: int, spread: float) -> list[int]:
    pitches = {above(low, c) + 12 * (rng.random() < spread) for c in chord}
    if rng.random() < spread:
        pitches |= {above(max(low - 12, 36), chord[0]), above(low + 7, pick(rng, chord))}
    return sorted(pitches)


def bass(song: Song) -> list[Note]:
    rng = song.rng
    low, hold, walk = int(rng.integers(24, 41)), rng.uniform(0.5, 1.15), pick(rng, [0, 0.3, 0.8])
    lengths: list[float] = pick(
        rng, [[1], [0.5], [2, 4], [1, 2], [0.5, 1, 1.5], [0.25, 0.5, 0.75, 1]]
    )
    notes = []
    for beat, length in song.rhythm(lengths, pick(rng, [0, 0, 0.3])):
        chord = song.chord(beat)
        tone = pick(rng, chord * 4 + song.scale) if rng.random() < walk else chord[0]
        pitch = above(low, tone) + 12 * (rng.random() < 0.1)
        notes.append(song.note(beat, length * min(hold, 1), pitch))
    return notes


def chords(song: Song) -> list[Note]:
    rng = song.rng
    low, hold = int(rng.integers(45, 69)), min(rng.uniform(0.35, 1.4), 1)
    spread, strum = pick(rng, [0, 0, 0.3, 0.6]), pick(rng, [0, 0, 0.008, 0.025])
    lengths: list[float] = pick(rng, [[1], [0.5], [2], [0.5, 1, 1.5], [1, 2, 3], [0.25, 0.5, 1]])
    voicings = {tuple(chord): voicing(rng, chord, low, spread) for chord in song.chords}
    return [
        song.note(beat, length * hold, pitch, strum * string)
        for beat, length in song.rhythm(lengths, pick(rng, [0, 0.2, 0.5]))
        for string, pitch in enumerate(voicings[tuple(song.chord(beat))])
    ]


def pad(song: Song) -> list[Note]:
    low, spread = int(song.rng.integers(45, 74)), pick(song.rng, [0, 0.4])
    return [
        song.note(index * song.chord_beats, song.chord_beats, pitch)
        for index, chord in enumerate(song.chords)
        for pitch in voicing(song.rng, chord, low, spread)
    ]


def arpeggio(song: Song) -> list[Note]:
    rng = song.rng
    low, ring = int(rng.integers(40, 76)), pick(rng, [0.7, 1, 1, 2, 4])
    notes = []
    for beat, length in song.rhythm(pick(rng, [[0.25], [0.5], [0.5], [1 / 3], [1]]), 0.05):
        pitch = above(low, pick(rng, song.chord(beat))) + 12 * (rng.random() < 0.35)
        until_change = song.chord_beats - beat % song.chord_beats
        notes.append(song.note(beat, min(length * ring, max(until_change, length)), pitch))
    return notes


def melody(song: Song) -> list[Note]:
    rng = song.rng
    centre = pitch = int(rng.triangular(43, 70, 90))
    hold, doubled = min(rng.uniform(0.6, 1.6), 1), pick(rng, [0, 0, 0, 0.3, 1])
    lengths: list[float] = pick(
        rng, [[0.5], [0.25, 0.5], [0.25, 0.5, 1], [0.5, 1, 1.5, 2], [1, 2, 3], [0.5, 1]]
    )
    notes = []
    for beat, length in song.rhythm(lengths, pick(rng, [0, 0.1, 0.3])):
        allowed = song.chord(beat) if rng.random() < 0.45 else song.scale
        aim = pitch + rng.normal(0.25 * (centre - pitch), pick(rng, [2, 3, 3, 7]))
        near = [p for p in range(36, 101) if p % 12 in allowed or rng.random() < 0.06]
        pitch = min(near, key=lambda p: abs(p - aim) + (p == pitch))
        notes.append(song.note(beat, length * hold, pitch))
        if rng.random() < doubled:
            lower = [p for p in range(pitch - 12, pitch - 2) if p % 12 in song.chord(beat)]
            notes.append(song.note(beat, length * hold, pick(rng, lower or [pitch - 12])))
    return notes


def loose(song: Song) -> list[Note]:
    """Single notes, intervals and clusters in no key, over the whole range."""
    rng, notes, now = song.rng, [], song.start
    sizes, gaps = pick(rng, [[1], [1], [1, 2], [2], [2, 3, 4]]), pick(rng, [0, 0, 0.5, 1])
    pitch = int(rng.integers(36, 90))
    while now < SECONDS:
        length = rng.uniform(0.25, pick(rng, [0.8, 2.0]))
        leap = rng.random() < 0.3 or not 26 <= pitch <= 105
        pitch = int(rng.integers(24, 108) if leap else pitch + rng.integers(-9, 10))
        tone = pitch
        for _ in range(pick(rng, sizes)):
            notes.append(
                Note(now, now + length, min(max(tone, 24), 107), int(rng.integers(80, 110)))
            )
            tone += pick(rng, [1, 1, 1, 2, 2, 3, 3, 4, 4, 5, 6, 7, 8, 9, 11, 16, 19])
        now += length + (rng.uniform(0.1, 1.2) if rng.random() < gaps else 0)
    return notes


def line(song: Song) -> list[Note]:
    """One held note after another, without a gap."""
    rng, notes, now = song.rng, [], song.start
    pitch = centre = int(rng.triangular(24, 46, 92))
    while now < SECONDS:
        length = rng.uniform(0.36, 0.9)
        step = int(rng.integers(1, 10)) * (1 if rng.normal(centre, 5) > pitch else -1)
        pitch = max(pitch + step, 24)
        notes.append(Note(now, now + length, pitch, int(rng.integers(90, 110))))
        now += length
    return notes


def drums(song: Song) -> list[Note]:
    """General MIDI percussion, where the pitch names the instrument."""
    rng = song.rng
    lines: list[tuple[int, list[float], float]] = [
        (pick(rng, [35, 36]), [0.5, 1, 1, 1.5, 2], 0.1),
        (pick(rng, [37, 38, 38, 39, 40]), pick(rng, [[1], [0.25, 0.5, 1]]), 0.5),
        (pick(rng, [42, 42, 44, 46, 51, 54, 69, 70]), pick(rng, [[0.25], [0.5], [1]]), 0.1),
        (pick(rng, [49, 52, 55, 57]), [4], 0.7),
    ]
    lines += [(int(rng.integers(41, 82)), [0.25, 0.5, 1], 0.7) for _ in range(rng.integers(4))]
    lines += [(tom, [0.25, 0.5], 0.85) for tom in (41, 45, 48) if rng.random() < 0.25]
    return [
        song.note(beat, 0.25, key)
        for key, lengths, rests in lines
        for beat, _ in song.rhythm(lengths, rests)
    ]


Writer = Callable[[Song], list[Note]]

# Each ensemble's share of the corpus, and the chance that each of its parts plays.
ENSEMBLES: list[tuple[float, list[tuple[Writer, float]]]] = [
    (
        0.42,
        [
            (drums, 0.8),
            (bass, 0.9),
            (chords, 0.75),
            (chords, 0.2),
            (pad, 0.3),
            (arpeggio, 0.25),
            (melody, 0.8),
            (melody, 0.3),
        ],
    ),
    (0.19, [(melody, 1), (melody, 0.15), (drums, 0.05)]),
    (0.08, [(chords, 1), (bass, 0.6), (melody, 0.3)]),
    (0.04, [(arpeggio, 1), (melody, 0.3)]),
    (0.02, [(bass, 1), (drums, 0.6)]),
    (0.12, [(loose, 1)]),
    (0.08, [(line, 1)]),
    (0.05, [(drums, 0.4)]),
]


def compose(rng: Generator) -> list[Part]:
    song = Song(rng)
    _, players = ENSEMBLES[rng.choice(len(ENSEMBLES), p=[share for share, _ in ENSEMBLES])]
    parts = []
    for write, chance in players:
        if rng.random() < chance:
            start = rng.uniform(0, 6) if len(players) > 3 and rng.random() < 0.25 else 0
            end = rng.uniform(6, SECONDS) if rng.random() < 0.15 else SECONDS
            notes = [note for note in write(song) if start <= note.onset < end]
            parts.append(Part(write.__name__, without_overlaps(notes)))
    return [part for part in parts if part.notes]


def without_overlaps(notes: list[Note]) -> list[Note]:
    """Ends each note where its key is next struck, as an instrument would."""
    next_onset: dict[int, float] = {}
    kept = []
    for note in sorted(notes, reverse=True):
        offset = min(note.offset, next_onset.get(note.pitch, SECONDS))
        if offset > note.onset + 0.02:
            kept.append(note._replace(offset=offset))
            next_onset[note.pitch] = note.onset
    return kept[::-1]
