# SPDX-License-Identifier: ISC
"""A day of music, unpaced, through the plugin, every look and three outputs on loopback.

The default of 25 hours takes the count of samples past 32 bits. SOAK_MINUTES sets another length.
"""

import os
import select
import socket
import struct
import time
from pathlib import Path

import numpy as np
import pytest
from support.stage import read_message

RATE_HZ = 48000
MINUTES = int(os.environ.get("SOAK_MINUTES", 25 * 60))
CHORD_SECONDS = 2
PIXEL_COUNT = 12
SURFACE = (Path(__file__).parents[1] / "surface" / "surface.txt").read_text().splitlines()
LOOKS = [line.split()[1] for line in SURFACE if line.startswith("look ")]

# 16-bit stereo, of a length that is not known.
WAV_HEADER = b"RIFF\xff\xff\xff\xffWAVEfmt "
WAV_HEADER += (
    struct.pack("<IHHIIHH", 16, 1, 2, RATE_HZ, 4 * RATE_HZ, 4, 16) + b"data\xff\xff\xff\xff"
)


def compose_minute():
    """Returns plucked triads over a bass and noisy beats, and which classes each chord has."""
    generator = np.random.default_rng(1)
    seconds = np.arange(CHORD_SECONDS * RATE_HZ) / RATE_HZ
    sounding = np.zeros((60 // CHORD_SECONDS, 12), bool)
    chords = []
    for classes in sounding:
        root = 55 + generator.integers(12)
        sound = generator.normal(0, 1, len(seconds)) * np.exp(-40 * (seconds % 0.5))
        for pitch in root - 12, root, root + generator.integers(3, 5), root + 7:
            classes[pitch % 12] = True
            angle = 2 * np.pi * 440 * 2 ** ((pitch - 69) / 12) * seconds
            sound += np.exp(-seconds / 2) * sum(np.sin(n * angle) / n for n in range(1, 7))
        chords.append(sound)
    samples = np.concatenate(chords)
    return np.repeat(samples * 20000 / abs(samples).max(), 2).astype("<i2").tobytes(), sounding


class Tap:
    """A loopback port that keeps packets only while it is watched. The kernel drops the rest."""

    def __init__(self, cleanup):
        self._socket = cleanup.enter_context(socket.socket(socket.AF_INET, socket.SOCK_DGRAM))
        self._socket.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 1 << 22)
        self._socket.bind(("127.0.0.1", 0))
        self.place = f"127.0.0.1:{self._socket.getsockname()[1]}"

    def read(self):
        while select.select([self._socket], [], [], 0)[0]:
            yield self._socket.recv(2048)


def watch_minute(pipe, audio, taps):
    """Plays a minute slowly enough to lose no packet, and returns those of each tap."""
    time.sleep(1)
    for tap in taps:
        list(tap.read())
    packets = [[] for _ in taps]
    step = len(audio) // 300
    for start in range(0, len(audio), step):
        pipe.write(audio[start : start + step])
        time.sleep(0.02)
        for tap, kept in zip(taps, packets):
            kept += tap.read()
    return packets


def score(frames, sounding, minute):
    """Judges the notes in OSC frames against those that were played."""
    messages = [read_message(frame) for frame in frames]
    positions = np.array([message.position for message in messages])
    levels = np.array([message.levels for message in messages])

    # While the pipe pauses, the show repeats its last frame and then sends silence.
    positions, firsts = np.unique(positions, return_index=True)
    is_news = positions // (60 * RATE_HZ) == minute
    positions, levels = positions[is_news], levels[firsts][is_news]
    assert len(positions) > 1700
    truth = sounding[positions // (CHORD_SECONDS * RATE_HZ) % len(sounding)]
    lit = levels > 0.3
    return {
        "f_measure": 2 * (lit & truth).sum() / (lit.sum() + truth.sum()),
        "true_light": levels[truth].sum() / levels.sum(),
    }


def measure(packets, sounding, minute):
    frames, pictures, universes = packets
    marks = score(frames, sounding, minute)
    channels = np.array([list(packet[10:]) for packet in pictures]) / 255
    for look, part in zip(LOOKS, np.hsplit(channels, len(LOOKS))):
        marks[f"{look} light"] = part.mean()
        marks[f"{look} motion"] = abs(np.diff(part, axis=0)).mean()
    marks["lamps light"] = np.mean([list(packet[126:142]) for packet in universes]) / 255
    return marks | {"pictures": len(pictures)}


def usage(pid):
    """Returns the resident KiB that are no file's, and the numbers of descriptors and threads."""
    process = Path("/proc", str(pid))
    kib = int((process / "status").read_text().split("RssAnon:")[1].split()[0])
    return kib, len(os.listdir(process / "fd")), len(os.listdir(process / "task"))


def write_rig(path, frames, pictures, universes):
    text = f"[rig]\nfps = 30\n[relay frames]\nto = osc://{frames.place}\n"
    for look in LOOKS:
        text += f"[strip {look}]\nto = ddp://{pictures.place}\n"
        text += f"pixels = {PIXEL_COUNT}\nlook = {look}\ndelay = 20 ms\n"
    text += f"[dmx lamps]\nto = sacn://{universes.place}\naddress = 1\ncount = 4\n"
    path.write_text(text + "channels = dimmer, red, green, blue\n")
    return path


def test_a_day_leaves_nothing_behind_and_ends_as_it_began(chordlight, cleanup, tmp_path):
    audio, sounding = compose_minute()
    taps = [Tap(cleanup) for _ in range(3)]
    player = chordlight.start("play", "-", "--fast", "--rig", write_rig(tmp_path / "a.ini", *taps))
    pipe, pid = player.popen.stdin, player.popen.pid
    pipe.write(WAV_HEADER)

    first = measure(watch_minute(pipe, audio, taps), sounding, 0)
    usages = [usage(pid)]
    second = measure(watch_minute(pipe, audio, taps), sounding, 1)
    for _ in range(MINUTES - 3):
        pipe.write(audio)
        usages.append(usage(pid))
    last = measure(watch_minute(pipe, audio, taps), sounding, MINUTES - 1)
    pipe.close()
    assert player.wait() == 0 and not player.output, player.output

    print(f"\n{'minute':20}{1:10}{2:10}{MINUTES:10}")
    for name in first:
        print(f"{name:20}{first[name]:10.4g}{second[name]:10.4g}{last[name]:10.4g}")
    for name, values in zip(("memory, KiB", "descriptors", "threads"), zip(*usages)):
        print(f"{name:20}{values[0]:10}{values[-1]:20}, at most {max(values)}")

    kib, descriptors, threads = zip(*usages)
    assert max(kib) - kib[0] <= 64 and len(set(descriptors)) == 1 and len(set(threads)) == 1
    assert first["f_measure"] > 0.7
    assert [name for name, value in first.items() if not value > 0] == ["solid motion"]
    for name in "f_measure", "true_light":
        assert last[name] == pytest.approx(first[name], abs=0.01)

    # The director picks other looks in each minute.
    for name in "auto light", "auto motion":
        assert last.pop(name) == pytest.approx(second.pop(name), rel=0.5)

    # Only the first minute starts from darkness, which the looks remember. The limiter can dim
    # `solid` with the rest of the stage, which gives it a trace of motion.
    assert last == pytest.approx(second, rel=0.1, abs=0.001)
