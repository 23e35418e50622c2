# SPDX-License-Identifier: ISC
"""live on bare samples in a named pipe."""

import os
import time

import pytest
from chords import pcm, samples, shown, wait_for_chord


@pytest.fixture
def fifo(tmp_path):
    os.mkfifo(path := tmp_path / "pipe: 1")
    return path


@pytest.fixture
def write(spawn, fifo, tmp_path):
    """Starts a writer that has no clock."""

    def start(data):
        (tmp_path / "song.raw").write_bytes(data)
        return spawn("dd", f"if={tmp_path}/song.raw", f"of={fifo}", "bs=1001", "conv=nocreat")

    return start


def test_writers_may_leave_within_a_sample_and_replace_the_pipe(chordlight, fifo, write, strip):
    live = chordlight.start("live", "--device", f"fifo:{fifo}", "--preview", "--to", strip.target())
    writer = write(pcm(["C", "C"], 1, 44100) + b"\1")
    wait_for_chord(live, "C")
    writer.wait()
    strip.wait_for_black()
    writer = write(pcm(["Dm", "Dm"], 1, 44100))
    wait_for_chord(live, "Dm")
    writer.wait()
    assert "lost" not in live.output

    fifo.unlink()
    live.wait_for("lost the sound device")
    os.mkfifo(fifo)
    write(pcm(["F#", "F#"], 9, 44100))
    wait_for_chord(live, "F#")
    assert live.stop() == 0


def test_a_writer_without_a_clock_is_held_to_the_music(chordlight, fifo, write):
    chordlight.start("live", "--device", f"fifo:{fifo}", "--format", "192000:16:2")
    start = time.monotonic()
    assert write(bytes(2 * 192000 * 4)).wait() == 0
    assert (
        time.monotonic() - start > 0.8
    )  # Up to a second may be caught up, and the pipe holds 0.1.


@pytest.mark.parametrize(
    "bits, scale, kind",
    [(16, 2**15, "<i2"), (24, 2**23, "<i4"), (32, 2**31, "<i4"), ("f", 1, "<f4")],
)
def test_each_format_gives_the_chosen_inputs(chordlight, fifo, write, bits, scale, kind):
    options = ("--format", f"8000:{bits}:3", "--inputs", "3, 2")
    live = chordlight.start("live", "--device", f"fifo:{fifo}", *options)
    write((scale * samples(["F#", "C", "C"], 30, 8000)).astype(kind).tobytes())
    wait_for_chord(live, "C")
    assert "F#" not in shown(live)


@pytest.mark.parametrize(
    "arguments, cause",
    [
        ("--device fifo:", "path is missing"),
        ("--device fifo:gone", "gone: No such file"),
        ("--device fifo:.", "not a FIFO"),
        ("--device fifo:. --format 44100:16", "RATE:BITS:CHANNELS"),
        ("--device fifo:. --format 44100:20:2", "RATE:BITS:CHANNELS"),
        ("--device fifo:. --format 44.1:16:2", "RATE:BITS:CHANNELS"),
        ("--device fifo:. --inputs 3,4", "no input 4, only 2"),
        ("--format 44100:16:2", "only for --device fifo"),
        ("--inputs 0,1", "such as 3,4"),
        ("--inputs 1,2,3", "such as 3,4"),
        ("--inputs 1,", "such as 3,4"),
    ],
)
def test_a_mistake_gets_its_cause(chordlight, no_sound, tmp_path, arguments, cause):
    assert cause in chordlight.refuse("live", *arguments.split(), env=no_sound, cwd=tmp_path)
