# SPDX-License-Identifier: ISC
"""Arranges a piece in a style: its clock, harmony, sections and parts."""

from typing import Callable, Iterator, NamedTuple, Sequence, TypeVar

import numpy as np
from numpy.random import Generator

from rhythm.styles import STYLES

SECONDS = 20.0
T = TypeVar("T")

SCALES = [(0, 2, 4, 5, 7, 9, 11), (0, 2, 3, 5, 7, 8, 10), (0, 2, 3, 5, 7, 9, 10)]
KICK, CRASH, OPEN_HAT = 36, 49, 46
TOMS = [50, 48, 47, 45, 43, 41]
LINES = "x.x. xxxx x.6. 7.5.6.5.6.5.6.5. x...6.3.7...5.3. x..5..6.3.5.5.3. 6454 x.......6...4..."


class Stroke(NamedTuple):
    beat: float
    length: float  # In beats.
    pitch: int
    strength: float


def pick(rng: Generator, choices: Sequence[T]) -> T:
    return choices[rng.integers(len(choices))]


class Piece:
    """What the parts share. In rubato the beats wander so far that none is there to follow."""

    def __init__(self, rng: Generator, rubato: bool):
        self.rng, self.rubato = rng, rubato
        shares = np.array([style.share for style in STYLES.values()])
        styles = list(STYLES.values())
        self.style = style = styles[rng.choice(len(styles), p=shares / shares.sum())]
        self.bar, self.division = style.bar, style.division
        self.machine = rng.random() < (0.9 if style.sound == "machine" else 0.2)
        self.looseness = 0 if self.machine else rng.uniform(0.003, 0.017)
        self.swung = pick(rng, [1, 0.5]) if style.bpm[0] > 75 and style.sound != "machine" else 0.5
        self.swing = rng.uniform(0.55, 0.67) if rng.random() < style.swing else 0.5

        slowest, fastest = style.bpm
        self.bpm = slowest * (fastest / slowest) ** rng.beta(1.4, 1.4)
        period = 60 / self.bpm
        self.bars = int(1.3 * SECONDS / period / self.bar) + 10
        self.beat_times = self.clock(period)
        self.section_bars = pick(rng, [4, 8, 8, 16])
        self.scale = (np.array(pick(rng, SCALES)) + rng.integers(12)) % 12
        self.chord_beats = self.bar * pick(rng, [1, 1, 1, 1, 1, 2, 2, 4, 2 / self.bar])
        self.chord_beats = self.bar if self.bar == 3 and self.chord_beats < 3 else self.chord_beats
        self.push = pick(rng, [0, 0, 0, 0, 1 / 3 if self.division == 3 else 0.5])
        loop = rng.choice([0, 0, 1, 2, 3, 3, 4, 4, 5, 5, 6], pick(rng, [1, 2, 4, 4, 4, 4, 8, 16]))
        self.degrees = np.resize(loop, 2 * self.bars + 8)

    def clock(self, period: float) -> np.ndarray:
        rng, count = self.rng, self.bars * self.bar + 1
        sway = 0 if self.machine else pick(rng, [0.002, 0.005, 0.012])
        stretch = np.cumsum(rng.normal(0, sway / 2, count)) + rng.normal(0, sway, count)
        if self.style.sound == "acoustic" and not self.machine and rng.random() < 0.3:
            # Phrases press on in the middle, and broaden at the end.
            phrase = np.arange(count) / (pick(rng, [2, 4, 4, 8]) * self.bar) % 1
            stretch += rng.uniform(0, 0.4) * (phrase - 0.4) ** 2 + rng.normal(0, 0.015, count)
        if self.rubato:
            stretch = rng.normal(0.3, rng.uniform(0.3, 0.6), count)
        times = np.r_[0, np.cumsum(period * np.exp(stretch))]
        from_the_top = rng.random() < 0.2
        return times - (-rng.uniform(0, 2) if from_the_top else times[8 * self.bar] * rng.random())

    def seconds(self, beats: np.ndarray) -> np.ndarray:
        whole, part = np.divmod(beats / self.swung, 1)
        beats = (whole + np.interp(part, [0, 0.5, 1], [0, self.swing, 1])) * self.swung
        return np.interp(beats, np.arange(len(self.beat_times)), self.beat_times)

    def chord(self, beat: float, size: int = 3) -> list[int]:
        """Every other change of chord may come just before its beat."""
        index = int((beat + self.push + 0.01) / self.chord_beats)
        index = index if index % 2 else int((beat + 0.01) / self.chord_beats)
        return [int(self.scale[(self.degrees[index] + 2 * i) % 7]) for i in range(size)]

    def figure(self, figures: str, variety: float) -> Iterator[tuple[float, float, float]]:
        """Yields each stroke's beat, room and strength, from bars that mostly repeat."""
        rng, slots = self.rng, self.bar * self.division
        accent, struck = rng.uniform(0, 0.5), []
        for bar in range(self.bars):
            if bar % self.section_bars == 0 and (not bar or rng.random() < 0.5):
                marks = pick(rng, figures.split()).replace(".", "0")
                chances = np.resize([1 if m == "x" else int(m) / 10 for m in marks], slots)
                usual = rng.random((pick(rng, [1, 2, 2, 4]), slots))
            dice = np.where(rng.random(slots) < variety, rng.random(slots), usual[bar % len(usual)])
            struck += [(bar * slots + i, chances[i]) for i in np.flatnonzero(dice < chances)]
        for (slot, chance), (after, _) in zip(struck, struck[1:]):
            weak = (slot % self.division > 0) + (slot % 2 if self.division == 4 else 0)
            strength = (1 - accent) ** (weak + 0.3 * (slot % slots > 0)) * (0.7 + 0.3 * chance)
            yield slot / self.division, (after - slot) / self.division, strength

    def lines(self) -> str:
        return LINES if self.division == 4 else "x.x xxx 7.5 6.46.5 x..5.3 635"

    def until_change(self, beat: float) -> float:
        return self.chord_beats - beat % self.chord_beats


def above(low: int, pitch_class: int) -> int:
    return low + (pitch_class - low) % 12


def drums(piece: Piece) -> list[Stroke]:
    rng, style = piece.rng, piece.style
    variety = pick(rng, [0, 0.05]) if piece.machine else rng.uniform(0.05, 0.4)
    snare = pick(rng, [38, 38, 40, 40, 39 if piece.machine else 38, 37])
    cymbal = pick(rng, [42, 42, 51, 46, 57] if style.sound == "heavy" else [42, 42, 42, 51, 69, 54])
    lines = [(KICK, style.kick, 0.95), (snare, style.snare, 0.93), (cymbal, style.cymbal, 0.9)]
    if piece.division == 4:
        lines += [(OPEN_HAT, "..x. ..............7. ......5.", 0.3)]
    lines += [(int(rng.integers(54, 78)), piece.lines() + " 3333", 0.15) for _ in range(2)]
    strokes = [
        Stroke(beat, 8, key, strength**2 if key == snare else strength)
        for key, figures, chance in lines
        if rng.random() < chance
        for beat, _, strength in piece.figure(figures, variety)
    ]
    phrase, fills = pick(rng, [4, 4, 8]) * piece.bar, rng.random()
    for end in range(phrase, piece.bars * piece.bar, phrase):
        if rng.random() < fills:
            start, keys = end - pick(rng, [1, 1, 2, 2, 4]), pick(rng, [TOMS, [38], [38, *TOMS]])
            strokes = [s for s in strokes if s.pitch == KICK or not start <= s.beat < end]
            beats = np.arange(start, end - 0.01, 1 / pick(rng, [piece.division] * 2 + [2]))
            for i, beat in enumerate(beats):
                if rng.random() < 0.85:
                    key = keys[i * len(keys) // len(beats)]
                    strokes.append(Stroke(beat, 8, key, rng.uniform(0.5, 1)))
        if rng.random() < fills + 0.2:
            strokes.append(Stroke(end, 8, CRASH, 1))
    return strokes


def bass(piece: Piece) -> list[Stroke]:
    rng, strokes = piece.rng, []
    low, hold, walk = int(rng.integers(26, 38)), rng.uniform(0.5, 1.3), pick(rng, [0, 0.3, 0.8])
    for beat, room, strength in piece.figure(piece.style.bass, pick(rng, [0, 0.2])):
        chord = piece.chord(beat, 4)
        pitch = above(low, chord[0])
        if beat % piece.bar and rng.random() < walk:
            pitch = pick(rng, [pitch + 12, above(low, chord[2]), above(low, pick(rng, chord))])
        strokes.append(Stroke(beat, room * min(hold, 1), pitch, strength))
    return strokes


def chords(piece: Piece) -> list[Stroke]:
    rng = piece.rng
    low, size, strum = int(rng.integers(48, 66)), pick(rng, [3, 3, 4]), pick(rng, [0, 0, 0.015])
    hold, longest = min(rng.uniform(0.4, 1.6), 1), pick(rng, [0.25, 0.5, 4, 4])
    return [
        Stroke(beat + strum * (i - 1), min(room * hold, longest), above(low, tone), strength)
        for beat, room, strength in piece.figure(piece.style.chords, pick(rng, [0, 0.2]))
        for i, tone in enumerate(piece.chord(beat, size))
    ]


def riff(piece: Piece) -> list[Stroke]:
    """Power chords, some of them muted with the palm."""
    rng, strokes = piece.rng, []
    low, moves, muted = int(rng.integers(35, 43)), pick(rng, [0, 0.2, 0.5]), pick(rng, [0, 0.8])
    turns = rng.random((2, 2 * piece.bar * piece.division))
    for beat, room, strength in piece.figure(piece.style.chords, 0.05):
        move, mute = turns[:, round(beat * piece.division) % turns.shape[1]]
        root = above(low, piece.scale[int(mute * 7)] if move < moves else piece.chord(beat)[0])
        length = room * (0.6 if mute < muted and beat % piece.bar else 1)
        strokes += [Stroke(beat, length, root + step, strength) for step in (0, 7)]
    return strokes


def pad(piece: Piece) -> list[Stroke]:
    low = int(piece.rng.integers(48, 70))
    return [
        Stroke(beat, piece.chord_beats, above(low, tone), 1)
        for beat in np.arange(0, piece.bars * piece.bar, piece.chord_beats)
        for tone in piece.chord(beat)
    ]


def arpeggio(piece: Piece) -> list[Stroke]:
    rng, strokes = piece.rng, []
    low, ring = int(rng.integers(45, 72)), pick(rng, [0.6, 1, 2, 4])
    order = [0, *rng.integers(1, 6, pick(rng, [2, 3, 3, 3, 7, 7]))]
    figures = "x.x. x.x. xxxx x.xx 8686" if piece.division == 4 else "xxx x.x"
    for i, (beat, room, strength) in enumerate(piece.figure(figures, 0)):
        chord, step = piece.chord(beat), order[i % len(order)]
        pitch = above(above(low, chord[0]), chord[step % 3]) + 12 * (step // 3)
        length = min(room * ring, max(piece.until_change(beat), room))
        strokes.append(Stroke(beat, length, pitch, strength))
    return strokes


def melody(piece: Piece) -> list[Stroke]:
    rng, strokes = piece.rng, []
    centre = pitch = int(rng.integers(55, 80))
    hold, breath = min(rng.uniform(0.6, 1.6), 1), pick(rng, [0, 1, 2, 4])
    for beat, room, strength in piece.figure(piece.lines(), rng.uniform(0.1, 1)):
        is_chord_tone = rng.random() < (0.3 if beat % 1 else 0.7)
        tones = piece.chord(beat) if is_chord_tone else list(piece.scale)
        aim = pitch + rng.normal(0.3 * (centre - pitch), 3)
        pitch = min((above(int(aim) - 6, int(tone)) for tone in tones), key=lambda p: abs(p - aim))
        if -(beat + 1) % (2 * piece.bar) >= breath:
            strokes.append(Stroke(beat, room * hold, pitch, strength**0.5))
    return strokes


def rap(piece: Piece) -> list[Stroke]:
    rng = piece.rng
    figures = "8677 7777 8585" if piece.division == 4 and piece.bpm < 125 else piece.lines()
    return [
        Stroke(beat, min(room, 0.5), 0, rng.uniform(0.5, 1))
        for beat, room, _ in piece.figure(figures, 1)
    ]


def arrange(piece: Piece) -> dict[str, list[Stroke]]:
    """Returns the parts by role. Each may sit out a section."""
    rng, sound = piece.rng, piece.style.sound
    players: list[tuple[Callable[[Piece], list[Stroke]], float]] = [
        (drums, 0 if piece.rubato else piece.style.drummer),
        (bass, 0.9),
        (chords, 0.2 if sound == "heavy" else 0.8),
        (riff, {"heavy": 1, "band": 0.25}.get(sound, 0)),
        (pad, 0.5 if sound == "machine" else 0.3),
        (arpeggio, 0.45 if sound == "machine" else 0.25),
        (melody, 0.85 - piece.style.rapper),
        (rap, piece.style.rapper),
    ]
    thinning = 0.5 if piece.rubato else pick(rng, [1] * 6 + [0.5])
    writers = [write for write, chance in players if rng.random() < chance * thinning]
    if not piece.rubato and not {drums, chords, riff, arpeggio} & set(writers):
        writers.append(pick(rng, [drums, chords, arpeggio]))

    if not piece.rubato and rng.random() < 0.04:
        writers = [drums]

    # The whole band may stop, just after a downbeat, and come back in on a later one.
    stop = pick(rng, [0] * 14 + [1, 1, 2]) * piece.bar - 0.25
    parts = {}
    for write in writers or [melody]:
        rests = rng.random(piece.bars) < (0.12 if len(writers) > 2 else 0)
        section = piece.section_bars * piece.bar
        parts[write.__name__] = [
            stroke
            for stroke in write(piece)
            if not rests[int(stroke.beat / section)] and -(stroke.beat + 0.1) % section > stop
        ]
    return parts
