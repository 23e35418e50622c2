# SPDX-License-Identifier: ISC
"""This build beside the real first release."""

import array
import math
import re

import pytest
from support.frames import A, HUES
from support.network import free_port
from support.process import Chordlight, require, run


@pytest.mark.parametrize("old", ["plugin", "listen"])
def test_either_plugin_lights_the_others_listen(build_dir, released, spawn, strip, jack, old):
    require("jalv", "jack_metro")
    plugins, programs = (released, build_dir) if old == "plugin" else (build_dir, released)
    port = free_port()
    program = Chordlight(programs / "companion" / "chordlight", spawn)
    program.start("listen", "--port", port, "--to", strip.target()).wait_for("listening")

    metronome = spawn("jack_metro", "-b", 30, "-f", 440, "-D", 1990, env=jack.env)
    env = jack.env | {"LV2_PATH": str(plugins / "lv2")}
    spawn("jalv", "-n", "host", "-c", f"send_port={port}", "urn:chordlight:mono", env=env)
    jack.connect("metro:30_bpm", "host:in")
    strip.wait_for_hue(HUES[A])
    metronome.stop()
    strip.wait_for_black()


def test_the_releases_example_runs_on_this_library(build_dir, released, tmp_path):
    source, example = released.parent, tmp_path / "notes"
    flags = ("-I", source / "lib" / "include", "-L", released / "lib", "-lchordlight")
    assert run("cc", "-o", example, source / "examples" / "notes.c", *flags).returncode == 0
    tone = array.array("f", (0.3 * math.sin(math.tau * 440 * i / 48000) for i in range(48000)))
    env = {"LD_LIBRARY_PATH": str(build_dir / "lib")}
    printed = run(example, env=env, input=tone.tobytes(), text=False).stdout.decode()
    assert re.search(r"A (1.00|0.9.) at 60°$", printed)
