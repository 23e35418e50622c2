# SPDX-License-Identifier: ISC
"""A user's home, in which `chordlight console` is started."""

import json
import os

from remote import Remote
from support.network import free_port
from support.process import wait_until
from support.pulse import isolated_env


class Home:
    """It is empty, and has no sound server and no desktop."""

    def __init__(self, chordlight, folder):
        folder.mkdir()
        self.env = isolated_env(folder) | {"DISPLAY": "", "WAYLAND_DISPLAY": ""}
        self.env |= {"XDG_CONFIG_HOME": "", "XDG_STATE_HOME": ""}
        self.folder = folder
        self.rig = folder / ".config/chordlight/rig.ini"
        self.state = folder / ".local/state/chordlight/state.json"
        self.daw_port = free_port()
        self._chordlight = chordlight

    def start(self, web=0):
        arguments = "console", "--web", web, "--port", self.daw_port
        return Remote(self._chordlight.start(*arguments, env=self.env))

    @staticmethod
    def write(path, contents):
        path.parent.mkdir(parents=True, exist_ok=True)
        draft = path.with_name("draft")
        draft.write_bytes(contents if isinstance(contents, bytes) else contents.encode())
        os.replace(draft, path)

    def saved(self):
        return json.loads(self.state.read_text()) if self.state.exists() else {}

    def wait_for_saved(self, accepts):
        wait_until(lambda: accepts(self.saved()), lambda: f"the right file, but {self.saved()}")


def problem(remote, subject):
    """Returns the text of a subject's problem, or "" if it has none."""
    return "".join(p["text"] for p in remote.get()["problems"] if p["subject"] == subject)


def wait_for_problem(remote, subject, words):
    """With no words, waits until there is none."""
    wait_until(
        lambda: words in problem(remote, subject) if words else not problem(remote, subject),
        lambda: f"{words!r} in {remote.get()['problems']}",
    )
    return problem(remote, subject)
