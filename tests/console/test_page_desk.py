# SPDX-License-Identifier: ISC
"""The parts of the page that `chordlight console` adds, by touch on a phone's screen."""

import json
import time

import pytest
from browser import PHONE
from remote import Band
from support.namespace import Lan
from support.process import require, run, wait_until
from support.pulse import PulseAudio

MARKUP = "<img>"

pytestmark = pytest.mark.parametrize("page", [PHONE], ids=["phone"], indirect=True)


def test_an_input_is_chosen_and_banners_say_what_is_wrong(page, home, spawn):
    server = PulseAudio(spawn, home.env)
    module = server.add_sink("mixer", "channels=4", f"sink_properties=device.description={MARKUP}")
    remote = home.start()
    page.open(remote.url + "#sound")
    page.find("#level-note", "Put the Chordlight plugin on a track")
    page.press("#input button", "A device")
    page.find("#input-device", f"Monitor of {MARKUP}, with 4 inputs")
    page.choose("#input-channels", "3 and 4")
    remote.wait_for(lambda state: state["input"]["inputs"] == "3,4")

    server.remove(module)
    page.find(".banner", 'No sound arrives. The sound device "pulse:mixer.monitor" is absent')
    home.write(home.rig, f"[strip a]\nto = adalight:{home.folder}/tty?pixels=3\n")
    page.find(".banner", "is down. There is no such device; plug it in")
    home.write(home.rig, f"[strip a]\n{MARKUP} = 1\n")
    page.find(".banner", f'rig.ini:2: unknown key "{MARKUP}"')
    assert page.run("return document.images.length") == 1 and page.misfits() == []

    page.press(".banner button")
    page.press("#input button", "The demo")
    page.find("#level-note", "Sound arrives")
    assert page.run("return document.querySelector('#level').value") > 0
    wait_until(lambda: page.run("return document.querySelectorAll('.banner').length") == 1, "one")


def test_the_code_on_the_screen_leads_a_phone_in_and_it_can_quit(page, home, tmp_path):
    require("zbarimg")
    remote = home.start()
    page.open(remote.url + "#remote")
    page.press("#phone button", "Let a phone in")
    page.run("arguments[0].scrollIntoView({block: 'center'})", page.find(".qr"))
    page.driver.save_screenshot(str(tmp_path / "screen.png"))
    url = run("zbarimg", "--quiet", "--raw", "--nodbus", tmp_path / "screen.png").stdout.strip()
    assert url.startswith(f"http://{Lan.DESK}:7441/?token=")
    assert page.misfits() == []

    page.open(url + "#remote")
    page.press("#quit button", "Quit")
    page.press("#quit button", "Really quit")
    page.find("#link", "chordlight has quit")
    assert remote.process.wait() == 0


def test_bindings_are_listed_learned_and_forgotten(page, home):
    binding = {"device": MARKUP, "message": "cc", "channel": 2, "number": 7, "control": "master"}
    home.write(home.state, json.dumps({"format": 1, "midi": [binding]}))
    remote = home.start()
    page.open(remote.url + "#remote")
    page.find("#bindings li", f"Master (fader){MARKUP} (absent), channel 2, controller 7")
    assert page.misfits() == []
    page.press("#bindings button", "Forget")
    home.wait_for_saved(lambda state: state["midi"] == [])

    page.choose("#midi-control", "Look wash")
    page.choose("#midi-fixture", "preview")
    page.press("#midi-learn", "Learn")
    page.find(".banner", "sequencer")
    assert remote.get("midi")["learning"] == dict(control="look", name="wash", fixture="preview")
    page.press("#midi-learn", "Cancel")
    wait_until(lambda: not remote.get("midi")["learning"], "the end of learning")

    script = "return [...document.querySelectorAll('#midi-control option')].map((o) => o.text)"
    assert {"Tap tempo", "Scene default", "Sensitivity (fader)"} <= set(page.run(script))


def test_taps_give_the_beat_until_they_are_cleared(page, home, cleanup):
    cleanup.enter_context(Band(home.daw_port))
    remote = home.start()
    page.open(remote.url)
    page.find("#tempo", "No beat")

    def tap():
        page.press("#tap")
        time.sleep(0.4)
        return remote.get()["is_tapped"]

    wait_until(tap, "a tapped beat")
    page.find("#beat.sure #tempo", "bpm")
    page.press("#taps button:enabled", "×")
    page.find("#tempo", "No beat")
