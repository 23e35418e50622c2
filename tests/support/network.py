# SPDX-License-Identifier: ISC
"""Receivers on loopback."""

import select
import socket
import threading

from support.process import wait_until


def free_port(kind=socket.SOCK_DGRAM):
    with socket.socket(socket.AF_INET, kind) as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


class Background:
    """Runs `_work()` in a thread, which ends once `_is_open` is false, and then `_release()`."""

    def __init__(self):
        self._is_open = True
        self._thread = threading.Thread(target=self._work)
        self._thread.start()

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.close()

    def close(self):
        """Ends it. A receiver first takes all that has arrived."""
        if self._is_open:
            self._is_open = False
            self._thread.join()
            self._release()


class UdpReceiver(Background):
    """Collects the datagrams that reach `port` in `packets`."""

    def __init__(self, port=0):
        self.packets = []
        self._socket = socket.socket(socket.AF_INET, socket.SOCK_DGRAM)
        self._socket.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 1 << 22)
        self._socket.bind(("127.0.0.1", port))
        self.port = self._socket.getsockname()[1]
        super().__init__()

    def _work(self):
        while True:
            was_open = self._is_open
            if select.select([self._socket], [], [], 0.02 if was_open else 0)[0]:
                self.packets.append(self._socket.recv(65536))
            elif not was_open:
                return
            if not was_open:
                self._socket.connect(self._socket.getsockname())  # Admits no more.

    def _release(self):
        self._socket.close()

    def wait_for(self, accepts, what):
        """Returns the first packet from now on that accepts() is true of."""
        start = len(self.packets)
        return wait_until(lambda: next(filter(accepts, self.packets[start:]), None), what)
