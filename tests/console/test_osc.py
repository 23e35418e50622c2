# SPDX-License-Identifier: ISC
"""Controls by OSC, from liblo's oscsend."""

import re
import socket
import time

import pytest
from support.frames import A, HUES
from support.namespace import Lan
from support.process import require, run, wait_until


def osc_port(process):
    process.wait_for("taking OSC")
    return re.search(r"taking OSC controls at [\d.]+:(\d+)", process.output)[1]


def oscsend(host, port, line):
    require("oscsend")
    assert run("oscsend", host, port, *line.split()).returncode == 0


def test_osc_needs_no_web_console(chordlight, band, strip):
    process = chordlight.start("listen", "--port", band.port, "--to", strip.target(), "--osc", 0)
    port = osc_port(process)
    strip.wait_for_hue(HUES[A])
    oscsend("127.0.0.1", port, "/chordlight/blackout T")
    strip.wait_for_black()
    oscsend("127.0.0.1", port, "/chordlight/blackout/toggle")
    strip.wait_for_hue(HUES[A])
    oscsend("127.0.0.1", port, "/chordlight/mastre f 0.5")
    process.wait_for('did you mean "master"')
    assert process.stop() == 0


def test_every_control_works_by_osc(serve, rig_path):
    remote = serve("demo", "--mute", "--loop", "--rig", rig_path, "--osc", 0)
    port = osc_port(remote.process)
    highest_note = remote.get()["plugin"]["highest_note"]
    effects = {
        "master f 0.25": lambda state: state["master"] == 0.25,
        "blackout i 1": lambda state: state["blackout"],
        "freeze s on": lambda state: state["freeze"],
        "scene sf verse 2.5": lambda state: state["scene"] == "verse",
        "next_scene": lambda state: state["scene"] == "dark",
        "previous_scene f 1": lambda state: state["scene"] == "verse",
        "look ss wash <script>": lambda state: state["fixtures"][0]["look"] == "wash",
        "theme/ice": lambda state: state["fixtures"][0]["style"]["theme"] == "ice",
        "style/speed f 2": lambda state: state["fixtures"][0]["style"]["speed"] == 2,
        "pattern/count": lambda state: state["fixtures"][0]["pattern"] == "count",
        "preset S bass": lambda state: state["plugin"]["highest_note"] < highest_note,
        "set/gate d -50": lambda state: state["plugin"]["gate"] == -50,
        "cues F": lambda state: not state["cues"],
        "tap f 1": lambda state: state["is_tapped"],
        "clear_taps": lambda state: not state["is_tapped"],
    }

    def tap_again():
        time.sleep(0.3)
        oscsend("127.0.0.1", port, "/chordlight/tap f 1")
        return remote.get()["is_tapped"]

    names = [control["name"] for control in remote.get("catalogue")["controls"]]
    assert names == [re.match(r"\w+", line)[0] for line in effects]
    for line, has_effect in effects.items():
        assert not has_effect(remote.get())
        oscsend("127.0.0.1", port, f"/chordlight/{line}")
        if line.startswith("tap"):
            wait_until(tap_again, "a tapped beat")
        remote.wait_for(has_effect)


def test_osc_is_for_this_machine_unless_asked(cleanup, serve):
    lan = Lan(cleanup)
    serve("listen", "--osc", 9000).process.wait_for("taking OSC controls at 127.0.0.1:9000\n")
    opened = serve("listen", "--port", 7441, "--osc", "0.0.0.0:9001")
    opened.process.wait_for("from anyone")
    with lan.stage.entered(), socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as probe:
        oscsend(lan.DESK, 9001, "/chordlight/blackout i 1")
        probe.settimeout(30)
        probe.connect((lan.DESK, 9000))
        probe.send(b"/chordlight/next_scene\0\0,\0\0\0")
        with pytest.raises(ConnectionRefusedError):
            probe.recv(1)
    opened.wait_for(lambda state: state["blackout"])
