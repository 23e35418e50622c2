# SPDX-License-Identifier: ISC
"""Fixtures for the tests of the outputs."""

import pytest
from receivers import Pty, Sender, TcpServer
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
def serial_device(cleanup, tmp_path):
    return lambda name="tty": cleanup.enter_context(Pty(tmp_path / name))


@pytest.fixture
def tcp_server(cleanup):
    return lambda *where: cleanup.enter_context(TcpServer(*where))


@pytest.fixture
def lan(cleanup):
    return Lan(cleanup)
