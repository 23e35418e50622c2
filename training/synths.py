# SPDX-License-Identifier: ISC
"""The instruments of dance music, hip hop and metal, and a singer to stand in front of them."""

import functools
from typing import Callable

import numpy as np
from numpy.random import Generator
from scipy import fft, signal

from compose import Note, pick
from voices import LENGTH, RATE, Timbre, harmonics, resonances, sine, table_wave, wander

TABLE = 2048
OPENNESS = np.linspace(0, 1, 6)  # The settings of a filter at which a wave is tabulated.

# The first three formants of some vowels, in hertz.
VOWELS = [
    (750, 1200, 2600),
    (550, 1800, 2550),
    (300, 2250, 2950),
    (480, 850, 2600),
    (330, 800, 2400),
]


def oscillator(rng: Generator) -> np.ndarray:
    """The partials of a saw, a square, a pulse or a triangle."""
    k = np.arange(1.0, 201)
    pulse = np.sin(np.pi * k * rng.uniform(0.1, 0.45))
    return pick(rng, [1 / k, 1 / k, 1 / k, k % 2 / k, pulse / k, k % 2 / k**2])


def filtered(
    rng: Generator,
    cutoffs_hz: tuple[float, float],
    opening: Callable[[np.ndarray], np.ndarray],
    cents: np.ndarray,
) -> Timbre:
    """Detuned oscillators through a resonant filter, which `opening` moves from 0 to 1."""
    partials, resonance, poles = oscillator(rng), pick(rng, [0.7, 0.7, 1.5, 4]), pick(rng, [1, 2])
    cutoffs = cutoffs_hz[0] * (cutoffs_hz[1] / cutoffs_hz[0]) ** OPENNESS[:, None]

    def timbre(hz: float, periods: np.ndarray, seconds: np.ndarray) -> np.ndarray:
        k = harmonics(hz, len(partials))
        ratio = k * hz / np.maximum(cutoffs, hz)
        gains = np.hypot(1 - ratio**2, ratio / resonance ** (1 / poles)) ** -poles
        spectra = np.pad(1j * partials[: len(k)] * gains, ((0, 0), (1, 0)))
        tables = fft.irfft(spectra.astype("c8"), TABLE)
        tables = (tables / tables.std(1).max()).ravel()
        blend, row = np.modf(np.clip(opening(seconds), 0, 0.999) * (len(OPENNESS) - 1))
        start, wave = TABLE * row.astype("i4"), np.zeros(len(seconds), "f4")
        for ratio in np.exp2(cents / 1200):
            at = start + ((periods * (ratio * TABLE)).astype("i4") + rng.integers(TABLE)) % TABLE
            darker = tables[at]
            wave += darker + blend * (tables[at + TABLE] - darker)
        return wave / len(cents) ** 0.5

    return timbre


def unison(rng: Generator, counts: list[int], most_cents: float) -> np.ndarray:
    count = pick(rng, counts)
    spread = np.linspace(-1, 1, count) + rng.normal(0, 0.12, count)
    return (spread - spread.mean()) * rng.uniform(3, most_cents)


def supersaw(rng: Generator) -> Timbre:
    sweep = rng.uniform(0.1, 3)
    return filtered(
        rng, (rng.uniform(600, 5000), 8000), lambda t: np.exp(-sweep * t), unison(rng, [3, 5], 35)
    )


def pluck(rng: Generator) -> Timbre:
    """A synthesiser whose filter snaps shut, and whose note may die before its key is let go."""
    closing, fade, sustain = rng.uniform(4, 30), rng.uniform(2, 14), pick(rng, [0.1, 0.3, 1])
    cutoffs = rng.uniform(100, 900), rng.uniform(1200, 7000)
    wave = filtered(rng, cutoffs, lambda t: np.exp(-closing * t), unison(rng, [1, 1, 2, 3], 18))
    return lambda hz, periods, seconds: wave(hz, periods, seconds) * (
        sustain + (1 - sustain) * np.exp(-fade * seconds)
    )


def wobble(rng: Generator) -> Timbre:
    per_second, drive = rng.uniform(1, 9), rng.uniform(0.5, 3)
    cutoffs = rng.uniform(70, 250), rng.uniform(600, 4000)
    cents = unison(rng, [1, 2, 2], 25)
    wave = filtered(rng, cutoffs, lambda t: 0.5 + 0.5 * sine(per_second * t), cents)
    return lambda hz, periods, seconds: np.tanh(drive * wave(hz, periods, seconds))


def boom(rng: Generator) -> Timbre:
    """An 808 bass: a long, saturated sine that falls onto its pitch."""
    fall, fade, drive = rng.uniform(0, 2.5), rng.uniform(0.3, 2.5), pick(rng, [0.5, 1.5, 4])
    bias = pick(rng, [0, 0.3])

    def timbre(hz: float, periods: np.ndarray, seconds: np.ndarray) -> np.ndarray:
        wave = sine(periods - fall * np.exp(-50 * seconds)) * np.exp(-fade * seconds)
        return np.tanh(drive * wave + bias) - np.tanh(bias)

    return timbre


def string(rng: Generator) -> Timbre:
    """An electric guitar's string at the pickup. Short notes are often muted with the palm."""
    place, longest_muted = rng.uniform(0.06, 0.2), pick(rng, [0, 0.3, 0.4]) * RATE

    def timbre(hz: float, periods: np.ndarray, seconds: np.ndarray) -> np.ndarray:
        k, muted = harmonics(hz, 30), len(seconds) < longest_muted
        partials = np.abs(np.sin(np.pi * k * place)) / k**1.3
        bright, dark = (table_wave(rng, partials / k**fall, periods) for fall in (0, 2))
        wave = dark + np.exp(-(45 if muted else 1.5) * seconds) * (bright - dark)
        scrape = np.exp(-120 * seconds) * rng.standard_normal(len(seconds), "f4")
        return wave * np.exp(-(14 if muted else 0.8) * seconds) + 0.5 * scrape

    return timbre


def singer(rng: Generator) -> Timbre:
    """Words on notes: a consonant, then a vowel that turns into another."""
    size, slope, breath = rng.uniform(0.9, 1.25), rng.uniform(0.7, 1.5), 10 ** rng.uniform(-2, -1)

    def vowel(k: np.ndarray, hz: float, periods: np.ndarray) -> np.ndarray:
        ratio = k * hz / (size * rng.normal(1, 0.06, (3, 1)) * np.array([pick(rng, VOWELS)]).T)
        gain = 1 / np.hypot(1 - ratio**2, 0.15 * ratio).prod(0)
        return table_wave(rng, gain / k**slope, periods)

    def timbre(hz: float, periods: np.ndarray, seconds: np.ndarray) -> np.ndarray:
        first, second = (vowel(harmonics(hz, 50), hz, periods) for _ in "ab")
        wave = first + seconds / seconds[-1] * (second - first)
        voiced = np.minimum(seconds / pick(rng, [0.001, 0.03, 0.07]), 1)
        noise = (breath + 0.4 * (1 - voiced)) * rng.standard_normal(len(seconds), "f4")
        return wave * voiced * (1 + 0.2 * wander(rng, seconds, 7)) + noise

    return timbre


@functools.cache
def butterworth(order: int, hz: int, kind: str) -> np.ndarray:
    return signal.butter(order, hz, kind, fs=RATE, output="sos").astype("f4")


def amplify(rng: Generator, guitar: np.ndarray) -> np.ndarray:
    """From crunch to metal, and then the cabinet."""
    tight = signal.sosfilt(butterworth(1, pick(rng, [80, 200, 500]), "high"), guitar)
    tight = signal.sosfilt(butterworth(2, 2500, "low"), tight)  # Or the clipping would alias.
    clipped = np.tanh(10 ** rng.uniform(0.2, 1.5) * tight / tight.std() + rng.uniform(0, 0.5))
    hertz = np.maximum(fft.rfftfreq(LENGTH, 1 / RATE), 1).astype("f4")
    cabinet = resonances(rng, 3)(hertz) / np.hypot(1, (hertz / 4000) ** 3) / (1 + (70 / hertz) ** 4)
    return fft.irfft(fft.rfft(clipped.astype("f4")) * cabinet.astype("f4"))


def echo(rng: Generator, audio: np.ndarray, beat_seconds: float) -> np.ndarray:
    delay = int(pick(rng, [0.5, 0.75, 0.75, 1]) * beat_seconds * RATE)
    out, gain, feedback = audio.copy(), rng.uniform(0.1, 0.45), rng.uniform(0.2, 0.6)
    for repeat in range(1, 5):
        out[repeat * delay :] += gain * feedback ** (repeat - 1) * audio[: -repeat * delay]
    return out


def pumping(rng: Generator, kicks: list[Note]) -> np.ndarray:
    """The gain of a compressor whose side chain hears the kick."""
    gain, depth = np.ones(LENGTH, "f4"), rng.uniform(0.5, 0.97)
    recovery = np.linspace(0, 1, int(rng.uniform(0.1, 0.35) * RATE), dtype="f4")
    dip = 1 - depth * np.minimum(60 * recovery, 1 - recovery**2)
    for kick in kicks:
        span = gain[int(kick.onset * RATE) :][: len(dip)]
        np.minimum(span, dip[: len(span)], out=span)
    return gain


def limit(rng: Generator, audio: np.ndarray) -> np.ndarray:
    """A mastering limiter, driven up to 14 dB into its ceiling."""
    block = RATE // 500
    peaks = np.abs(audio).reshape(-1, block).max(1)
    fall = np.arange(len(peaks)) / rng.uniform(10, 100)
    held = np.exp(np.maximum.accumulate(np.log(peaks + 1e-9) + fall) - fall)
    ceiling = held.max() * rng.uniform(0.2, 0.7)
    gain = np.interp(np.arange(LENGTH) / block, np.arange(len(held)), np.minimum(ceiling / held, 1))
    return np.clip(audio * gain, -ceiling, ceiling).astype("f4")
