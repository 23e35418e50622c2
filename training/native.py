# SPDX-License-Identifier: ISC
"""Builds and loads the C parts of training. The structures mirror native.h."""

import ctypes
import functools
import subprocess
import tempfile
from ctypes import POINTER, c_double, c_size_t, c_void_p
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
LANES, BLOCK = 8, 4


class Channel(ctypes.Structure):
    _fields_ = [("values", c_void_p), ("slopes", c_void_p), ("step_stride", c_size_t)]


class LayerJob(ctypes.Structure):
    _fields_ = [
        *[(name, c_size_t) for name in ("step_count", "width", "channel_count", "tap_count")],
        *[(name, c_size_t) for name in ("output_count", "circular", "rectified")],
        ("channels", POINTER(Channel)),
        *[(name, c_void_p) for name in ("taps", "weights", "bias", "out")],
    ]


def load(path: str) -> ctypes.CDLL:
    loaded = ctypes.CDLL(path)
    loaded.training_features.restype = c_size_t
    loaded.training_features.argtypes = [c_double, c_void_p, c_size_t, c_void_p, c_size_t]
    loaded.training_forward.argtypes = [POINTER(LayerJob)]
    loaded.training_backward.argtypes = [POINTER(LayerJob), c_void_p, c_void_p, c_void_p]
    return loaded


def keep_freed_memory() -> None:
    """Otherwise glibc returns each large tensor to the kernel, and the next one faults it back."""
    trim_threshold, mmap_threshold = -1, -3
    for option, size in (trim_threshold, 1 << 30), (mmap_threshold, 1 << 25):
        ctypes.CDLL(None).mallopt(option, size)


@functools.cache
def library() -> ctypes.CDLL:
    keep_freed_memory()
    with tempfile.TemporaryDirectory() as build:
        for command in (
            ["meson", "setup", build, str(ROOT)],
            ["ninja", "-C", build, "training/native.so"],
        ):
            subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
        return load(f"{build}/training/native.so")
