# SPDX-License-Identifier: ISC
"""The Open Lighting Architecture's daemon, as a receiver on the far host of a Lan."""

import json
import re
import shutil
import tempfile
from http.client import HTTPConnection
from pathlib import Path

from support.process import require, run, wait_until

USER = "nobody"  # It does not run as root.
UNUSED_PLUGINS = """dummy espnet ftdidmx gpio karate kinet milinst nanoleaf opendmx osc pathport
    renard sandnet shownet spi spidmx stageprofi uartdmx usbdmx usbserial""".split()
SETTINGS = {
    "artnet": "ip = eth0\nnet = 1\nsubnet = 2\nlong_name = Far node",
    "e131": "ip = eth0",
    "openpixelcontrol": "listen = 0.0.0.0:7890\nlisten_0.0.0.0:7890_channel = 5",
} | {plugin: "enabled = false" for plugin in UNUSED_PLUGINS}


class Ola:
    """Its Art-Net ports have the universes from 0x120 on, by the low four bits of OLA's own."""

    def __init__(self, lan, spawn, cleanup):
        require("olad", "ola_patch", "ola_dev_info")
        self._lan = lan
        folder = Path(cleanup.enter_context(tempfile.TemporaryDirectory()))
        for plugin, text in SETTINGS.items():
            (folder / f"ola-{plugin}.conf").write_text(text + "\n")
        for path in (folder, *folder.iterdir()):
            shutil.chown(path, USER)
        with lan.stage.entered():
            self.process = spawn(
                *("olad", "--config-dir", folder, "--no-register-with-dns-sd", "--log-level", 3),
                user=USER,
            )
        self.process.wait_for("Started Open Pixel Control")
        self.process.wait_for("HTTP Server started")

    def _tool(self, *command):
        with self._lan.stage.entered():
            result = run(*command)
        assert result.returncode == 0 and not result.stderr, result.stderr
        return result.stdout

    def patch(self, device_name, universes):
        """Feeds these universes from a device's inputs, which `universes` has by port."""
        device = re.search(rf"Device (\d+): {device_name}", self._tool("ola_dev_info"))[1]
        for port, universe in universes.items():
            self._tool("ola_patch", "--input", "-d", device, "-p", port, "-u", universe)

    def levels(self, universe):
        connection = HTTPConnection(self._lan.STAGE, 9090, timeout=30)
        connection.request("GET", f"/get_dmx?u={universe}")
        levels = bytes(json.load(connection.getresponse())["dmx"])
        connection.close()
        return levels

    def wait_for(self, universe, levels):
        wait_until(lambda: self.levels(universe) == levels, lambda: self.levels(universe))
