# SPDX-License-Identifier: ISC
"""`chordlight console`: its start, its inputs, its problems and its end."""

import json
import signal
import socket
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from home import problem, wait_for_problem
from remote import RIG, Band, Remote
from support.frames import A, F, HUES
from support.network import free_port
from support.process import require, wait_until
from support.pulse import PulseAudio


def loudness(state):
    return max((source["music"]["loudness"] for source in state["sources"]), default=0)


@pytest.fixture
def opened(home):
    """Gives the home a desktop, and returns a function that lists the URLs opened on it."""
    script, log = home.folder / "bin/xdg-open", home.folder / "opened"
    home.write(script, f'#!/bin/sh\necho "$1" >>"{log}"\n')
    script.chmod(0o755)
    log.touch()
    home.env |= {"DISPLAY": ":none", "PATH": str(script.parent)}
    return lambda: log.read_text().split()


def test_it_opens_its_page_and_a_second_start_opens_the_same(chordlight, home, opened):
    remote = home.start()
    wait_until(lambda: opened() == [remote.url], "the page")
    assert remote.address[0] == "127.0.0.1"
    assert remote.get("rig")["path"] == str(home.rig)

    assert remote.url in chordlight.run("console", env=home.env).stderr
    wait_until(lambda: opened() == [remote.url] * 2, "the page again")
    assert "quit it first" in chordlight.run("console", "--osc", 0, env=home.env).stderr
    wait_until(lambda: len(opened()) == 3, "the page again")
    chordlight.run("console", "--no-browser", env=home.env)

    remote.process.stop(signal.SIGKILL)
    again = home.start()
    wait_until(lambda: opened() == [remote.url] * 3 + [again.url], "the new page")


def test_of_starts_at_the_same_moment_one_runs(chordlight, home):
    words = "console", "--web", 0, "--port", home.daw_port
    remotes = [Remote(each) for each in [chordlight.start(*words, env=home.env) for _ in range(4)]]
    assert len({remote.url for remote in remotes}) == 1
    statuses = lambda: [remote.process.popen.poll() for remote in remotes]  # noqa: E731
    wait_until(lambda: statuses().count(0) == 3, statuses)
    assert None in statuses()


def test_the_folders_follow_xdg_and_the_state_is_private(chordlight, home, tmp_path):
    home.env |= {"XDG_CONFIG_HOME": str(tmp_path / "a b"), "XDG_STATE_HOME": str(tmp_path / "é/c")}
    remote = home.start()
    assert remote.get("rig")["path"] == str(tmp_path / "a b/chordlight/rig.ini")
    remote.post("master", value=0.5)
    assert remote.process.stop() == 0
    folder = tmp_path / "é/c/chordlight"
    assert json.loads((folder / "state.json").read_text()) == {"format": 1, "master": 0.5}
    assert folder.stat().st_mode & 0o777 == 0o700

    homeless = {"HOME": "", "XDG_CONFIG_HOME": "relative"}
    assert "set HOME or XDG_CONFIG_HOME" in chordlight.refuse("console", env=home.env | homeless)


def test_quitting_leaves_the_lights_black(home, strip):
    home.write(home.rig, f"[strip a]\nto = {strip.target()}\nlook = solid\ncolour = blue\n")
    remote = home.start()
    strip.wait_for_hue(240)
    remote.post("quit")
    assert remote.process.wait() == 0
    strip.close()
    assert not any(strip.packets[-1][10:])


def test_the_input_changes_while_the_show_runs(home, strip, cleanup):
    home.write(home.rig, RIG.format(strip.target()))
    band = cleanup.enter_context(Band(home.daw_port))
    remote = home.start()
    assert remote.get()["input"] == {"kind": "daw", "device": None, "inputs": None}
    strip.wait_for_hue(HUES[A])

    remote.post("input", kind="Demo")
    remote.wait_for(lambda s: [each["name"] for each in s["sources"]] == ["demo"] and loudness(s))
    band.note = F
    remote.post("input", kind="daw")
    remote.wait_for(lambda s: [each["name"][:4] for each in s["sources"]] == ["127."])
    strip.wait_for_hue(HUES[F])
    assert remote.get()["problems"] == []

    band.close()
    assert "choose another input" in wait_for_problem(remote, "input", "the DAW has stopped")
    cleanup.enter_context(Band(home.daw_port))
    wait_for_problem(remote, "input", "")


def test_a_busy_port_is_reported_and_tried_again(home, strip, cleanup):
    home.write(home.rig, RIG.format(strip.target()))
    with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as other:
        other.bind(("127.0.0.1", home.daw_port))
        remote = home.start()
        text = wait_for_problem(remote, "input", f"port {home.daw_port} is in use")
        assert "end the other" in text and "--" not in text
    cleanup.enter_context(Band(home.daw_port))
    strip.wait_for_hue(HUES[A])
    assert not problem(remote, "input")


@pytest.mark.unsanitized
def test_a_device_and_its_channels_are_heard_lost_and_heard_again(home, strip, spawn, tmp_path):
    home.write(home.rig, RIG.format(strip.target()))
    remote = home.start()
    remote.post("input", kind="playing")
    assert "--" not in wait_for_problem(remote, "input", "PulseAudio is not running")

    song = tmp_path / "two.raw"
    phases = 2 * np.pi * np.outer(np.arange(48000), [440, 349]) / 48000
    song.write_bytes((16000 * np.sin(phases)).astype("<i2").tobytes() * 60)
    server = PulseAudio(spawn, home.env)
    server.add_sink("speakers")
    wait_for_problem(remote, "input", "")

    def plug_in():
        module = server.add_sink("mixer", "sink_properties=device.description=<b>")
        server.play(song, "mixer", "--raw", "--rate=48000")
        return module

    module = plug_in()
    mixer = {"name": "pulse:mixer.monitor", "description": "Monitor of <b>", "channels": 2}
    assert mixer in remote.post("input/search")["devices"]
    for inputs, note in ("1", A), (2, F):
        remote.post("input", kind="device", device=mixer["name"], inputs=inputs)
        strip.wait_for_hue(HUES[note])
    assert loudness(remote.get()) > 0.5

    server.remove(module)
    assert "as soon as it is back" in wait_for_problem(remote, "input", "absent")
    strip.wait_for_black()
    home.wait_for_saved(lambda state: state["input"].get("inputs") == "2")
    remote.process.stop(signal.SIGKILL)
    remote = home.start()
    wait_for_problem(remote, "input", '"pulse:mixer.monitor" is absent')
    plug_in()
    strip.wait_for_hue(HUES[F])
    wait_for_problem(remote, "input", "")

    remote.post("input", kind="device", device=mixer["name"], inputs="3,4")
    assert "other channels" in wait_for_problem(remote, "input", "has no input 4")


@pytest.mark.unsanitized
def test_searching_leaves_a_jack_input_alone(home, jack, spawn, strip):
    require("jack_metro")
    home.env |= jack.env
    home.write(home.rig, RIG.format(strip.target()))
    remote = home.start()
    remote.post("input", kind="device", device="jack:unconnected")
    spawn("jack_metro", "-b", 30, "-f", 440, "-D", 1990, env=jack.env)
    jack.connect("metro:30_bpm", "chordlight:live_0_in_0")
    strip.wait_for_hue(HUES[A])
    with ThreadPoolExecutor() as pages:
        for found in pages.map(lambda _: remote.post("input/search"), range(4)):
            assert "jack" in [device["name"] for device in found["devices"]]
    strip.wait_for_hue(HUES[A])
    assert remote.get()["problems"] == []


def test_a_request_cannot_name_a_path_as_the_input(home, tmp_path):
    remote = home.start()
    for device in f"fifo:{tmp_path}/pipe", f"alsa:file:FILE={tmp_path}/out", f"{tmp_path}/song.wav":
        assert "pick it from the list" in remote.refuse("input", kind="device", device=device)
    assert "leave them out" in remote.refuse("input", kind="demo", device="jack")
    assert '"device"' in remote.refuse("input", kind="device")
    assert "3,4" in remote.refuse("input", kind="device", device="jack", inputs="0")
    assert 'did you mean "demo"' in remote.refuse("input", kind="demi")
    assert remote.get()["input"]["kind"] == "daw"
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize("text", ["", "# Soon.\n", "[rig]\nformat = 1\n"])
def test_a_rig_without_a_fixture_is_not_broken(home, strip, cleanup, text):
    home.write(home.rig, text)
    remote = home.start()
    assert remote.get()["problems"] == []
    cleanup.enter_context(Band(home.daw_port))
    remote.post("rig/add", name="shelf", url=strip.target())
    strip.wait_for_hue(HUES[A])


def test_a_broken_rig_is_reported_and_the_last_good_one_runs(home, strip, cleanup):
    good = RIG.format(strip.target())
    home.write(home.rig, "[strip first]\nto = ddp://127.0.0.1:9?pixels=1\n")
    cleanup.enter_context(Band(home.daw_port))
    remote = home.start()
    home.write(home.rig, good)
    remote.process.wait_for("reloaded")
    home.write(home.rig, good + "pixles = 3\n")
    assert "mend the file" in wait_for_problem(remote, "rig", "rig.ini:12:")
    remote.process.stop(signal.SIGKILL)

    remote = home.start()
    assert "rig.ini:12:" in wait_for_problem(remote, "rig", "the last good rig is running")
    strip.wait_for_hue(HUES[A])
    assert home.rig.read_text().endswith("pixles = 3\n")
    home.write(home.rig, good + "[scene new]\nlook = wash\n")
    wait_for_problem(remote, "rig", "")
    assert "new" in remote.get()["scenes"]


@pytest.mark.parametrize("rest", ["", "# The stage, as we"])
def test_an_emptied_rig_counts_as_broken_and_a_deleted_one_does_not(home, strip, cleanup, rest):
    good = RIG.format(strip.target())
    copy = home.state.with_name("last-good-rig.ini")
    home.write(home.rig, good)
    assert home.start().process.stop() == 0
    home.write(home.rig, rest)
    cleanup.enter_context(Band(home.daw_port))
    remote = home.start()
    assert f"copy {copy} over it" in wait_for_problem(remote, "rig", "the last good rig is running")
    strip.wait_for_hue(HUES[A])
    assert "lost its fixtures" in remote.refuse("rig/capture", name="new")
    assert copy.read_text() == good
    home.write(home.rig, good)
    wait_for_problem(remote, "rig", "")
    assert remote.process.stop() == 0

    home.rig.unlink()
    state = home.start().get()
    assert state["problems"] == state["outputs"] == []


def test_other_commands_have_no_desk_and_start_from_their_flags(home, serve):
    home.write(home.state, '{"format": 1, "master": 0.25}')
    remote = serve("listen", "--port", free_port(), env=home.env)
    state = remote.get()
    assert state["master"] == 1 and "input" not in state
    assert remote.request("POST", "/api/quit", "{}").status == 404
    remote.post("master", value=0.5)
    assert remote.process.stop() == 0
    assert home.saved() == {"format": 1, "master": 0.25}
