# SPDX-License-Identifier: ISC
"""Music with the notes that sound in it: OpenMSX played by FluidSynth, and labelled recordings."""

import csv
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Callable, Iterator

import mido
import numpy as np

from hearing import RATE_HZ

SONGS = Path("/usr/share/games/openttd/baseset/openmsx")
SOUNDFONT = Path("/usr/share/sounds/sf2/FluidR3_GM.sf2")
SECONDS = 30
LEAST_NOTE_COUNT = 10

# General MIDI, counted from 0.
DRUM_CHANNEL = 9
PITCHED_PROGRAMS = range(115)  # Wood blocks, drums and sound effects follow.
SUSTAIN = 64

Timeline = list[tuple[float, mido.Message]]


@dataclass
class Note:
    key: int
    start_seconds: float
    end_seconds: float = SECONDS
    is_pressed: bool = True


Song = tuple[np.ndarray, list[Note]]  # Mono samples, and their labels.


def opening(path: Path) -> Timeline:
    messages = list(mido.MidiFile(path, clip=True))
    times = np.cumsum([message.time for message in messages])
    return [
        (float(time), message)
        for time, message in zip(times, messages)
        if time < SECONDS and not message.is_meta and message.type != "sysex"
    ]


def channel_notes(timeline: Timeline) -> Iterator[Note]:
    """A note ends when its key and the pedal are both up, or when its key is struck again."""
    ringing: list[Note] = []
    is_pitched, is_sustained = True, False
    for time, message in timeline:
        is_key = message.type in ("note_on", "note_off")
        is_struck = message.type == "note_on" and message.velocity > 0
        if message.type == "program_change":
            is_pitched = message.program in PITCHED_PROGRAMS
        elif message.is_cc(SUSTAIN):
            is_sustained = message.value >= 64

        for note in ringing[:]:
            is_its_key = is_key and message.note == note.key
            note.is_pressed &= not is_its_key
            if (is_its_key and is_struck) or not (note.is_pressed or is_sustained):
                note.end_seconds = time
                ringing.remove(note)
                yield note
        if is_struck and is_pitched:
            ringing.append(Note(message.note, time))
    yield from ringing


def pitched_notes(timeline: Timeline) -> list[Note]:
    return [
        note
        for channel in set(range(16)) - {DRUM_CHANNEL}
        for note in channel_notes([event for event in timeline if event[1].channel == channel])
    ]


def render(timeline: Timeline, folder: Path) -> np.ndarray:
    # With the tempo at its default, half a second a beat, this makes a tick one millisecond.
    song = mido.MidiFile(ticks_per_beat=500)
    ticks = np.diff([round(1000 * time) for time, _ in timeline], prepend=0)
    track = song.add_track()
    track += (message.copy(time=int(tick)) for tick, (_, message) in zip(ticks, timeline))
    track.append(mido.MetaMessage("end_of_track", time=1000 * SECONDS - int(ticks.sum())))
    song.save(folder / "song.mid")

    # FluidSynth goes on while any note is held, so it is read only as far as needed.
    command = f"fluidsynth -niq -r {RATE_HZ} -o synth.dynamic-sample-loading=1 -T raw -O float -F -"
    arguments = [*command.split(), str(SOUNDFONT), str(folder / "song.mid")]
    size = SECONDS * RATE_HZ * 2 * 4
    with subprocess.Popen(arguments, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as synth:
        data = synth.stdout.read(size) if synth.stdout else b""
        synth.kill()
    if len(data) < size:
        raise SystemExit(f"accuracy: this gave too little sound: {' '.join(arguments)}")
    return np.frombuffer(data, "f4").reshape(-1, 2).sum(axis=1)


def rendered_songs(arrange: Callable[[Timeline], Timeline] = list) -> Iterator[Song]:
    """Leaves out a song of which the arrangement keeps too little."""
    paths = sorted(SONGS.glob("*.mid"))
    if not paths or not SOUNDFONT.exists():
        raise SystemExit("accuracy: the music is missing; run scripts/setup accuracy")
    with tempfile.TemporaryDirectory() as folder:
        for timeline in map(arrange, map(opening, paths)):
            if len(notes := pitched_notes(timeline)) >= LEAST_NOTE_COUNT:
                yield render(timeline, Path(folder)), notes


def read_labels(path: Path) -> list[Note]:
    try:
        rows = csv.DictReader(path.read_text("utf-8-sig").splitlines())
        return [
            Note(round(float(row["midi"])), float(row["onset_s"]), float(row["offset_s"]))
            for row in rows
        ]
    except (KeyError, TypeError, ValueError):
        raise SystemExit(f"accuracy: {path} must have numbers under onset_s, offset_s and midi")


def recordings(paths: list[Path]) -> Iterator[Song]:
    """Each has its labels beside it, in a CSV file of the same name."""
    for path in paths:
        if not (labels := path.with_suffix(".csv")).is_file():
            raise SystemExit(f"accuracy: there is no {labels}; put the labels of {path} there")
        options = f"-v error -ac 1 -ar {RATE_HZ} -f f32le -".split()
        done = subprocess.run(["ffmpeg", "-i", path.resolve(), *options], stdout=subprocess.PIPE)
        if done.returncode or not any(done.stdout):
            raise SystemExit(f"accuracy: {path} has no sound that ffmpeg can read")
        yield np.frombuffer(done.stdout, "f4"), read_labels(labels)
