# SPDX-License-Identifier: ISC
"""The man page, the completion and the service, in the programs that read them."""

import os
import pty
import re
import select
from pathlib import Path

import pytest
from support.process import require, run, wait_until

ROOT = Path(__file__).parents[2]


@pytest.fixture
def usage(build_dir):
    return build_dir / "tools"


def test_the_man_page_is_valid_and_has_all_of_the_help(chordlight, usage):
    require("mandoc")
    lint = run("mandoc", "-Tlint", "-Wwarning", usage / "chordlight.1")
    assert lint.returncode == 0, lint.stdout
    page = re.sub(r".\x08|\s", "", run("mandoc", "-Tascii", usage / "chordlight.1").stdout)
    for command in re.findall(r"^  ([a-z]+) .* [A-Z]", chordlight.run("--help").stdout, re.M):
        for line in chordlight.run(command, "--help").stdout.splitlines()[1:]:
            if line not in ("Options:", "Examples:"):
                assert re.sub(r"^  # |\s", "", line) in page


# What to type at an interactive shell before it can complete.
SET_UPS = {
    "bash --norc": "source {usage}/chordlight",
    "zsh -f": "fpath=({usage} $fpath); autoload compinit; compinit -Du",
    "fish --no-config": "source {usage}/chordlight.fish",
}

# What is typed before a tab and an "x", and the words that the command then gets.
COMPLETIONS = {
    "anal": "analyze x",
    "demo --mute --dur": "demo --mute --duration.x",
    "demo --preset solo": "demo --preset solo-voice x",
    "demo --preset=solo": "demo --preset.solo-voice x",
    "test --pattern dir": "test --pattern direction x",
    "live --to artn": "live --to artnet://x",
    "play --set hue_r": "play --set hue_rotation=x",
    "play --mute so": "play --mute song.flac x",
    "play song.flac so": "play song.flac song.flac x",
    "listen --rig sta": "listen --rig stage.ini x",
    "check sta": "check stage.ini x",
    "discover --mut": "discover --mutx",
}


@pytest.mark.parametrize("shell", SET_UPS)
def test_a_shell_completes_commands_flags_values_and_files(usage, spawn, cleanup, tmp_path, shell):
    require(shell.split()[0], "setsid")
    for name in "song.flac", "stage.ini":
        (tmp_path / name).touch()
    stand_in = tmp_path / "bin" / "chordlight"
    stand_in.parent.mkdir()
    stand_in.write_text('#!/bin/sh\necho "<$*>"\n')
    stand_in.chmod(0o755)

    keyboard, terminal = pty.openpty()
    cleanup.callback(os.close, terminal)
    env = {"HOME": str(tmp_path), "PATH": f"{stand_in.parent}:{os.defpath}", "TERM": "xterm"}
    streams = {"stdin": terminal, "stdout": terminal, "stderr": terminal}
    spawn("setsid", "--ctty", *shell.split(), env=env, cwd=tmp_path, **streams)
    cleanup.callback(os.close, keyboard)

    def enter(keys):
        screen = bytearray()

        def words():
            while select.select([keyboard], [], [], 0)[0]:
                screen.extend(os.read(keyboard, 4096))
            return re.search(r"<(.*)>\r\n", screen.decode(errors="replace"))

        os.write(keyboard, keys.encode() + b"\n")
        return wait_until(words, lambda: f"the words in {screen}")[1]

    enter(SET_UPS[shell].format(usage=usage) + "; chordlight")
    for typed, wanted in COMPLETIONS.items():
        assert re.fullmatch(wanted, enter(f"chordlight {typed}\tx"))


def test_systemd_accepts_the_service(chordlight, build_dir, tmp_path):
    require("systemd-analyze")
    text = (build_dir / "share" / "chordlight.service").read_text()
    unit = tmp_path / "chordlight.service"
    unit.write_text(re.sub(r'ExecStart=".*"', f'ExecStart="{chordlight.path}"', text))
    env = {"XDG_RUNTIME_DIR": str(tmp_path)}
    result = run("systemd-analyze", "verify", "--user", "--man=no", unit, env=env)
    assert (result.returncode, result.stderr) == (0, "")


def test_the_menu_entry_is_valid_and_starts_the_console(build_dir):
    require("desktop-file-validate")
    entry = build_dir / "share" / "chordlight.desktop"
    result = run("desktop-file-validate", entry)
    assert (result.returncode, result.stdout) == (0, "")
    assert re.search(r'^Exec="/.*/chordlight" console$', entry.read_text(), re.M)


def test_the_debian_package_has_the_programs_version(chordlight):
    version = chordlight.run("--version").stdout.split()[1]
    assert (ROOT / "debian" / "changelog").read_text().startswith(f"chordlight ({version})")
