# SPDX-License-Identifier: ISC
"""Triads as samples, and their names in the preview of a running program."""

import re
import wave

import numpy as np
from support.process import wait_until

KEYS = {"C": (60, 64, 67), "F#": (66, 70, 73), "Dm": (62, 65, 69), None: ()}


def samples(names, seconds, rate_hz):
    """Returns floats with a column for each name."""
    time = np.arange(round(seconds * rate_hz)) / rate_hz
    notes = [440 * 2 ** ((np.array(KEYS[name]) - 69) / 12) for name in names]
    return np.stack([0.15 * np.sin(2 * np.pi * np.outer(time, hz)).sum(1) for hz in notes], 1)


def pcm(names, seconds, rate_hz):
    return (32767 * samples(names, seconds, rate_hz)).astype("<i2").tobytes()


def write_chord(folder, name, seconds=60, rate_hz=8000):
    with wave.open(str(path := folder / f"{name}.wav"), "wb") as file:
        file.setparams((1, 2, rate_hz, 0, "NONE", ""))
        file.writeframes(pcm([name], seconds, rate_hz))
    return path


def shown(process):
    return re.findall(r"chord (\S+)$", process.output, re.M)


def wait_for_chord(process, name):
    wait_until(lambda: shown(process)[-1:] == [name], lambda: f"{name} in {process.output!r}")
