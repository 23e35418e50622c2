# SPDX-License-Identifier: ISC
"""tests/isolate, which is itself run on a network that leads nowhere, in case it does nothing."""

import os
import sys
from pathlib import Path

import pytest
from support.namespace import Host
from support.process import run

SCRIPT = Path(__file__).parents[1] / "isolate"
CONNECT = "import socket; socket.socket(type=socket.SOCK_DGRAM).connect_ex(('{}', 9))"


@pytest.fixture(autouse=True)
def nowhere(cleanup):
    cleanup.enter_context(Host(cleanup).entered())


def test_a_program_gets_a_network_of_its_own_and_keeps_its_status():
    result = run(SCRIPT, "sh", "-c", "readlink /proc/self/ns/net; exit 77")
    assert result.stdout.startswith("net:") and result.returncode == 77
    assert result.stdout.strip() != os.readlink("/proc/thread-self/ns/net")


@pytest.mark.parametrize("address, status", [("127.0.0.2", 0), ("192.0.2.1", 1)])
def test_only_loopback_may_be_tried(address, status):
    result = run(SCRIPT, sys.executable, "-c", CONNECT.format(address))
    assert result.returncode == status
    assert ("beyond loopback" in result.stderr) == bool(status)
