# SPDX-License-Identifier: ISC
"""A JACK server that needs no sound card."""

import os

from support.process import require, run, wait_until


class JackServer:
    def __init__(self, spawn):
        require("jackd", "jack_lsp", "jack_connect")
        self._spawn = spawn
        self.name = f"chordlight-{os.getpid()}"
        self.env = {
            "JACK_DEFAULT_SERVER": self.name,
            "JACK_NO_AUDIO_RESERVATION": "1",
            "JACK_NO_START_SERVER": "1",
        }
        self.start()

    def start(self, rate_hz=48000):
        driver = ("-d", "dummy", "-r", rate_hz, "-p", 1024)
        self.process = self._spawn("jackd", "--no-realtime", "-n", self.name, *driver, env=self.env)
        self.wait_for_port("system:playback_1")

    def ports(self):
        return run("jack_lsp", env=self.env).stdout.splitlines()

    def wait_for_port(self, port):
        wait_until(lambda: port in self.ports(), f"the JACK port {port}")

    def connect(self, source, destination):
        """Connects two ports, as soon as their clients are active."""
        wait_until(
            lambda: run("jack_connect", source, destination, env=self.env).returncode == 0,
            f"a connection from {source} to {destination}",
        )
