# SPDX-License-Identifier: ISC
"""MIDI through a real kernel's sequencer. Run it with tests/console/with-sequencer."""

import signal
import time
from pathlib import Path

import pytest
from home import wait_for_problem
from support.process import wait_until

RIG = "[strip a]\nto = ddp://127.0.0.1:9?pixels=1\n[rig]\nfps = 10\n[scene b]\n[scene c]\n"
NAME = '<b>Pedal "é"'
VIRTUAL_CARD = Path("/sys/bus/platform/drivers/snd_virmidi")


@pytest.fixture(autouse=True)
def sequencer(home):
    if not VIRTUAL_CARD.exists():
        pytest.skip("there is no virtual MIDI card")
    home.write(Path(home.env["ALSA_CONFIG_PATH"]), "seq.hw { type hw }\n")
    home.write(home.rig, RIG)


def plug_in(name):
    device = pytest.importorskip("rtmidi").MidiOut(name=name)
    device.open_virtual_port("out")
    return device


def wait_for_devices(remote, accepts):
    wait_until(lambda: accepts(remote.get("midi")["devices"]), lambda: remote.get("midi"))


def learn(remote, name, send, /, **target):
    remote.post("midi/learn", **target)
    wait_for_devices(remote, lambda devices: name in devices)
    send()
    wait_until(lambda: not remote.get("midi")["learning"], "the message")


def test_each_kind_of_message_is_learned_and_works_after_a_kill_and_a_replug(home):
    remote = home.start()
    pedal, other = plug_in(NAME), plug_in("other")
    for message, target in (
        ([0xB2, 7, 100], {"control": "master"}),
        ([0x90, 36, 1], {"control": "blackout"}),
        ([0xC0, 5], {"control": "scene", "name": "c"}),
        ([0xEF, 0, 64], {"control": "set", "name": "hue_rotation"}),
    ):
        learn(remote, NAME, lambda: pedal.send_message(message), **target)
    listed = [(b["message"], b["channel"], b["number"]) for b in remote.get("midi")["bindings"]]
    assert listed == [("cc", 3, 7), ("note", 1, 36), ("program", 1, 5), ("bend", 16, 0)]
    wait_for_devices(remote, lambda devices: devices == [NAME])
    assert Path("/proc/asound/seq/clients").read_text().count("Connecting To") == 1

    home.wait_for_saved(lambda state: len(state.get("midi", [])) == 4)
    remote.process.stop(signal.SIGKILL)
    remote = home.start()
    wait_for_devices(remote, lambda devices: devices == [NAME])
    pedal.delete()
    wait_for_devices(remote, lambda devices: devices == [])
    pedal = plug_in(NAME)
    wait_for_devices(remote, lambda devices: devices == [NAME])

    for message in [0xB2, 7, 0], [0x90, 36, 90], [0xC0, 5], [0xEF, 127, 127]:
        pedal.send_message(message)
    remote.wait_for(lambda state: state["plugin"]["hue_rotation"] == 180)
    state = remote.get()
    assert (state["master"], state["blackout"], state["scene"]) == (0, True, "c")
    other.send_message([0xB2, 7, 127])
    pedal.send_message([0xF8])
    pedal.send_message([0x90, 36, 0])
    remote.wait_for(lambda state: not state["blackout"])
    assert remote.get()["master"] == 0 and remote.get()["problems"] == []

    home.write(home.rig, RIG.replace("[scene c]", ""))
    remote.process.wait_for("reloaded")
    pedal.send_message([0xC0, 5])
    assert "forget that binding" in wait_for_problem(remote, "midi", 'unknown scene "c"')
    assert remote.process.stop() == 0


def test_the_bytes_of_a_card_that_is_unplugged_and_plugged_in_again(home):
    name, cable = "Virtual Raw MIDI 0-0", Path("/dev/snd/midiC0D0")
    remote = home.start()
    learn(remote, name, lambda: cable.write_bytes(b"\xb0\x40\x7f\x40\x00"), control="next_scene")
    (VIRTUAL_CARD / "unbind").write_text("snd_virmidi.0")
    wait_for_devices(remote, lambda devices: devices == [])
    (VIRTUAL_CARD / "bind").write_text("snd_virmidi.0")
    wait_for_devices(remote, lambda devices: devices == [name])
    assert remote.get()["scene"] == "default"
    cable.write_bytes(b"\xb0\x40\x7f\x40\x00\x40\x7f\x40\x00")  # Twice, with running status.
    remote.wait_for(lambda state: state["scene"] == "c")
    time.sleep(0.5)
    assert remote.get()["scene"] == "c"
