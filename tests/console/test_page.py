# SPDX-License-Identifier: ISC
"""The page, as a user sees and touches it. All of it runs on a network of its own."""

import socket
import threading
from contextlib import ExitStack
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest
from browser import DESKTOP, PHONE, Page, start_chromium
from remote import TOKEN
from support.frames import A, F, HUES
from support.namespace import Lan
from support.network import free_port
from support.process import wait_until
from support.strip import is_black, pixels

on_both_screens = pytest.mark.parametrize(
    "page", [PHONE, DESKTOP], ids=["phone", "desktop"], indirect=True
)


@pytest.fixture(scope="module")
def lan():
    with ExitStack() as cleanup:
        yield Lan(cleanup)


@pytest.fixture(scope="module")
def driver(lan):
    with start_chromium() as chromium:
        yield chromium


@pytest.fixture
def page(driver, request):
    driver.get_log("browser")
    yield Page(driver, getattr(request, "param", DESKTOP))
    driver.get("about:blank")


@on_both_screens
def test_the_page_says_what_the_daw_holds_and_can_ignore_it(page, listen, band, strip):
    remote = listen()
    page.open(remote.url)
    band.cues = 1, 1, 0.25, 1
    page.find("#daw", "The DAW holds: blackout, master at 75%, scene “verse”")
    page.find("#scenes [aria-pressed=true]", "verse")
    strip.wait_for_black()
    state = remote.get()
    assert (state["scene"], state["master"], state["blackout"]) == ("default", 1, False)
    assert state["daw"] == {"scene": "verse", "scene_number": 1, "master": 0.75, "blackout": True}
    assert not page.misfits()

    page.press("#daw button")
    strip.wait_for_hue(HUES[A])
    page.find("#scenes [aria-pressed=true]", "default")
    page.press("#daw button[aria-pressed=true]")
    strip.wait_for_black()


@on_both_screens
def test_the_page_follows_the_music_and_runs_the_show(page, listen, band, strip, lan):
    remote = listen(web=f"{lan.DESK}:0")
    page.open(remote.url)
    for note, name, colour in ((A, "A", [255, 255, 0]), (F, "F", [0, 0, 255])):
        band.note = note
        page.find("#chord", name)
        assert page.find("#wheel .lit").text == name
        wait_until(lambda: page.colour_of(".fixture canvas") == colour, f"a strip in {colour}")
    page.find("#tempo", "No beat")
    band.beat = 127.6, 0.1, 7, 3, 0.9
    page.find("#beat.sure #tempo", "128 bpm")
    page.find("#beat i.lit:nth-of-type(3)")
    page.press("nav a", "Set up")
    page.find("#outputs [data-state=up]", " fps")
    page.press("nav a", "Sound")
    page.find("#sources", "Source 1")
    page.press("nav a", "Show")

    assert page.find(".fixture h3").text == "<script>"
    assert page.run("return document.scripts.length") == 1

    page.press("#blackout")
    strip.wait_for_black()
    page.find("#blackout[aria-pressed=true]")
    assert is_black(strip.wait_for(bool, "another packet"))
    page.press("#blackout")
    strip.wait_for_hue(HUES[F])

    page.press("#scenes button", "dark")
    strip.wait_for_black()
    page.find("#scenes [aria-pressed=true]", "dark")

    page.press("#master")
    remote.wait_for(lambda state: 0.4 < state["master"] < 0.6)
    assert page.misfits() == [] and page.errors() == []


@on_both_screens
def test_a_group_leads_its_members_and_takes_a_look_and_a_pattern(page, listen, rig_path, strip):
    rig_path.write_text(
        f"[group wall]\nfixtures = top, bottom\narrange = rows\n"
        f"[strip top]\nto = {strip.target(24)}\npixels = 12\n"
        f"[strip bottom]\nto = {strip.target(24)}\npixels = 12\n"
    )
    remote = listen()
    page.open(remote.url)
    page.find(".fixture:nth-child(1) .note", "group of 24 pixels")
    page.find(".fixture:nth-child(2) .note", "in wall")
    page.find(".fixture:nth-child(1) .look").send_keys("wash")
    remote.wait_for(lambda state: {each["look"] for each in state["fixtures"]} == {"wash"})
    remote.post("look", name="solid", fixture="top")
    page.find(".fixture:nth-child(2) .note", "apart from wall")
    assert page.misfits() == []

    page.press("nav a", "Set up")
    page.press("#tests button", "white")
    strip.wait_for(lambda packet: pixels(packet) == [(255, 255, 255)] * 24, "a white wall")
    assert page.errors() == []


def answer_art_polls(node):
    reply = bytearray(239)
    reply[:10] = b"Art-Net\0\x00\x21"
    reply[10:14] = socket.inet_aton(Lan.STAGE)
    reply[44:55] = b"<b>Node</b>"
    reply[173:175] = 1, 0x80
    packet, sender = node.recvfrom(2048)
    assert packet[8:10] == b"\x00\x20"
    node.sendto(reply, (sender[0], 6454))


@on_both_screens
def test_a_newcomer_finds_adds_tests_and_saves_a_device(
    page, serve, lan, cleanup, chordlight, tmp_path
):
    with lan.stage.entered():
        node = cleanup.enter_context(socket.socket(socket.AF_INET, socket.SOCK_DGRAM))
    node.bind(("", 6454))
    node.settimeout(30)
    page.open(serve("listen").url)
    page.press("nav a", "Set up")
    page.press("#search")
    answer_art_polls(node)
    page.find("#devices h3", "<b>Node</b>")
    page.press("#devices button", "Use")

    wait_until(lambda: page.find("#add-pixels").get_property("value"), "the form to be filled")
    page.find("#add-pixels").clear()
    page.find("#add-pixels").send_keys("4")
    page.press("#add button")
    page.press("#tests button", "Take back")
    page.find("#save-note", "Nothing to save")
    page.find("#add-order").send_keys("GRB")
    page.press("#add button")

    page.press("#tests button", "count")
    page.find("#tests .meaning", "first pixel is green")

    def is_green_first_and_red_last_in_grb():
        channels = node.recv(2048)[18:]
        return channels[:3] == b"\xff\0\0" and channels[9:12] == b"\0\xff\0"

    wait_until(is_green_first_and_red_last_in_grb, "the test pattern")
    page.press("#save")
    page.find("#save-note", "saved in rig.ini")
    report = chordlight.run("check", tmp_path / "rig.ini").stdout
    assert "<b>Node</b>" in report and lan.STAGE in report
    assert page.misfits() == [] and page.errors() == []


def test_the_keyboard_runs_the_show_and_the_plugin(page, serve, rig_path):
    remote = serve("demo", "--mute", "--loop", "--rig", rig_path)
    page.open(remote.url)
    page.type("bf2")
    remote.wait_for(lambda s: s["blackout"] and s["freeze"] and s["scene"] == "verse")
    page.find(".fixture select").send_keys("w")
    remote.wait_for(lambda state: state["fixtures"][0]["look"] == "wash")

    page.find("nav a", "Set up").send_keys("\n")
    page.find("nav a", "Sound").send_keys("\n")
    gate = remote.get()["plugin"]["gate"]
    page.find("#port-gate").send_keys("\ue014" * 3)  # The right arrow.
    remote.wait_for(lambda state: state["plugin"]["gate"] == gate + 3)
    before = page.find("#port-highest_note").get_property("value")
    page.find("#presets button", "bass").send_keys(" ")
    wait_until(lambda: page.find("#port-highest_note").get_property("value") != before, "a preset")

    page.find("nav a", "Lights").send_keys("\n")
    page.find("#add-name").send_keys("bf1")
    page.find("#add-order").send_keys("b")
    page.find("#add-url").send_keys("dpp://127.0.0.1\n")
    page.find("#problem", "ddp")
    state = remote.get()
    assert state["blackout"] and state["freeze"] and state["scene"] == "verse"


def test_the_page_reconnects_but_not_with_a_wrong_token(page, listen):
    port = free_port(socket.SOCK_STREAM)
    remote = listen(web=port, env={"CHORDLIGHT_TOKEN": TOKEN})
    page.open(remote.url)
    for token, status in ((TOKEN, "Live"), (TOKEN + "2", "token is wrong")):
        remote.process.stop()
        page.find("#link", "No connection")
        remote = listen(web=port, env={"CHORDLIGHT_TOKEN": token})
        page.find("#link", status)
    page.press("#blackout")
    page.find("#problem", "token is wrong")
    assert not remote.get()["blackout"]

    page.driver.refresh()
    page.find("body", "token is wrong")
    assert not page.run("return document.querySelector('#blackout')")


class EmptyPage(BaseHTTPRequestHandler):
    def do_GET(self):
        self.send_response(200)
        self.send_header("Content-Type", "text/html")
        self.end_headers()


def test_a_page_of_another_origin_is_refused(page, listen, cleanup):
    remote = listen()
    site = cleanup.enter_context(ThreadingHTTPServer(("127.0.0.1", 0), EmptyPage))
    threading.Thread(target=site.serve_forever, args=[0.01]).start()
    cleanup.callback(site.shutdown)
    page.driver.get(f"http://127.0.0.1:{site.server_port}/")

    script = """const form = document.body.appendChild(document.createElement("form"));
        Object.assign(form, {method: "POST", action: arguments[0]}).submit()"""
    page.run(script, remote.url + "api/next_scene")
    page.find("body", "another origin")
    assert remote.get()["scene"] == "default"
