# SPDX-License-Identifier: ISC
"""Talk: nonsense sentences, spoken by Flite and eSpeak NG."""

import functools
import subprocess
import tempfile

import numpy as np
from numpy.random import Generator
from scipy.io import wavfile

from compose import pick
from voices import LENGTH, RATE

SPEAKERS = 160
WORDS = """the a and to of in we you it that this is was are for on with so but not all our your I
they have will can just very really now here there when what how why who one two three seven next
last new old good great little long first thank please welcome remember wrote play hear know think
going coming said made find bring leave buy drive song night band friend people morning story road
summer window kitchen station money water garden question minute evening everybody tomorrow never
always about before after again together outside beautiful important family holiday machine yellow
orange judge pleasure voice house choose shoes brother usually absolutely yes no well
okay""".split()
FLITE_VOICES = ["awb", "rms", "slt", "kal16"]
ESPEAK_LANGUAGES = ["en-us", "en-gb", "de", "fr", "es", "it", "pl", "sv"]
ESPEAK_VARIANTS = ["m1", "m3", "m4", "m7", "f1", "f4"]


def sentence(rng: Generator) -> str:
    words = (pick(rng, WORDS) + "," * (rng.random() < 0.1) for _ in range(rng.integers(2, 14)))
    return " ".join(words).rstrip(",").capitalize() + pick(rng, "...?!")


def command(rng: Generator, path: str) -> list[str]:
    text = " ".join(sentence(rng) for _ in range(6))
    if rng.random() < 0.35:
        voice = f"{pick(rng, ESPEAK_LANGUAGES)}+{pick(rng, ESPEAK_VARIANTS)}"
        pitch, pace = str(rng.integers(25, 75)), str(rng.integers(130, 210))
        return ["espeak-ng", "-v", voice, "-p", pitch, "-s", pace, "-w", path, text]
    voice = pick(rng, FLITE_VOICES)
    pitch_hz = rng.uniform(160, 230) if voice == "slt" else rng.uniform(85, 150)
    settings = {
        "duration_stretch": rng.uniform(0.8, 1.35),
        "int_f0_target_mean": pitch_hz,
        "int_f0_target_stddev": pitch_hz * rng.uniform(0.08, 0.3),
    }
    flags = [word for key, value in settings.items() for word in ("--setf", f"{key}={value}")]
    return ["flite", "-voice", voice, *flags, "-t", text, "-o", path]


@functools.cache
def recording(speaker: int) -> tuple[int, np.ndarray]:
    with tempfile.NamedTemporaryFile(suffix=".wav") as file:
        subprocess.run(command(np.random.default_rng(speaker), file.name), check=True)
        return wavfile.read(file.name)


def talk(rng: Generator, pauses: bool = True) -> np.ndarray:
    """A speaker, made larger or smaller, who may stop to think."""
    rate, samples = recording(int(rng.integers(SPEAKERS)))
    speed = np.exp(rng.normal(0, 0.1)) * rate / RATE
    at = (rng.integers(len(samples)) + speed * np.arange(LENGTH)) % len(samples)
    audio = np.interp(at, np.arange(len(samples)), samples).astype("f4")
    for _ in range(rng.integers(4) if pauses else 0):
        start = int(rng.integers(LENGTH - RATE))
        start += RATE // 50 * int(audio[start : start + RATE].reshape(50, -1).std(1).argmin())
        audio = np.insert(audio, start, np.zeros(int(rng.uniform(0.2, 1.2) * RATE)))[:LENGTH]
    return audio
