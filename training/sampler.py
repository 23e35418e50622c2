# SPDX-License-Identifier: ISC
"""Plays parts on General MIDI soundfonts, through libfluidsynth."""

import ctypes
from ctypes import c_double, c_void_p

import numpy as np
from numpy.random import Generator

from compose import Part, pick
from voices import LENGTH, RATE

# Each soundfont and its share of the corpus.
SOUNDFONTS = {
    "/usr/share/sounds/sf2/FluidR3_GM.sf2": 0.3,
    "/usr/share/sounds/sf2/MuseScore_General_Full.sf2": 0.3,
    "/usr/share/sounds/sf2/sf_GMbank.sf2": 0.3,
    "/usr/share/sounds/sf2/OPL-3_FM_128M.sf2": 0.1,
}

# General MIDI programs from 0, without those that play fifths or have no clear pitch.
PITCHED = [p for p in range(112) if p not in (14, 47, 55, 86, 96, 97, 101, 103)]
KEYS_AND_GUITARS = [0, 0, 0, 1, 2, 3, 4, 5, 6, 7, 16, 17, 18, 24, 24, 25, 25, 26, 27, 28, 29, 30]
LEADS = [40, 40, 40, 41, 42, 52, 53, 56, 57, 64, 65, 66, 68, 71, 73, 80, 81, 11, 22]
PROGRAMS = {
    "bass": list(range(32, 40)) * 3 + [0, 0, 42, 43, 58, 70, 80, 81, 87],
    "chords": KEYS_AND_GUITARS * 6 + PITCHED,
    "pad": [16, 19, 21, 48, 48, 49, 50, 51, 52, 53, 61, 62, 88, 89, 90, 91, 95],
    "arpeggio": KEYS_AND_GUITARS * 4 + [46] * 8 + PITCHED,
    "melody": LEADS * 3 + KEYS_AND_GUITARS * 2 + PITCHED,
    "loose": LEADS + KEYS_AND_GUITARS + list(range(32, 40)) + PITCHED,
    "line": LEADS + list(range(32, 40)) * 2,
    "drums": [0, 0, 0, 0, 8, 16, 24, 25, 32, 40],
}
DRUM_CHANNEL, DRUM_BANK = 9, 128
MODULATION, VOLUME, REVERB, CHORUS = 1, 7, 91, 93
BEND_PER_SEMITONE = 4096


class Sampler:
    def __init__(self) -> None:
        self.fluid = fluid = ctypes.CDLL("libfluidsynth.so.3")
        fluid.new_fluid_settings.restype = fluid.new_fluid_synth.restype = c_void_p
        self.settings = c_void_p(fluid.new_fluid_settings())
        fluid.fluid_settings_setnum(self.settings, b"synth.sample-rate", c_double(RATE))
        fluid.fluid_settings_setint(self.settings, b"synth.lock-memory", 0)
        for level in range(1, 5):
            fluid.fluid_set_log_function(level, None, None)
        self.synth = c_void_p(fluid.new_fluid_synth(self.settings))
        self.fonts = [self.call("sfload", path.encode(), 0) for path in SOUNDFONTS]
        if min(self.fonts) < 0:
            raise SystemExit(f"training: cannot load all of {', '.join(SOUNDFONTS)}")

    def call(self, function: str, *arguments: object) -> int:
        return int(getattr(self.fluid, f"fluid_synth_{function}")(self.synth, *arguments))

    def set_up(self, rng: Generator, channel: int, role: str, font: int, detune: float) -> None:
        bank = DRUM_BANK if role == "drums" else 0
        if self.call("program_select", channel, font, bank, pick(rng, PROGRAMS[role])):
            self.call("program_select", channel, font, bank, 0)
        self.call("cc", channel, VOLUME, int(rng.integers(85 if role == "drums" else 70, 128)))
        self.call("cc", channel, REVERB, pick(rng, [0, 40, int(rng.integers(128))]))
        self.call("cc", channel, CHORUS, pick(rng, [0, 0, 0, int(rng.integers(100))]))
        if role == "melody":
            self.call("cc", channel, MODULATION, pick(rng, [0, 0, int(rng.integers(100))]))
        self.call("pitch_bend", channel, 8192 + int(BEND_PER_SEMITONE * detune))

    def play(self, rng: Generator, parts: list[Part], detune: float) -> np.ndarray:
        self.call("system_reset")
        font = self.fonts[rng.choice(len(self.fonts), p=list(SOUNDFONTS.values()))]
        events = [(LENGTH, 0, 0, 0)]
        for index, part in enumerate(parts):
            channel = DRUM_CHANNEL if part.role == "drums" else index
            self.set_up(rng, channel, part.role, font, detune)
            for note in part.notes:
                events.append((int(note.onset * RATE), note.velocity, channel, note.pitch))
                events.append((int(note.offset * RATE), 0, channel, note.pitch))

        out, done = np.zeros((LENGTH, 2), "f4"), 0
        address = c_void_p(out.ctypes.data)
        for at, velocity, channel, pitch in sorted(events):
            if at > done:
                self.call("write_float", at - done, address, 2 * done, 2, address, 2 * done + 1, 2)
                done = at
            self.call("noteon", channel, pitch, velocity)
        return out[:, 0] + out[:, 1]
