# SPDX-License-Identifier: ISC
"""Private sound servers."""

import tempfile
from pathlib import Path

import pytest
from support.pulse import PipeWire, PulseAudio, isolated_env


@pytest.fixture
def no_sound(cleanup):
    """An environment without sound systems. Its folder's path is short enough for a socket."""
    return isolated_env(Path(cleanup.enter_context(tempfile.TemporaryDirectory())))


@pytest.fixture(params=[PulseAudio, PipeWire])
def server(request, spawn, no_sound):
    return request.param(spawn, no_sound)
