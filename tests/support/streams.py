# SPDX-License-Identifier: ISC
"""Stand-ins for devices that are sent a stream: a serial port and a TCP server."""

import os
import pty
import select
import socket

from support.network import Background
from support.process import wait_until


class StreamReceiver(Background):
    """Collects a stream in `data`, while `is_reading`."""

    def __init__(self):
        self.data = b""
        self.is_reading = True
        super().__init__()

    def _work(self):
        while self._is_open:
            self._read_some()
        while self._read_some():
            pass

    def _read_some(self):
        watched = [self._descriptor()] if self.is_reading else []
        chunk = self._read() if select.select(watched, [], [], 0.01)[0] else b""
        self.data += chunk
        return chunk

    def wait_for_more(self, size):
        wanted = len(self.data) + size
        wait_until(lambda: len(self.data) >= wanted, f"{size} more bytes")

    def frames(self, size):
        assert len(self.data) % size == 0
        return [self.data[i:][:size] for i in range(0, len(self.data), size)]


class Pty(StreamReceiver):
    """A serial device at `path`. Its line starts out cooked, as a real one does."""

    def __init__(self, path):
        self.path = path
        self.master, self.slave = pty.openpty()
        path.symlink_to(os.ttyname(self.slave))
        super().__init__()

    def _descriptor(self):
        return self.master

    def _read(self):
        return os.read(self.master, 1 << 16)

    def _release(self):
        self.path.unlink()
        os.close(self.slave)
        os.close(self.master)


class TcpServer(StreamReceiver):
    """Takes one connection at a time."""

    def __init__(self, port=0, address="127.0.0.1"):
        self._listener = socket.create_server((address, port))
        self._listener.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 1 << 14)
        self.port = self._listener.getsockname()[1]
        self._peer = None
        super().__init__()

    def _descriptor(self):
        return self._peer or self._listener

    def _read(self):
        if not self._peer:
            self._peer = self._listener.accept()[0]
            return self._read_some() and b""
        chunk = self._peer.recv(1 << 16)
        if not chunk:
            self._peer = self._peer.close()
        return chunk

    def _release(self):
        self._listener.close()
        if self._peer:
            self._peer.close()
