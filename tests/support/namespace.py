# SPDX-License-Identifier: ISC
"""Private networks, for whatever multicasts, broadcasts or discovers."""

import ctypes
import os
from contextlib import contextmanager

import pytest
from support.process import require, run

CLONE_NEWNET = 0x40000000
libc = ctypes.CDLL(None, use_errno=True)


def _open_current():
    return os.open("/proc/thread-self/ns/net", os.O_RDONLY)


def _switch_to(descriptor):
    assert libc.setns(descriptor, CLONE_NEWNET) == 0


def ip(line):
    result = run("ip", *line.split())
    assert result.returncode == 0, result.stderr


class Host:
    """A network namespace with nothing but loopback."""

    def __init__(self, cleanup):
        require("ip")
        home = _open_current()
        cleanup.callback(os.close, home)
        if libc.unshare(CLONE_NEWNET):
            pytest.skip(f"cannot make a network namespace: {os.strerror(ctypes.get_errno())}")
        try:
            self.descriptor = _open_current()
            cleanup.callback(os.close, self.descriptor)
            ip("link set lo up")
        finally:
            _switch_to(home)

    @contextmanager
    def entered(self):
        """Sockets and processes that are made meanwhile belong to this host for good."""
        home = _open_current()
        _switch_to(self.descriptor)
        try:
            yield
        finally:
            _switch_to(home)
            os.close(home)


class Lan:
    """Two hosts on one cable, eth0 on both. The test is on `desk` until it is cleaned up."""

    DESK = "192.0.2.1"
    STAGE = "192.0.2.2"

    def __init__(self, cleanup):
        self.desk = Host(cleanup)
        self.stage = Host(cleanup)
        cleanup.enter_context(self.desk.entered())
        far_end = f"/proc/{os.getpid()}/fd/{self.stage.descriptor}"
        ip(f"link add eth0 type veth peer name eth0 netns {far_end}")
        for host, address in ((self.desk, self.DESK), (self.stage, self.STAGE)):
            with host.entered():
                ip(f"address add {address}/24 broadcast + dev eth0")
                # An IPv6 address would come a second later, and make Chromium drop its requests.
                ip("link set eth0 addrgenmode none")
                ip("link set eth0 up")
                ip("route add default dev eth0")
