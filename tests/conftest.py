# SPDX-License-Identifier: ISC
"""Fixtures for the end-to-end tests. CHORDLIGHT_BUILD names the build folder."""

import os
import signal
from contextlib import ExitStack
from pathlib import Path

import pytest
from support.jack import JackServer
from support.network import UdpReceiver
from support.process import Chordlight, Process
from support.release import build_release
from support.streams import Pty, TcpServer
from support.strip import Strip


def pytest_sessionstart():
    """Under nohup or in the background, programs would inherit signals that are ignored."""
    for number in (signal.SIGHUP, signal.SIGINT, signal.SIGTSTP):
        if signal.getsignal(number) == signal.SIG_IGN:
            signal.signal(number, lambda *_: None)


@pytest.fixture(autouse=True)
def sanitizer_reports(monkeypatch, tmp_path_factory):
    """In a sanitized build, a report fails the test, even from a program that it then kills."""
    folder = tmp_path_factory.mktemp("sanitizer")
    for name in "ASAN_OPTIONS", "TSAN_OPTIONS", "UBSAN_OPTIONS":
        monkeypatch.setenv(name, f"{os.environ.get(name, '')}:log_path={folder}/report")
    yield
    if reports := "".join(path.read_text(errors="replace") for path in folder.iterdir()):
        pytest.fail(reports, pytrace=False)


@pytest.fixture(scope="session")
def build_dir():
    return Path(os.environ.get("CHORDLIGHT_BUILD", "build")).resolve()


@pytest.fixture(scope="session")
def released(tmp_path_factory):
    """The build folder of the first release. Only the slow checks have time for it."""
    return build_release(tmp_path_factory.mktemp("released"))


@pytest.fixture
def cleanup():
    with ExitStack() as stack:
        yield stack


@pytest.fixture
def spawn(cleanup):
    """Starts a Process that ends with the test."""
    return lambda *command, **options: cleanup.enter_context(Process(*command, **options))


@pytest.fixture
def chordlight(build_dir, spawn):
    """The program in the build tree."""
    return Chordlight(build_dir / "companion" / "chordlight", spawn)


@pytest.fixture
def udp_receiver(cleanup):
    """Opens a UdpReceiver that closes with the test."""
    return lambda port=0: cleanup.enter_context(UdpReceiver(port))


@pytest.fixture
def serial_device(cleanup, tmp_path):
    return lambda name="tty": cleanup.enter_context(Pty(tmp_path / name))


@pytest.fixture
def tcp_server(cleanup):
    return lambda *where: cleanup.enter_context(TcpServer(*where))


@pytest.fixture
def strip(cleanup):
    return cleanup.enter_context(Strip())


@pytest.fixture
def jack(spawn, cleanup):
    """A private JACK server on the dummy driver. Give its `env` to each client."""
    return JackServer(spawn, cleanup)
