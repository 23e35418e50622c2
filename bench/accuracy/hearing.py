# SPDX-License-Identifier: ISC
"""The levels that `chordlight analyze` finds in some samples."""

import io
import subprocess
from dataclasses import dataclass
from pathlib import Path
from typing import Mapping

import numpy as np
from scipy.io import wavfile

RATE_HZ = 48000
READINGS_HZ = 60
CLASS_COUNT = 12
BUILT_PROGRAM = Path(__file__).resolve().parents[2] / "build/companion/chordlight"


@dataclass
class Hearing:
    program: Path
    controls: Mapping[str, float | str]  # By their symbols.

    def levels(self, samples: np.ndarray) -> np.ndarray:
        """Returns [reading, class]. Reading n is taken (n + 1) / READINGS_HZ seconds in."""
        wav = io.BytesIO()
        wavfile.write(wav, RATE_HZ, samples.astype("f4"))
        flags = [f"--set={symbol}={value}" for symbol, value in self.controls.items()]
        command = [str(self.program), "analyze", "-", *flags]
        done = subprocess.run(command, input=wav.getvalue(), stdout=subprocess.PIPE)
        if done.returncode:
            raise SystemExit(f"accuracy: {' '.join(command)} failed")

        # The time, and then the levels, are the first columns.
        columns = range(1 + CLASS_COUNT)
        table = np.loadtxt(io.BytesIO(done.stdout), delimiter=",", skiprows=1, usecols=columns)
        readings = table[:, 0] * READINGS_HZ
        return table[abs(readings - readings.round()) < 0.1, 1:]
