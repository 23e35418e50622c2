# SPDX-License-Identifier: ISC
"""Instruments, each a function from a pitch and a count of samples to one held note."""

import ctypes
import functools
from ctypes import c_double, c_void_p
from typing import Callable

import numpy as np
from numpy.random import Generator
from scipy import signal

from rhythm.arrange import CRASH, KICK, OPEN_HAT, TOMS, pick

RATE = 24000
LONGEST_NOTE = 3 * RATE
TIME = np.arange(LONGEST_NOTE, dtype="f4") / RATE
SOUNDFONTS = ["FluidR3_GM", "MuseScore_General_Full", "sf_GMbank"]
DRUM_BANK = 128

# General MIDI programs, from 0.
KEYS = [0, 0, 0, 1, 2, 4, 5, 7, 16, 17, 18, 21, 24, 25, 25, 25, 26, 27, 27, 28]
PROGRAMS = {
    "drums": [0, 0, 8, 16, 16, 24, 25, 32, 40],
    "bass": [32, 32, 33, 33, 34, 34, 35, 36, 38, 39, 0, 42, 43, 58],
    "chords": KEYS * 2 + [6, 45, 48, 48, 61, 62, 105],
    "riff": [27, 28, 29, 29, 30, 30],
    "pad": [16, 18, 19, 48, 48, 49, 50, 52, 53, 61, 88, 89, 90, 95],
    "arpeggio": KEYS + [6, 8, 11, 12, 40, 45, 46, 105],
    "melody": KEYS[::2] + [11, 22, 29, 30, 40, 40, 41, 42, 56, 57, 65, 66, 71, 73] + [52, 53] * 5,
}

Instrument = Callable[[int, int], np.ndarray]


@functools.cache
def fluidsynth() -> Callable[..., int]:
    """Returns a caller of fluid_synth_ functions, on a dry synthesiser with every soundfont."""
    fluid = ctypes.CDLL("libfluidsynth.so.3")
    fluid.new_fluid_settings.restype = fluid.new_fluid_synth.restype = c_void_p
    for level in range(1, 5):
        fluid.fluid_set_log_function(level, None, None)
    settings = c_void_p(fluid.new_fluid_settings())
    fluid.fluid_settings_setnum(settings, b"synth.sample-rate", c_double(RATE))
    for switch in (b"synth.lock-memory", b"synth.reverb.active", b"synth.chorus.active"):
        fluid.fluid_settings_setint(settings, switch, 0)
    synth = c_void_p(fluid.new_fluid_synth(settings))
    for name in SOUNDFONTS:
        if fluid.fluid_synth_sfload(synth, f"/usr/share/sounds/sf2/{name}.sf2".encode(), 0) < 0:
            raise SystemExit(f"training: cannot load the soundfont {name}")
    return lambda function, *args: int(getattr(fluid, f"fluid_synth_{function}")(synth, *args))


def sampled(rng: Generator, role: str) -> Instrument:
    font, bank = 1 + int(rng.integers(len(SOUNDFONTS))), DRUM_BANK if role == "drums" else 0
    program, velocity = pick(rng, PROGRAMS[role]), int(rng.integers(75, 125))

    def note(pitch: int, count: int) -> np.ndarray:
        call, out = fluidsynth(), np.zeros((2, -(-count // 64) * 64), "f4")  # Whole blocks.
        call("all_sounds_off", 0)
        if call("program_select", 0, font, bank, program):
            call("program_select", 0, font, bank, 0)
        call("noteon", 0, pitch, velocity)
        left, right = (c_void_p(channel.ctypes.data) for channel in out)
        call("write_float", out.shape[1], left, 0, 1, right, 0, 1)
        return (out[0] + out[1])[:count]

    return note


def filtered(audio: np.ndarray, hz: float, kind: str) -> np.ndarray:
    return signal.lfilter(*signal.butter(2, min(hz, 0.45 * RATE), kind, fs=RATE), audio).astype(
        "f4"
    )


def synthesiser(rng: Generator, role: str) -> Instrument:
    """Detuned saws or pulses, through a filter that closes."""
    detunes = 1 + rng.normal(0, 0.005, pick(rng, [1, 1, 2] if role == "bass" else [1, 2, 4]))
    width, cutoff = pick(rng, [0, 0, 0.5, 0.25]), 2 ** rng.uniform(0, 4)
    closing, fading = pick(rng, [0, rng.uniform(4, 30)]), pick(rng, [0, 0, rng.uniform(1, 10)])
    attack = rng.uniform(0.01, 0.4) if role == "pad" else pick(rng, [0.001, 0.004, 0.02])

    def note(pitch: int, count: int) -> np.ndarray:
        hz, time = 440 * 2 ** ((pitch - 69) / 12), TIME[:count]
        periods = np.outer(hz * detunes, time).astype("f4") + rng.random((len(detunes), 1), "f4")
        saws = periods - np.floor(periods)
        bright = ((saws < width) - np.float32(width) if width else saws - 0.5).sum(0)
        wave = filtered(bright, cutoff * hz, "low")
        if closing:
            wave += np.exp(-closing * time) * (bright - wave)
        return wave * np.minimum(time / attack, 1) * np.exp(-fading * (role != "pad") * time)

    return note


def drum_machine(rng: Generator) -> Instrument:
    """Each drum is a falling sine and a burst of noise."""

    def note(key: int, count: int) -> np.ndarray:
        time = TIME[: min(count, RATE)]
        hz, decay, thump, hiss, hiss_hz = rng.uniform(200, 900), rng.uniform(25, 90), 0.0, 0.3, 6000
        if key == KICK:
            hz, decay, thump, hiss, hiss_hz = rng.uniform(40, 65), rng.uniform(5, 25), 2, 0.2, 1000
        elif 37 <= key <= 40:
            hz, decay, thump, hiss, hiss_hz = (
                rng.uniform(150, 260),
                rng.uniform(10, 35),
                0.6,
                1,
                700,
            )
        elif key in TOMS or 60 <= key <= 68:
            hz, decay, thump, hiss = 5.0 * (key - 25), rng.uniform(10, 30), 0.8, 0.05
        elif key in (OPEN_HAT, CRASH, 51, 57):
            decay = rng.uniform(3, 6) if key == CRASH else rng.uniform(6, 20)
        sweep = 1 + rng.uniform(0.5, 5 if key == KICK else 1) * np.exp(-rng.uniform(25, 90) * time)
        tone = np.sin(np.cumsum(sweep) * (2 * np.pi * hz / RATE)) * thump
        noise = filtered(rng.standard_normal(len(time)), hiss_hz * rng.uniform(0.4, 1.5), "high")
        noise *= hiss * rng.uniform(0.2, 1) * np.exp(-100 * (key == KICK) * time)
        return ((tone + noise) * np.exp(-decay * time)).astype("f4")

    return note
