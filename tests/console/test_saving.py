# SPDX-License-Identifier: ISC
"""Adding fixtures and saving rigs."""

import os
import pty
import select

import pytest
from support.frames import A, HUES
from support.process import require, wait_until
from support.strip import Strip


@pytest.fixture
def shelf(cleanup):
    return cleanup.enter_context(Strip())


@pytest.fixture
def terminal(cleanup):
    """The far end of a pseudo-terminal, and its path."""
    far, near = pty.openpty()
    cleanup.callback(os.close, far)
    cleanup.callback(os.close, near)
    return far, os.ttyname(near)


def test_a_save_keeps_comments_later_edits_and_the_previous_version(listen, rig_path, shelf):
    remote = listen()
    before = rig_path.read_text()
    remote.post("rig/add", name="shelf", url=shelf.target())
    shelf.wait_for_hue(HUES[A])
    assert rig_path.read_text() == before

    edited = before + "[scene encore]  # written meanwhile\nlook = wash\n"
    rig_path.write_text(edited)
    remote.wait_for(lambda state: "encore" in state["scenes"])
    assert remote.fixture_names() == ["<script>", "shelf"]

    assert remote.post("rig/save") == {"path": "stage.ini", "exists": True, "unsaved": []}
    assert "nothing to save" in remote.refuse("rig/save")
    assert rig_path.read_text() == f"{edited}\n[strip shelf]\nto = {shelf.target()}\n"
    assert rig_path.with_name("stage.ini.bak").read_text() == edited
    remote.process.wait_for("reloaded", 2)
    assert remote.fixture_names() == ["<script>", "shelf"]


def test_targets_are_saved_too_and_no_other_file_is_touched(
    serve, band, strip, shelf, tmp_path, chordlight
):
    remote = serve("listen", "--port", band.port, "--to", strip.target() + "&look=wash")
    (tmp_path / "rig.ini").write_text("someone else's")
    remote.post("rig/add", name="shelf", url=shelf.target(30))
    assert "no keys" in remote.refuse("rig/save", path="mine.ini")
    assert remote.post("rig/save")["path"] == "rig-2.ini"
    assert sorted(os.listdir(tmp_path)) == ["rig-2.ini", "rig.ini"]
    assert (tmp_path / "rig.ini").read_text() == "someone else's"
    report = chordlight.run("check", tmp_path / "rig-2.ini").stdout
    assert "strip 1" in report and "wash" in report and "shelf" in report


def test_a_rig_file_may_be_new_and_a_failed_save_loses_nothing(serve, band, shelf, tmp_path):
    remote = serve("listen", "--port", band.port, "--rig", "rigs/new.ini")
    remote.post("rig/add", name="first try", url=shelf.target(10))
    remote.post("rig/remove", name="first try")
    assert remote.fixture_names() == ["preview"]
    remote.post("rig/add", name="shelf", url=shelf.target())
    assert "rigs/new.ini" in remote.refuse("rig/save")
    (tmp_path / "rigs").mkdir()
    remote.post("rig/save")
    assert "[strip shelf]" in (tmp_path / "rigs/new.ini").read_text()


def test_adding_and_saving_keep_the_chosen_scene_and_look(listen, shelf):
    remote = listen()
    remote.post("scene", name="verse")
    remote.post("look", name="wash")
    remote.post("rig/add", name="shelf", url=shelf.target())
    remote.post("rig/save")
    remote.process.wait_for("reloaded")
    state = remote.get()
    assert state["scene"] == "verse"
    assert [fixture["look"] for fixture in state["fixtures"]] == ["wash", "linear"]


def test_a_rig_whose_file_has_gone_stays_whole_and_is_saved_whole(listen, rig_path, shelf):
    remote = listen()
    edited = rig_path.read_text() + "[scene encore]\n"
    rig_path.write_text(edited)
    remote.wait_for(lambda state: "encore" in state["scenes"])
    moved = rig_path.rename(rig_path.with_name("moved.ini"))

    remote.post("rig/add", name="first try", url=shelf.target(10))
    remote.post("rig/remove", name="first try")
    assert remote.fixture_names() == ["<script>"]
    remote.post("rig/add", name="shelf", url=shelf.target())
    assert remote.fixture_names() == ["<script>", "shelf"]
    remote.post("rig/save")
    assert rig_path.read_text() == f"{edited}\n[strip shelf]\nto = {shelf.target()}\n"
    assert moved.read_text() == edited


@pytest.mark.parametrize("text", ["", "# Nothing but this.\n"])
def test_an_emptied_file_does_not_leave_only_the_unsaved_fixtures(listen, rig_path, shelf, text):
    remote = listen()
    remote.post("rig/add", name="shelf", url=shelf.target())
    rig_path.write_text(text)
    remote.process.wait_for("keeping the rig as it was")
    assert "lost its fixtures" in remote.refuse("rig/add", name="b", url=shelf.target())
    assert "lost its fixtures" in remote.refuse("rig/save")
    assert remote.fixture_names() == ["<script>", "shelf"] and rig_path.read_text() == text


def test_a_refused_fixture_changes_nothing(listen, shelf, tmp_path):
    remote = listen()
    notes = tmp_path / "notes.txt"
    notes.write_text("private")
    lamp = f"artnet://127.0.0.1:{shelf.port}"
    for name, url, cause in [
        ("<script>", shelf.target(), "<script>"),
        ("a]\n[rig", shelf.target(), "one line"),
        ("", shelf.target(), "missing"),
        ("a", shelf.target() + "\n[scene x]", "pixels"),
        ("a", "dpp://127.0.0.1", "ddp"),
        ("a", f"adalight:{notes}", "no serial port"),
        ("a", f"adalight:{tmp_path}/absent", "no serial port"),
        ("a", "enttec:/dev/null", "no serial port"),
        ("a", f"{lamp}?definition={notes}", "no definition files"),
        ("a", f"ddp://127.0.0.1:9?Map={notes}", "no map files"),
        ("a", f"{lamp}?DEFINITION={notes}", "no definition files"),
    ]:
        assert cause in remote.refuse("rig/add", name=name, url=url)
    assert "no unsaved fixture" in remote.refuse("rig/remove", name="<script>")
    assert remote.fixture_names() == ["<script>"] and not remote.get("rig")["unsaved"]
    assert notes.read_text() == "private" and not shelf.packets


def test_a_terminal_device_can_be_added_unless_a_program_runs_in_it(listen, terminal, spawn):
    require("setsid")
    far, path = terminal
    remote = listen()
    url = f"adalight:{path}?pixels=3&boot_ms=0"
    with open(os.open(path, os.O_RDWR | os.O_NOCTTY)) as near:
        user = spawn("setsid", "--ctty", "sh", "-c", "echo ready; exec sleep 600", stdin=near)
    user.wait_for("ready")
    assert "programs run in" in remote.refuse("rig/add", name="desk", url=url)
    user.stop()
    remote.post("rig/add", name="desk", url=url)
    wait_until(lambda: select.select([far], [], [], 0)[0], "serial data")
    assert os.read(far, 3) == b"Ada"
