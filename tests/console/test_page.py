# SPDX-License-Identifier: ISC
"""The page, as a user sees and touches it."""

import socket
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest
from browser import PHONE, on_both_screens
from remote import TOKEN
from support.frames import A, F, HUES
from support.network import free_port
from support.process import wait_until
from support.strip import is_black, pixels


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
        wait_until(lambda: page.colour_of("#stage canvas") == colour, f"a strip in {colour}")
    page.find("#tempo", "No beat")
    band.beat = 127.6, 0.1, 7, 3, 0.9
    page.find("#beat.sure #tempo", "128 bpm")
    page.find("#beat i.lit:nth-of-type(3)")
    page.press("nav a", "Set up")
    page.find("#outputs [data-state=up]", " fps")
    page.press("nav a", "Sound")
    page.find("#sources", "Source 1")
    page.press("nav a", "Show")

    assert page.find("#stage figcaption").text == "<script> · prominent"
    assert page.run("return document.querySelector('body script')") is None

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
    top, bottom = (page.find(f"#stage .group figure:nth-child({n})").rect for n in (1, 2))
    assert top["x"] == bottom["x"] and top["y"] < bottom["y"]
    page.press("#stage figcaption", "wall")
    page.wait_for_value("#target", "wall")
    page.press("#look-tiles button", "wash")
    remote.wait_for(lambda state: {each["look"] for each in state["fixtures"]} == {"wash"})
    page.choose("#target", "top")
    page.press("#look-tiles button", "solid")
    remote.wait_for(lambda state: [each["is_apart"] for each in state["fixtures"]] == [1, 0, 0])
    page.find("#style-colour")
    page.press("#theme-tiles button", "ice")
    page.find("#style-pulse").send_keys("\ue012")  # The left arrow.
    style = {"theme": "ice", "pulse": 0.45}
    remote.wait_for(lambda state: style.items() <= state["fixtures"][0]["style"].items())
    assert page.misfits() == []

    page.press("nav a", "Set up")
    page.press("[aria-label='Edit wall']")
    page.press("#patterns button", "white")
    strip.wait_for(lambda packet: pixels(packet) == [(255, 255, 255)] * 24, "a white wall")
    page.find("#patterns .meaning", "white")
    page.submit("#section-cancel")
    remote.wait_for(lambda state: not any(each["pattern"] for each in state["fixtures"]))
    assert page.errors() == []


def test_the_keyboard_runs_the_show_and_the_plugin(page, serve, rig_path):
    remote = serve("demo", "--mute", "--loop", "--rig", rig_path)
    page.open(remote.url)
    page.type("bf2")
    remote.wait_for(lambda s: s["blackout"] and s["freeze"] and s["scene"] == "verse")
    page.find("nav a", "Looks").send_keys("\n")
    page.find("#look-tiles button", "wash").send_keys(" ")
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
    page.find("#add button", "Strip").send_keys(" ")
    page.find("#section-name").send_keys("bf1")
    page.find("#key-order").send_keys("b")
    page.find("#key-to").send_keys("dpp://127.0.0.1\n")
    page.find("#section-problem", "ddp")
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


@pytest.mark.parametrize("page", [PHONE | {"width": 320}], ids=["narrow"], indirect=True)
def test_every_view_fits_a_narrow_phone(page, home):
    page.open(home.start().url)
    for view in "Looks", "Set up", "Sound", "Remote", "Show":
        page.press("nav a", view)
        page.find("nav a[aria-current=page]", view.replace("Set up", "Lights"))
        assert page.misfits() == [], view


@pytest.mark.parametrize("name", ["wheel.js", "stage.css"])
def test_the_page_loads_again_if_one_of_its_files_was_lost(page, listen, name):
    url = listen().url
    page.driver.execute_cdp_cmd("Network.enable", {})
    page.driver.execute_cdp_cmd("Network.setBlockedURLs", {"urls": [f"*/{name}"]})
    try:
        page.driver.get(url)
    finally:
        page.driver.execute_cdp_cmd("Network.setBlockedURLs", {"urls": []})
    script = "return performance.getEntriesByType('navigation')[0]?.type"
    wait_until(lambda: page.run(script) == "reload", "a reload")
    page.find("#link", "Live")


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
