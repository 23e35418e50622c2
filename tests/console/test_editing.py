# SPDX-License-Identifier: ISC
"""Editing a rig's sections, and choosing lamps."""

import http.client
import itertools
import json
import os
import random
import signal
import threading
import time
from pathlib import Path

import pytest
from lamps import DIMMER_MODE, PAR, install_library
from remote import TOKEN
from support.frames import A, HUES
from support.process import wait_until
from support.strip import is_black

FILE_TYPE = {"Content-Type": "application/octet-stream"}


def upload(remote, body, **headers):
    response = remote.request("POST", "/api/rig/upload", body, **(FILE_TYPE | headers))
    return response.status, json.loads(response.body)


def cues(remote):
    keys = "name", "look", "style", "level", "is_apart"
    return [[fixture[key] for key in keys] for fixture in remote.get()["fixtures"]]


def test_a_renamed_fixture_and_scene_go_on_as_they_were(listen, rig_path):
    remote = listen()
    before = rig_path.read_text()
    remote.post("scene", name="verse")
    remote.post("look", name="wash")
    remote.post("rig/update", kind="strip", name="<SCRIPT>", new_name="back", keys={"gamma": "1"})
    remote.post("rig/update", kind="scene", name="verse", new_name="intro")
    state = remote.get()
    assert state["scene"] == "intro" and state["fixtures"][0]["look"] == "wash"
    assert rig_path.read_text() == before.replace("<script>", "back").replace(
        "verse", "intro"
    ).replace("prominent\n", "prominent\ngamma = 1\n")


def test_midi_bindings_follow_new_names(home, strip):
    home.write(home.rig, f"[strip wash]\nto = {strip.target()}\n[scene wash]\n[scene end]\n")
    pedal = {"device": "pedal", "message": "note", "channel": 1}
    targets = [{"control": "scene"}, {"control": "look", "fixture": "Wash"}]
    midi = [pedal | {"number": n, "name": "wash"} | each for n, each in enumerate(targets)]
    home.write(home.state, json.dumps({"format": 1, "midi": midi}))
    remote = home.start()

    def names():
        return [(each["name"], each.get("fixture")) for each in remote.get("midi")["bindings"]]

    remote.post("rig/update", kind="strip", name="wash", new_name="back")
    remote.post("rig/update", kind="scene", name="wash", new_name="intro")
    assert names() == [("intro", None), ("wash", "back")]
    remote.post("rig/undo")
    remote.post("rig/delete", kind="scene", name="wash")
    remote.post("rig/delete", kind="strip", name="back")
    assert names() == [("wash", None), ("wash", "back")]


def test_a_change_in_a_text_editor_is_never_overwritten(listen, rig_path):
    remote = listen()
    change = {"kind": "scene", "name": "verse", "keys": {"look": "chase"}}
    seen = remote.post("rig/update", **change | {"keys": {"look": "wash"}})
    assert seen["can_undo"] and remote.get("rig/revision")["revision"] == seen["revision"]
    edited = rig_path.read_text().replace("wash", "cells  # by hand")
    rig_path.write_text(edited)

    body = json.dumps(change | {"revision": seen["revision"]})
    assert remote.request("POST", "/api/rig/update", body).status == 409
    assert "nothing to undo" in remote.refuse("rig/undo")
    assert rig_path.read_text() == edited and not remote.get("rig/sections")["can_undo"]
    remote.post("rig/update", kind="scene", name="dark", new_name="end")
    assert rig_path.read_text() == edited.replace("[scene dark]", "[scene end]")


def test_a_rig_starts_and_ends_with_no_fixture(serve, band, strip, tmp_path, chordlight):
    arguments = "listen", "--port", band.port, "--rig", "new.ini"
    remote = serve(*arguments)
    remote.post("rig/create", kind="scene", name="calm", keys={"look": "wash"})
    remote.post("rig/create", kind="ring", name="drum", keys={"to": strip.target()})
    strip.wait_for_hue(HUES[A])
    remote.post("rig/delete", kind="ring", name="drum")
    wait_until(lambda: is_black(strip.packets[-1]), "black at the end")
    assert "no fixture" in chordlight.run("check", tmp_path / "new.ini").stderr
    remote.process.stop()
    remote = serve(*arguments)
    assert remote.fixture_names() == ["preview"] and remote.get()["scenes"] == ["default", "calm"]


def test_an_edit_saves_the_targets_of_the_command_line(serve, band, strip, tmp_path):
    remote = serve("listen", "--port", band.port, "--to", strip.target())
    remote.post("rig/update", kind="strip", name="strip 1", new_name="shelf")
    assert f"[strip shelf]\nto = {strip.target()}\n" in (tmp_path / "rig.ini").read_text()
    remote.post("rig/undo")
    assert remote.fixture_names() == ["strip 1"]


def test_a_broken_or_emptied_file_is_named_and_left_alone(listen, rig_path, strip):
    remote = listen()
    whole = rig_path.read_text()
    rig_path.write_text(whole.replace("linear", "linaer"))
    assert "stage.ini:7" in remote.get("rig/sections")["problem"]
    assert "stage.ini:7" in remote.refuse("rig/update", kind="scene", name="dark", new_name="end")
    assert "mistake" in remote.refuse("rig/capture", name="now")
    remote.post("rig/update", kind="scene", name="verse", keys={"look": "linear"})
    assert rig_path.read_text() == whole
    rig_path.write_text("")
    assert "lost its fixtures" in remote.refuse("rig/create", kind="scene", name="a")


def test_a_captured_scene_brings_back_what_was_shown(listen, rig_path, strip):
    rig_path.write_text(
        "".join(f"[strip {name}]\nto = {strip.target()}\npixels = 9\n" for name in "abc")
        + "[group pair]\nfixtures = a, b\n"
        + "[scene old]  # mine\nfade = 0\nbrightness = 40%\nc.look = cells  # why\nmovement = fan\n"
    )
    remote = listen()
    chance = random.Random(1)
    values = {
        "look": ["linear", "chase", "swap"],
        "theme": ["notes", "red, blue", "#123456"],
        "pulse": ["0", "50%", "33%"],
        "direction": ["forward", "inward"],
    }
    remote.post("scene", name="old")
    remote.post("rig/capture", name="new")
    assert "movement = fan" in rig_path.read_text().partition("[scene new]")[2]
    for name in ["old", "new"] * 8:
        remote.post("scene", name=chance.choice(["default", "old"]))
        for key in chance.choices(sorted(values), k=4):
            fixture = chance.choice([None, "pair", "a", "b", "c"])
            remote.post("style", name=key, value=chance.choice(values[key]), fixture=fixture)
        shown = cues(remote)
        remote.post("rig/capture", name=name)
        assert remote.get()["scene"] == name
        remote.post("scene", name="default")
        remote.post("scene", name=name)
        assert cues(remote) == shown, rig_path.read_text()
    assert "[scene old]  # mine\nfade = 0\n" in rig_path.read_text()
    assert "# why" in rig_path.read_text()

    remote.post("scene", name="default")
    remote.post("look", name="wash")
    remote.post("theme", name="red, blue", fixture="pair")
    remote.post("rig/capture", name="plain")
    written = "[scene plain]\nnumber = 3\nlook = wash\npair.theme = #ff0000, #0000ff\n"
    assert rig_path.read_text().endswith(written)


def test_a_refused_edit_changes_nothing(listen, rig_path, strip, tmp_path):
    remote = listen()
    before = rig_path.read_text()
    notes = tmp_path / "notes.txt"
    notes.write_text("private")
    node = f"artnet://127.0.0.1:{strip.port}"
    for kind, name, keys, cause in [
        ("ring", "<Script>", {}, "is taken"),
        ("scene", "default", {}, "is taken"),
        ("scene", "a]\n[rig", {}, "one line"),
        ("scene", "a, b", {}, "no comma"),
        ("scene", "a #b", {}, "with #"),
        ("scene", " ", {}, "missing"),
        ("scene]\n[rig", "a", {}, "no kind"),
        ("scene", "a", {"look": "wash\n[strip b]"}, "one line"),
        ("scene", "a", {"[strip b]\nlook": "wash"}, "one line"),
        ("scene", "a", {"theme": "red,"}, "comma"),
        ("scene", "a", {"look": "wash", "LOOK": "wash"}, "twice"),
        ("scene", "a", {"fade": 1}, "string"),
        ("scene", "a", "look", "object"),
        ("scene", "a", {"number": "1"}, "has the number 1"),
        ("scene", "a", {"lok": "wash"}, 'did you mean "look"'),
        ("dmx", "a", {"to": node, "definition": str(notes)}, "no such lamp"),
        ("dmx", "a", {"to": node, "Definition": str(notes)}, "no definition files"),
        ("dmx", "a", {"to": node, "definition ": str(notes)}, "one line"),
        ("dmx", "a", {"to": f"{node}?definition={notes}"}, "no definition files"),
        ("output", "a", {"TO": f"{node}?map={notes}"}, "no map files"),
        ("strip", "a", {"to": node, "map": str(notes)}, "no map files"),
        ("strip", "a", {"to": f"adalight:{notes}?pixels=1"}, "no serial port"),
    ]:
        assert cause in remote.refuse("rig/create", kind=kind, name=name, keys=keys)
    assert "has no [ring a]" in remote.refuse("rig/delete", kind="ring", name="a")
    assert "no such lamp" in remote.refuse("rig/lamp", id=str(notes))
    assert rig_path.read_text() == before and notes.read_text() == "private"
    assert sorted(os.listdir(tmp_path)) == ["notes.txt", "stage.ini"]


def test_lamps_come_from_the_library_and_their_addresses_are_listed(listen, tmp_path, udp_receiver):
    remote = listen(env=install_library(tmp_path / "share"))
    [lamp] = remote.get("rig/lamps")["lamps"]
    assert (lamp["maker"], lamp["model"]) == ("Acme Lights", "<i>Par")
    details = remote.post("rig/lamp", id=lamp["id"], mode=DIMMER_MODE)
    assert details["modes"] == ["3 channels", DIMMER_MODE]
    assert details["channels"] == ["Dimmer", "Red", "Green", "<i>Blue"]

    node = udp_receiver()
    keys = {"to": f"artnet://127.0.0.1:{node.port}", "definition": lamp["id"], "mode": DIMMER_MODE}
    keys |= {"address": "9", "count": "2", "look": "solid", "colour": "#0000ff", "pulse": "0"}
    rig = remote.post("rig/create", kind="dmx", name="pars", keys=keys)
    node.wait_for(lambda packet: packet[26:34] == b"\xff\0\0\xff" * 2, "two blue lamps")
    assert rig["sections"][-1]["lamp"] == lamp["id"]
    assert [(each["first"], each["last"]) for each in rig["addresses"]] == [(9, 12), (13, 16)]


def test_an_upload_is_checked_and_kept_under_a_name_of_the_servers(listen, tmp_path, strip):
    remote = listen(env={"XDG_DATA_DIRS": str(tmp_path)})
    definition = PAR.format(maker="../../Ä", model="/Par 64/") + "<!--" + "x" * 9000 + "-->"
    for body, cause in [(b"", "empty"), (b"MZ\x90", "not a definition"), (b"<a/>", "not a fix")]:
        status, answer = upload(remote, body)
        assert status == 400 and cause in answer["error"]
    assert upload(remote, None, **{"Content-Length": str((16 << 20) + 1)})[0] == 413
    assert upload(remote, b"{}", **{"Content-Type": "text/plain"})[0] == 415
    assert os.listdir(tmp_path) == ["stage.ini"]

    status, answer = upload(remote, definition.encode())
    assert status == 200 and upload(remote, definition.encode()) == (200, answer)
    [stored] = (tmp_path / "lamps").iterdir()
    assert stored.match("par-64-????????.qxf") and stored.read_text() == definition
    assert remote.get("rig/lamps")["lamps"] == [answer | {"maker": None, "model": stored.name}]
    keys = {"to": f"sacn://127.0.0.1:{strip.port}", "definition": answer["id"]}
    remote.post("rig/create", kind="dmx", name="par", keys=keys | {"mode": "3 channels"})
    assert f"definition = lamps/{stored.name}\n" in (tmp_path / "stage.ini").read_text()

    for number in range(99):
        (tmp_path / "lamps" / f"{number}.json").touch()
    assert "limit of 100" in upload(remote, PAR.encode())[1]["error"]


@pytest.mark.parametrize("name", ["definition/bar.json", "gdtf/head.gdtf", "gdtf/description.xml"])
def test_the_other_formats_can_be_uploaded(listen, tmp_path, name):
    remote = listen()
    definition = Path(__file__).parents[1] / "fuzz" / "corpus" / name
    lamp = remote.post("rig/lamp", **upload(remote, definition.read_bytes())[1])
    assert lamp["mode"] in lamp["modes"] and lamp["channels"] and not lamp["problem"]
    assert [path.suffix for path in (tmp_path / "lamps").iterdir()] == [definition.suffix]


def test_every_route_has_the_guards(listen, rig_path):
    remote = listen(env={"CHORDLIGHT_TOKEN": TOKEN})
    before = rig_path.read_text()
    key = {"Authorization": f"Bearer {TOKEN}"}
    posts = "create update delete capture undo redo lamp upload".split()
    routes = [("POST", f"rig/{each}") for each in posts] + [("POST", "swatches")]
    for method, route in routes + [("GET", f"rig/{r}") for r in ("revision", "sections", "lamps")]:
        path = f"/api/{route}"
        assert remote.request(method, path).status == 401
        assert remote.request(method, path, **{"Content-Length": "5000"}).status == 401
        assert remote.request(method, path, Host="other.example", **key).status == 403
        assert remote.request(method, path, Origin="http://other.example", **key).status == 403
        assert remote.request("PUT", path, **key).status == 405
        if method == "POST":
            form = {"Content-Type": "text/plain"}
            assert remote.request(method, path, "{}", **form, **key).status == 415
        if route != "rig/upload":
            assert remote.request(method, path, **{"Content-Length": "4097"}, **key).status == 413
    assert rig_path.read_text() == before


def test_swatches_show_the_music_or_else_chords_of_their_own(listen, band):
    remote = listen()
    names = [look["name"] for look in remote.get("catalogue")["looks"]]

    def prominent():
        return bytes.fromhex(remote.post("swatches")["looks"][names.index("prominent")]["rgb"][:6])

    remote.wait_for(lambda _: prominent() == b"\xff\xff\0")
    band.close()
    remote.wait_for(lambda _: (rgb := prominent())[1] + 64 < max(rgb))  # A is no longer all of it.
    assert "no such fixture" in remote.refuse("swatches", fixture="nobody")


def rename_for_ever(remote, names):
    try:
        for old, new in itertools.cycle([names, names[::-1]]):
            remote.post("rig/update", kind="scene", name=old, new_name=new)
    except (OSError, http.client.HTTPException):
        pass


@pytest.mark.unsanitized
def test_a_kill_during_saves_never_loses_the_rig(listen, rig_path):
    text = rig_path.read_text() + "# A long note, so that a save takes a while.\n" * 5000
    rig_path.write_text(text)
    versions = {text: ("verse", "intro"), text.replace("verse", "intro"): ("intro", "verse")}
    chance, seen = random.Random(1), set()
    for round_number in range(200):
        remote = listen()
        editor = threading.Thread(target=rename_for_ever, args=(remote, versions[text]))
        editor.start()
        remote.process.wait_for(": saved")
        time.sleep(chance.uniform(0, 0.03))
        remote.process.stop(signal.SIGKILL)
        editor.join()
        text = rig_path.read_text()
        assert text in versions and rig_path.with_suffix(".ini.bak").read_text() in versions
        seen.add(text)
        if round_number >= 20 and len(seen) == 2:
            return
    pytest.fail("every kill came at the same point")
