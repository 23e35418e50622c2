# SPDX-License-Identifier: ISC
"""What `chordlight console` remembers, and the file that holds it."""

import json
import random
import signal
import time
from pathlib import Path

import pytest
from home import problem, wait_for_problem
from remote import Band
from support.namespace import Host
from support.process import require, wait_until
from support.strip import has_hue, is_black

SAVED = Path(__file__).parents[1] / "surface" / "saved"

RIG = """[strip left]
to = {}
look = solid
colour = red

[strip right]
to = ddp://127.0.0.1:9?pixels=4
look = solid
colour = red

[group both]
fixtures = left, right
look = solid
colour = red

[scene verse]
look = wash

[scene Chorus é]
look = solid
colour = green
"""


@pytest.fixture(autouse=True)
def rig(home, strip):
    home.write(home.rig, RIG.format(strip.target()))


def choices(remote):
    state = remote.get()
    looks = {each["name"]: (each["look"], each["style"]) for each in state["fixtures"]}
    return {key: state[key] for key in ("input", "scene", "master", "blackout", "plugin")} | looks


def test_after_a_kill_the_show_is_the_same_from_its_first_picture(home, strip):
    remote = home.start()
    fresh = choices(remote)
    remote.post("input", kind="demo")
    remote.post("scene", name="chorus é")
    remote.post("style", name="colour", value="blue", fixture="both")
    remote.post("style", name="colour", value="green", fixture="right")  # As the scene has it.
    remote.post("style", name="speed", value=2.5, fixture="right")
    remote.post("style", name="direction", value="inward", fixture="right")
    remote.post("style", name="idle", value="solid", fixture="right")
    remote.post("theme", name="red, #123456", fixture="right")
    remote.post("look", name="comet", fixture="right")
    remote.post("preset", name="piano")
    remote.post("set", name="palette", value=1)
    remote.post("set", name="auto_tuning", value="off")
    remote.post("freeze", value=True)
    remote.post("master", value=0.9)
    before = choices(remote)
    assert [key for key in fresh if fresh[key] == before[key]] == ["blackout"]
    home.wait_for_saved(lambda state: state.get("master") == 0.9)
    remote.process.stop(signal.SIGKILL)
    time.sleep(0.1)
    old_count = len(strip.packets)

    remote = home.start()
    assert choices(remote) == before
    assert not remote.get()["freeze"]
    strip.wait_for_hue(240)
    assert all(
        is_black(each) or not any(each[10::3] + each[11::3]) for each in strip.packets[old_count:]
    )

    remote.post("blackout", value=True)
    remote.post("scene", name="verse")
    before = choices(remote)
    assert remote.process.stop() == 0
    assert choices(home.start()) == before
    assert home.saved()["looks"] == {}


def test_a_daws_cues_are_never_saved(home, strip):
    with Band(home.daw_port) as band:
        remote = home.start()
        remote.post("style", name="colour", value="blue", fixture="both")
        home.wait_for_saved(lambda state: "looks" in state)
        saved, before = home.saved(), choices(remote)
        band.cues = 2, 1, 0.5, 1
        held = {"scene": "Chorus é", "scene_number": 2, "master": 0.5, "blackout": True}
        remote.wait_for(lambda state: state["daw"] == held)
        remote.post("master", value=0.75)
        assert remote.process.stop() == 0
    assert home.saved() == saved | {"master": 0.75}
    assert choices(home.start()) == before | {"master": 0.75}
    strip.wait_for_hue(240)


def test_what_was_not_chosen_follows_the_rig_file(home, strip):
    remote = home.start()
    remote.post("style", name="speed", value=2)
    assert remote.process.stop() == 0
    home.write(home.rig, home.rig.read_text().replace("red", "blue"))
    remote = home.start()
    strip.wait_for(lambda packet: has_hue(packet, 240), "blue")
    assert {each["style"]["speed"] for each in remote.get()["fixtures"]} == {2}


def test_the_scene_waits_for_a_rig_that_is_broken_with_no_good_one(home, strip):
    good = home.rig.read_text()
    home.write(home.rig, "[strip\n")
    home.write(home.state, '{"format": 1, "scene": "verse", "looks": {"left": {"look": "cells"}}}')
    remote = home.start()
    assert "nothing is lit" in problem(remote, "rig")
    remote.post("look", name="comet")
    remote.post("master", value=0.5)
    home.wait_for_saved(lambda state: state.get("master") == 0.5)
    home.write(home.rig, good)
    remote.wait_for(lambda s: s["scene"] == "verse" and s["fixtures"][0]["look"] == "cells")


def test_what_a_later_release_wrote_is_kept(home):
    state = {
        "format": 1,
        "haze": [1, None, {"é": 0.25}],
        "input": {"kind": "demo", "gain": 3},
        "plugin": {"new_port": 2, "sensitivity": "loud"},
        "scene": "verse",
        "looks": {"left": {"look": "new look", "wobble": 1, "speed": 2}, "gone": {"look": "wash"}},
    }
    home.write(home.state, json.dumps(state))
    remote = home.start()
    assert remote.get()["fixtures"][0]["style"]["speed"] == 2
    remote.post("input", kind="daw")
    remote.post("set", name="response", value=0.125)
    remote.post("style", name="size", value=4, fixture="left")
    assert remote.process.stop() == 0
    state["input"]["kind"] = "daw"
    state["plugin"]["response"] = 0.125
    state["looks"]["left"]["size"] = 4
    assert home.saved() == state
    assert 'cannot restore "wobble"' in remote.process.output


UNUSABLE = {
    b'{"format": 2, "master": 0.5}': "a newer chordlight wrote it",
    b'{"format": 1,\n"master": 0.': "damaged at line 2",
    b"": "damaged",
    bytes(4096): "state.json",
    b"[1]": '"format"',
}


def test_a_newer_or_damaged_state_is_kept_and_reported(home):
    for number, (contents, words) in enumerate(UNUSABLE.items(), 1):
        home.write(home.state, contents)
        remote = home.start()
        assert f"kept as state.json.kept-{number}," in wait_for_problem(remote, "state", words)
        assert remote.get()["master"] == 1
        remote.post("master", value=0.75)
        assert remote.process.stop() == 0
        assert home.saved() == {"format": 1, "master": 0.75}
    assert [p.read_bytes() for p in sorted(home.state.parent.glob("*.kept-*"))] == list(UNUSABLE)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_state_that_an_editor_has_saved_is_read(home, encoding):
    home.write(home.state, '{\r\n"format": 1, "scene": "CHORUS é"\r\n}\r\n'.encode(encoding))
    assert home.start().get()["scene"] == "Chorus é"


def test_a_state_that_was_written_by_hand_is_read(home):
    heard = {"kind": "device", "device": "pulse:mixer", "inputs": 3}
    state = {"format": 1.0, "input": heard, "looks": {"left": {"look": "comet"}}}
    home.write(home.state, json.dumps(state))
    state = home.start().get()
    assert state["input"] == heard | {"inputs": "3"}
    assert state["fixtures"][0]["look"] == "comet"


@pytest.mark.parametrize(
    "heard, cause",
    [
        ({"kind": "radio"}, '"radio"'),
        ("demo", 'no "kind"'),
        ({"kind": "device", "device": "pulse:mixer", "inputs": [3, 4]}, '"inputs"'),
    ],
)
def test_an_input_that_cannot_be_read_is_logged_and_kept(home, heard, cause):
    home.write(home.state, json.dumps({"format": 1, "input": heard}))
    remote = home.start()
    assert remote.get()["input"]["kind"] == "daw"
    remote.post("master", value=0.5)
    assert remote.process.stop() == 0
    assert cause in remote.process.output.split('cannot restore "input": ')[1].splitlines()[0]
    assert home.saved()["input"] == heard


def test_a_save_that_fails_is_reported_and_tried_again(home):
    remote = home.start()
    (home.state / "in the way").mkdir(parents=True)
    remote.post("master", value=0.5)
    wait_for_problem(remote, "saving", "cannot save")
    home.state.rename(home.folder / "elsewhere")
    wait_for_problem(remote, "saving", "")
    assert home.saved()["master"] == 0.5


@pytest.mark.unsanitized
@pytest.mark.parametrize("call", ["write", "fsync", "rename", "close"])
def test_a_kill_at_each_step_of_a_save_loses_nothing(home, spawn, call):
    """strace kills it as the main thread, which saves, enters the system call."""
    require("strace")
    home.write(home.state, '{"format": 1, "master": 0.25, "scene": "verse"}')
    remote = home.start()
    pid = remote.process.popen.pid
    wait_until(home.state.with_name("url").exists, "the end of the start")
    time.sleep(0.2)
    calls = "/^rename" if call == "rename" else call
    spawn("strace", "-p", pid, "-e", calls, "-e", f"inject={calls}:signal=KILL").wait_for(
        "attached"
    )
    remote.post("master", value=0.75)
    assert remote.process.wait() == -signal.SIGKILL
    assert bool(list(home.state.parent.glob(".*"))) == (call != "close")

    state = home.start().get()
    assert (state["master"], state["scene"]) == (0.75 if call == "close" else 0.25, "verse")
    assert state["problems"] == []
    assert not list(home.state.parent.glob(".chordlight-%d-*" % pid))


def test_kills_at_random_moments_lose_nothing(home):
    chance = random.Random(1)
    home.write(home.state, json.dumps({"format": 1, "master": 0, "ballast": ["x" * 99] * 20000}))
    sent = [0]
    for _ in range(6):
        remote = home.start()
        assert remote.get()["problems"] == [] and remote.get()["master"] in sent
        deadline = time.monotonic() + chance.uniform(0.1, 0.4)
        while time.monotonic() < deadline:
            sent.append(chance.randrange(1000) / 1000)
            remote.post("master", value=sent[-1])
        remote.process.stop(signal.SIGKILL)
        assert len(home.saved()["ballast"]) == 20000


def test_the_state_of_the_first_release_that_had_one_opens_whole(home, cleanup):
    """test_bindings.c works its MIDI bindings."""
    cleanup.enter_context(Host(cleanup).entered())  # It lets a phone in.
    home.write(home.state, (SAVED / "state.json").read_bytes())
    remote = home.start()
    state = remote.get()
    assert state["input"] == {"kind": "device", "device": "pulse:mixer", "inputs": "3,4"}
    assert (state["scene"], state["master"], state["blackout"]) == ("verse", 0.8, True)
    assert {"sensitivity": 0.75, "palette": 1, "auto_tuning": 0}.items() <= state["plugin"].items()
    left, right, both = state["fixtures"]
    assert (left["look"], right["look"], both["look"]) == ("chase", "comet", "chase")
    assert left["style"]["theme"] == right["style"]["theme"] == "#ff0000, #123456"
    style = {"pulse": 0.75, "idle": "solid", "speed": 2, "size": 0.5, "direction": "inward"}
    assert (style | {"colour": "#0000ff"}).items() <= right["style"].items()
    remote.process.wait_for("letting phones in on port 7441")
    assert len(remote.get("midi")["bindings"]) == 4
    assert "cannot restore" not in remote.process.output
