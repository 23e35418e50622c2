# SPDX-License-Identifier: ISC
"""A JACK server that needs no sound card.

No client may close while another opens. JACK 1.9.21 ignores a departure that it hears of within
jack_client_open(), and keeps the futex of the client that left. It then wakes that futex in place
of the next client with the same number, and the server logs "Process error" for ever. So the ports
are wired by one client that stays, and not by jack_lsp or jack_connect.
"""

import ctypes
import os
from ctypes import c_char_p, c_int, c_void_p

from support.process import require, wait_until

# From <jack/types.h>.
NO_START_SERVER, SERVER_NAME = 0x01, 0x04


def load_libjack():
    library = ctypes.CDLL("libjack.so.0")
    library.jack_client_open.restype = c_void_p
    library.jack_client_open.argtypes = c_char_p, c_int, c_void_p  # The server's name may follow.
    library.jack_client_close.argtypes = (c_void_p,)
    library.jack_port_by_name.restype = c_void_p
    library.jack_port_by_name.argtypes = c_void_p, c_char_p
    library.jack_connect.argtypes = c_void_p, c_char_p, c_char_p
    return library


class JackServer:
    def __init__(self, spawn, cleanup):
        require("jackd")
        self._spawn, self._cleanup = spawn, cleanup
        self._library = load_libjack()
        self.name = f"chordlight-{os.getpid()}"
        self.env = {
            "JACK_DEFAULT_SERVER": self.name,
            "JACK_NO_AUDIO_RESERVATION": "1",
            "JACK_NO_START_SERVER": "1",
        }
        self.start()

    def start(self, rate_hz=48000):
        driver = ("-d", "dummy", "-r", rate_hz, "-p", 1024)
        self._server = self._spawn("jackd", "--no-realtime", "-n", self.name, *driver, env=self.env)
        self._client = wait_until(self._open_client, lambda: f"JACK in {self._server.output!r}")
        self._cleanup.callback(self.stop)
        self.wait_for_port("system:playback_1")

    def _open_client(self):
        options = NO_START_SERVER | SERVER_NAME
        return self._library.jack_client_open(b"patchbay", options, None, self.name.encode())

    def stop(self):
        if self._client:
            self._library.jack_client_close(self._client)
            self._client = None
            self._server.stop()

    def wait_for_port(self, port):
        wait_until(
            lambda: self._library.jack_port_by_name(self._client, port.encode()),
            f"the JACK port {port}",
        )

    def connect(self, source, destination):
        """Connects two ports, as soon as their clients are active."""
        self.wait_for_port(source)
        self.wait_for_port(destination)
        ends = source.encode(), destination.encode()
        wait_until(
            lambda: self._library.jack_connect(self._client, *ends) == 0,
            f"a connection from {source} to {destination}",
        )
