# SPDX-License-Identifier: ISC
"""The levels that `chordlight analyze` finds in some samples."""

import io
import json
import subprocess
from dataclasses import dataclass
from pathlib import Path
from typing import Mapping

import numpy as np
from scipy.io import wavfile

RATE_HZ = 48000
READINGS_HZ = 60
CLASS_COUNT = 12
MIDI_KEY_COUNT, LOWEST_KEY, HIGHEST_KEY = 128, 21, 108
BUILT_PROGRAM = Path(__file__).resolve().parents[2] / "build/companion/chordlight"


@dataclass
class Hearing:
    program: Path
    controls: Mapping[str, float | str]  # By their symbols.

    def analyze(self, samples: np.ndarray, *outputs: str) -> bytes:
        wav = io.BytesIO()
        wavfile.write(wav, RATE_HZ, samples.astype("f4"))
        flags = [f"--set={symbol}={value}" for symbol, value in self.controls.items()]
        command = [str(self.program), "analyze", "-", *outputs, *flags]
        done = subprocess.run(command, input=wav.getvalue(), stdout=subprocess.PIPE)
        if done.returncode:
            raise SystemExit(f"accuracy: {' '.join(command)} failed")
        return done.stdout

    def levels(self, samples: np.ndarray) -> np.ndarray:
        """Returns [reading, class]. Reading n is taken (n + 1) / READINGS_HZ seconds in."""
        # The time, and then the levels, are the first columns.
        text, columns = io.BytesIO(self.analyze(samples)), range(1 + CLASS_COUNT)
        return readings(np.loadtxt(text, delimiter=",", skiprows=1, usecols=columns))

    def keys(self, samples: np.ndarray) -> np.ndarray:
        """Returns [reading, MIDI key]."""
        frames = map(json.loads, self.analyze(samples, "--json", "-").splitlines())
        keys = readings(np.array([[frame["time"], *frame["keys"]] for frame in frames]))
        return np.pad(keys, [(0, 0), (LOWEST_KEY, MIDI_KEY_COUNT - 1 - HIGHEST_KEY)])


def readings(frames: np.ndarray) -> np.ndarray:
    """Keeps the frames whose time, in the first column, is that of a reading."""
    counts = frames[:, 0] * READINGS_HZ
    return frames[abs(counts - counts.round()) < 0.1, 1:]
