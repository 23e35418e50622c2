# SPDX-License-Identifier: ISC
"""The plugin in Ardour, without a screen or a sound card. Too slow for CI."""

import shutil
import struct
from pathlib import Path
from xml.etree import ElementTree

import mido
import pytest
from support.network import free_port
from support.process import require, wait_until
from support.strip import pixels

SCRIPTS = Path(__file__).parent / "ardour"
SOURCE_IDS = {1, 2, 3, 4, 5}


@pytest.fixture
def ardour(spawn, build_dir, tmp_path):
    """Starts a task of session.lua, for a user whose home is empty."""
    require("ardour7-lua")
    scripts = tmp_path / "config" / "ardour7" / "scripts"
    scripts.mkdir(parents=True)
    shutil.copy(SCRIPTS / "chord.lua", scripts)
    env = {
        "HOME": str(tmp_path),
        "XDG_CONFIG_HOME": str(tmp_path / "config"),
        "LV2_PATH": f"{build_dir / 'lv2'}:/usr/lib/lv2",
    }
    command = ("ardour7-lua", SCRIPTS / "session.lua")
    return lambda task, port: spawn(*command, task, tmp_path / "gig", port, env=env)


def resume(task, until):
    task.popen.stdin.write(b"\n")
    task.popen.stdin.flush()
    task.wait_for(until)


def shows_c_major(packet):
    """On the hue wheel, C is red, E green and G azure."""
    lit = pixels(packet)
    return all(any(max(p) == p[i] > 1.2 * sorted(p)[1] + 16 for p in lit) for i in range(3))


def final_controllers(path):
    return {m.control: m.value for m in mido.MidiFile(path) if m.type == "control_change"}


def learn_fader(session_file, track, controller):
    """Adds to a session what Ardour's MIDI learn would, which Lua cannot reach."""
    session = ElementTree.parse(session_file)
    fader = session.find(f".//Route[@name='{track}']//Controllable[@name='gaincontrol']")
    surface = session.find(".//Protocol[@name='Generic MIDI']")
    surface.attrib |= {"active": "1", "motorized": "1", "session-state": "1"}
    binding = {
        "id": fader.get("id"),
        "event": "0xb0",
        "channel": "0",
        "additional": hex(controller),
    }
    ElementTree.SubElement(ElementTree.SubElement(surface, "Controls"), "MIDIControllable", binding)
    session.write(session_file)


def source_ids(packets, goodbye):
    headers = (struct.unpack_from(">3i", packet, 124) for packet in packets)
    return {source_id for _, flags, source_id in headers if flags == goodbye}


def test_a_session_from_inserting_to_reopening(ardour, chordlight, strip, udp_receiver, tmp_path):
    port = free_port()
    listen = chordlight.start("listen", "--port", port, "--to", strip.target())
    task = ardour("record", port)
    task.wait_for("playing")
    strip.wait_for(shows_c_major, "red, green and blue")
    for source_id in SOURCE_IDS:
        listen.wait_for(f"source {source_id}")

    resume(task, "bypassed")
    strip.wait_for_black()
    resume(task, "finished")
    assert task.wait() == 0
    listen.stop()

    takes = list(tmp_path.glob("gig/interchange/gig/midifiles/Take*cc-*.mid"))
    assert len(takes) == 2
    for take in takes:
        assert {n for n, value in final_controllers(take).items() if value > 25} == {20, 24, 27}

    learn_fader(tmp_path / "gig" / "gig.ardour", "band", controller=20)
    stage = udp_receiver(port)
    task = ardour("reopen", port)
    task.wait_for("reopened")
    wait_until(lambda: source_ids(stage.packets, goodbye=0) == SOURCE_IDS, "all the sources")
    resume(task, "exported")
    assert source_ids(stage.packets, goodbye=1) == SOURCE_IDS
    assert not any(any(packet[148:196]) for packet in stage.packets), "the export lit the stage"
    resume(task, "finished")
    assert task.wait() == 0
