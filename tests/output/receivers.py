# SPDX-License-Identifier: ISC
"""Stand-ins for devices, and the program that sends to them."""

import os
import pty
import select
import socket
import threading

from support.process import wait_until

PERIOD = 251


def pattern(size, number=0):
    """The channels of a frame of send_frames."""
    return bytes(1 + (number + i) % PERIOD for i in range(size))


def is_whole(channels):
    """Whether the channels are all of one frame, or black."""
    return not any(channels) or channels == pattern(len(channels), channels[0] - 1)


class Sender:
    """A running send_frames."""

    def __init__(self, process):
        self.process = process

    def wait_for(self, text, count=1):
        self.process.wait_for(text, count)

    def finish(self):
        """Closes its outputs, and returns the lines that it logged."""
        self.process.popen.stdin.close()
        assert self.process.wait() == 0, self.process.output
        return self.process.output.splitlines()


class StreamReceiver:
    """Collects a stream in `data`, while `is_reading`."""

    def __init__(self):
        self.data = b""
        self.is_reading = True
        self._is_open = True
        self._thread = threading.Thread(target=self._collect)
        self._thread.start()

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.close()

    def _collect(self):
        while self._is_open:
            self._read_some()
        while self._read_some():
            pass

    def _read_some(self):
        watched = [self._descriptor()] if self.is_reading else []
        chunk = self._read() if select.select(watched, [], [], 0.01)[0] else b""
        self.data += chunk
        return chunk

    def close(self):
        """Unplugs it, once all that has arrived is in `data`."""
        if self._is_open:
            self._is_open = False
            self._thread.join()
            self._release()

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
