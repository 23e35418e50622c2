# SPDX-License-Identifier: ISC
"""The levels that `chordlight analyze` finds in some samples."""

import io
import subprocess
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from scipy.io import wavfile

RATE_HZ = 48000
READINGS_HZ = 60
CLASS_COUNT = 12


@dataclass
class Hearing:
    program: Path
    method: str

    def levels(self, samples: np.ndarray) -> np.ndarray:
        """Returns [reading, class]. Reading n is taken (n + 1) / READINGS_HZ seconds in."""
        wav = io.BytesIO()
        wavfile.write(wav, RATE_HZ, samples.astype("f4"))
        command = [str(self.program), "analyze", "-", "--set", f"method={self.method}"]
        done = subprocess.run(command, input=wav.getvalue(), stdout=subprocess.PIPE)
        if done.returncode:
            raise SystemExit(f"accuracy: {' '.join(command)} failed")

        # The time, and then the levels, are the first columns.
        columns = range(1 + CLASS_COUNT)
        table = np.loadtxt(io.BytesIO(done.stdout), delimiter=",", skiprows=1, usecols=columns)
        readings = table[:, 0] * READINGS_HZ
        return table[abs(readings - readings.round()) < 0.1, 1:]
