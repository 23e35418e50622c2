# SPDX-License-Identifier: ISC
"""Test signals as WAV files."""

import math
import struct
import wave


def write_tones(path, hertz, seconds=1.0, rate_hz=48000, channels=1, peak=0.5):
    """Writes a sum of sines, or silence if `hertz` is empty, and returns the path."""
    steps = [2 * math.pi * frequency / rate_hz for frequency in hertz]
    gain = 32767 * peak / max(len(steps), 1)
    samples = (sum(math.sin(step * i) for step in steps) for i in range(int(seconds * rate_hz)))
    with wave.open(str(path), "wb") as file:
        file.setparams((channels, 2, rate_hz, 0, "NONE", ""))
        file.writeframes(b"".join(struct.pack("<h", round(gain * s)) * channels for s in samples))
    return path
