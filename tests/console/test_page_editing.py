# SPDX-License-Identifier: ISC
"""Setting up a rig on the page."""

import signal
import socket

import pytest
from browser import on_both_screens
from lamps import DIMMER_MODE, PAR, install_library
from remote import Band
from support.namespace import Lan
from support.process import wait_until

PIXEL_COUNT = 170  # What a search takes an Art-Net port to have.


class ArtNetNode:
    """A stand-in on the far host, whose two ports are the universes 0 and 1."""

    def __init__(self, lan, cleanup):
        with lan.stage.entered():
            self.socket = cleanup.enter_context(socket.socket(type=socket.SOCK_DGRAM))
        self.socket.bind(("", 6454))
        self.socket.settimeout(30)

    def answer_poll(self):
        reply = bytearray(239)
        reply[:10] = b"Art-Net\0\x00\x21"
        reply[10:14] = socket.inet_aton(Lan.STAGE)
        reply[44:55] = b"<b>Node</b>"
        reply[173:176] = 2, 0x80, 0x80
        reply[190:192] = 0, 1
        packet, sender = self.socket.recvfrom(2048)
        assert packet[8:10] == b"\x00\x20"
        self.socket.sendto(reply, (sender[0], 6454))

    def drain(self):
        self.socket.settimeout(0)
        with pytest.raises(BlockingIOError):
            while True:
                self.socket.recv(2048)
        self.socket.settimeout(30)

    def wait_for(self, *universes):
        """Waits until fresh packets of each universe start with some bytes, and go on with 0."""
        self.drain()
        seen = {}

        def has_come():
            packet = self.socket.recv(2048)
            seen[packet[14]] = packet[18:].rstrip(b"\0")
            return all(seen.get(n) == bytes(each).rstrip(b"\0") for n, each in enumerate(universes))

        wait_until(has_come, lambda: f"{universes} in {seen}")


@on_both_screens
def test_a_newcomer_sets_up_a_show_by_clicking_and_it_outlives_a_kill(
    page, home, lan, cleanup, chordlight, tmp_path
):
    node = ArtNetNode(lan, cleanup)
    home.env |= install_library(tmp_path / "share")
    home.env["DBUS_SYSTEM_BUS_ADDRESS"] = f"unix:path={tmp_path}/no-bus"
    remote = home.start()
    page.open(remote.url)

    page.press("#no-source")
    page.press("#input button", "The demo")
    page.find("#level-note", "Sound arrives")
    page.press("#input button", "The DAW")
    cleanup.enter_context(Band(home.daw_port))

    page.press("nav a", "Show")
    page.find("#stage-hints:has(#no-source[hidden])")
    page.press("#no-lights")
    page.press("#search")
    node.answer_poll()
    page.find("#devices h3", "<b>Node</b>")
    page.press("#devices li:nth-child(1) button", "Add strip")
    page.find("#key-order", "(rgb)")
    page.submit()
    page.find("#devices li:nth-child(1)", "in the rig as “<b>Node</b>”")

    page.press("#devices li:nth-child(2) button", "Add lamps")
    page.choose("#key-maker", "Acme Lights")
    page.choose("#key-definition", "<i>Par")
    page.choose("#key-mode", DIMMER_MODE)
    page.find("#section .note", "1 Dimmer · 2 Red · 3 Green · 4 <i>Blue")
    for _ in range(3):
        page.press("#key-count ~ button", "+")
    page.press("#section-addresses [data-address='9']")
    page.find("#section-addresses li", "9, 13, 17, 21")
    assert page.misfits() == []
    page.submit()

    page.press("#add button", "Group")
    page.find("#key-arrange", "(line)")
    page.press(".members button", "lamps 1")
    page.press(".members button", "<b>Node</b>")
    page.submit()
    page.find("#light-rows .note", "group · lamps 1, <b>Node</b>")

    page.press("nav a", "Looks")
    for number, look in enumerate(["prominent", "solid"], 1):
        page.press("#look-tiles button", look)
        page.find("#look-tiles [aria-pressed=true]", look)
        page.press("#capture-new")
        page.find("#capture-update", f"scene {number}")

    def wait_for_colour(*colour):
        node.wait_for(colour * PIXEL_COUNT, (0,) * 8 + (255, *colour) * 4)

    yellow, warm_white = (255, 255, 0), (0xFF, 0xBE, 0x78)
    page.press("nav a", "Show")
    wait_for_colour(*warm_white)
    page.press("#scenes button", "scene 1")
    wait_for_colour(*yellow)
    assert not page.run("return document.querySelector('main b, main select i, .note i')")
    assert page.misfits() == [] and page.errors() == []
    assert chordlight.run("check", home.rig).stderr == ""

    home.wait_for_saved(lambda saved: saved.get("scene") == "scene 1")
    remote.process.stop(signal.SIGKILL)
    node.drain()
    page.open(home.start().url)
    wait_for_colour(*yellow)
    page.find("#scenes [aria-pressed=true]", "scene 1")
    page.press("#scenes button", "scene 2")
    wait_for_colour(*warm_white)


def test_a_fixture_is_changed_renamed_removed_and_brought_back(page, listen, rig_path):
    before = rig_path.read_text()
    page.open(listen().url + "#rig")
    page.press("[aria-label='Edit <script>']")
    page.submit()
    assert rig_path.read_text() == before

    page.press("[aria-label='Edit <script>']")
    page.fill("#section-name", "back")
    page.choose("#key-look", "(linear)")
    page.press("#section summary")
    page.fill("#key-gamma", "9")
    page.press("#section-save")
    assert page.find("#section-problem", "from 1 to 4").text.startswith("Gamma")
    page.fill("#key-gamma", "1")
    page.submit()
    renamed = before.replace("<script>", "back").replace("look = prominent", "gamma = 1")
    assert rig_path.read_text() == renamed

    page.press("[aria-label='Edit dark']")
    page.choose("#key-cue", "back")
    page.press("#key-cue ~ button")
    page.choose("[id='key-back.look']", "wash")
    page.submit()
    assert rig_path.read_text() == renamed + "back.look = wash\n"

    page.press("[aria-label='Edit back']")
    page.submit("#section-remove")
    page.find("#light-rows:empty")
    for text in renamed + "back.look = wash\n", renamed, before:
        shown = page.find("#scene-rows li")
        page.press("#undo")
        wait_until(lambda: page.find("#scene-rows li") != shown, "new lists")
        assert rig_path.read_text() == text
    page.find("#undo:disabled")


def test_a_refusal_names_and_marks_its_field(page, listen):
    page.open(listen().url + "#rig")
    page.press("#add button", "Strip")
    page.press("#section-save")
    assert page.find("#section-problem", "missing").text == "The device is missing."
    page.find("#key-to[aria-invalid=true]:focus")
    page.type("127.0.0.1")
    page.press("#section-save")
    assert page.find("#section-problem", "ddp://127.0.0.1").text.startswith("Device: ")


def test_a_misspelt_key_is_mended_in_its_form(page, home, strip):
    start = f"[strip shelf]\nto = ddp://127.0.0.1:{strip.port}\n"
    home.write(home.rig, start + "pixles = 60\n")
    page.open(home.start().url + "#rig")
    page.find(".banner", "pixles")
    page.press("[aria-label='Edit shelf']")
    page.fill("#key-pixles", "")
    page.fill("#key-pixels", "60")
    page.submit()
    assert home.rig.read_text() == start + "pixels = 60\n"
    page.find("header:has(#banners:empty)")
    strip.wait_for_black()


def test_an_open_form_does_not_overwrite_a_text_editor(page, listen, rig_path):
    page.open(listen().url + "#rig")
    page.press("[aria-label='Edit verse']")
    page.choose("#key-look", "chase")
    page.fill("#key-fade", "3 s")
    edited = rig_path.read_text().replace("linear", "wash")
    rig_path.write_text(edited)
    page.press("#section-save")
    page.find("#section-problem", "changed meanwhile")
    assert rig_path.read_text() == edited
    page.submit()
    assert rig_path.read_text() == edited.replace("wash\n", "wash\nfade = 3 s\n")


def test_an_uploaded_lamp_goes_after_those_in_use(page, listen, rig_path, udp_receiver, tmp_path):
    node = udp_receiver()
    own = tmp_path / "mine.qxf"
    own.write_text(PAR.format(maker="Acme", model="Wash"))
    before = (
        f"[dmx pars]\nto = sacn://127.0.0.1:{node.port}\n"
        f"definition = mine.qxf\nmode = 3 channels\ncount = 2\n"
    )
    rig_path.write_text(before)
    page.open(listen(env={"XDG_DATA_DIRS": str(tmp_path)}).url + "#rig")
    page.find("#universes li", "pars: 1, 4 (up to 6)")
    page.press("[aria-label='Edit pars']")
    page.find("#section .note", "qlcplus-data")
    page.submit()
    assert rig_path.read_text() == before

    page.press("#add button", "Lamps")
    page.find("#section .note", "qlcplus-data")
    page.run("return document.querySelector('#upload')").send_keys(str(own))
    page.find("#section-addresses li", "7 (up to 9)")
    page.press("#section-addresses [data-address='6']")
    page.find("#section-addresses .clash")
    page.press("#section-save")
    page.find("#section-problem", 'overlaps "pars"')
    page.fill("#key-address", "7")
    page.submit()
    assert "definition = lamps/acme-wash-" in rig_path.read_text()
