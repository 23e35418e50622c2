# SPDX-License-Identifier: ISC
"""Fixtures for the tests of the outputs."""

import pytest
from receivers import Sender
from support.namespace import Lan


@pytest.fixture
def send_frames(build_dir):
    return build_dir / "tests" / "output" / "send_frames"


@pytest.fixture
def send(send_frames, spawn):
    """Starts a Sender."""

    def start(*urls, start="require", motion="moving", pixel_size=3):
        return Sender(spawn(send_frames, start, motion, pixel_size, *urls))

    return start


@pytest.fixture
def lan(cleanup):
    return Lan(cleanup)
