# SPDX-License-Identifier: ISC
"""The check command, and a rig file on its way to the wire."""

import json
import re
import time
from pathlib import Path

import pytest
from support.sound import write_tones

ROOT = Path(__file__).resolve().parents[2]
EXAMPLES = ROOT / "examples"


@pytest.mark.parametrize("name", sorted(path.name for path in EXAMPLES.glob("*.ini")))
def test_every_example_is_valid(chordlight, name):
    result = chordlight.run("check", EXAMPLES / name)
    assert "warning" not in result.stdout + result.stderr


def test_the_manual_shows_what_check_prints(chordlight, tmp_path):
    manual = (ROOT / "docs" / "rig.md").read_text()
    rig = tmp_path / "stage.ini"
    rig.write_text(re.search(r"```ini\n(.*?)```", manual, re.S)[1])
    assert chordlight.run("check", rig).stdout in manual


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "utf-32"])
def test_an_encoding_changes_nothing(chordlight, tmp_path, encoding):
    rig = tmp_path / "stage.ini"
    rig.write_text("[strip Bühne]\r\nto = ddp://127.0.0.1\r\npixels = 5\r\n", encoding)
    assert "[strip Bühne] pixels 1-5" in chordlight.run("check", rig).stdout


@pytest.mark.parametrize("key", ["channels", "look"])
@pytest.mark.parametrize("start", ["", "a", "aa"])
def test_a_message_that_cuts_a_value_short_is_still_utf8(chordlight, tmp_path, key, start):
    rig = tmp_path / "stage.ini"
    rig.write_text(f"[dmx a]\nto = sacn://127.0.0.1\n{key} = {start}{'灯' * 50}\n")
    message = chordlight.refuse("check", rig)
    assert f"{key}: " in message and "灯灯" in message and "\ufffd" not in message


def test_a_slow_serial_line_gets_a_warning(chordlight, tmp_path):
    rig = tmp_path / "stage.ini"
    rig.write_text("[strip a]\nto = adalight:/dev/absent\npixels = 300\n")
    assert "115200 baud is too slow" in chordlight.run("check", rig).stdout


STRIP = "[strip s{0}]\nto = ddp://127.0.0.1\npixels = {1}\n"
OVERSIZED = {
    "1024 KiB": "#" * (2 << 20),
    "8192 bytes": "[dmx a]\nchannels = " + "red,\n" * 100_000,
    "sections": "[scene a]\n" * 100_000,
    "1024 fixtures": "".join(STRIP.format(i, 1) for i in range(1025)),
    "1000000 pixels": "".join(STRIP.format(i, 600_000) for i in range(2)),
    "definition: /dev/zero": "[dmx a]\nto = sacn://127.0.0.1\ndefinition = /dev/zero\n",
}


@pytest.mark.parametrize("limit", OVERSIZED)
def test_oversized_input_is_refused_with_the_limit(chordlight, tmp_path, limit):
    rig = tmp_path / "stage.ini"
    rig.write_text(OVERSIZED[limit])
    message = chordlight.refuse("check", rig)
    assert "limit" in message and limit in message


def test_a_tone_lights_a_defined_par_yellow_with_its_shutter_open(
    chordlight, udp_receiver, tmp_path
):
    node = udp_receiver()
    rig = tmp_path / "stage.ini"
    rig.write_text(
        f"[dmx par]\nto = artnet://127.0.0.1:{node.port}\naddress = 11\nlook = prominent\n"
        f"definition = {EXAMPLES}/fixtures/par.json\nmode = 7ch\n"
        "[dmx plain]\n"
        f"to = artnet://127.0.0.1:{node.port}\nchannels = blue, green, red\nlook = prominent\n"
    )
    tone = write_tones(tmp_path / "a.wav", [440], seconds=20)
    chordlight.start("play", tone, "--mute", "--rig", rig)

    def is_bright_yellow(packet):
        slots = packet[18 + 10 :]
        if len(slots) < 10:
            return False
        dimmer, _, green, blue, _, shutter, program = slots[:7]
        par_is_lit = dimmer > 128 and green > 100 and blue == program == 0 and 32 <= shutter < 64
        return par_is_lit and slots[7] == 0 and min(slots[8:10]) > 128

    node.wait_for(is_bright_yellow, "two yellow lamps")


def test_a_dimmer_that_runs_backward_is_left_dark(chordlight, udp_receiver, tmp_path):
    dimmer = {"type": "Intensity", "brightnessStart": "bright", "brightnessEnd": "off"}
    lamp = {
        "availableChannels": {"Dimmer": {"capability": dimmer}},
        "modes": [{"name": "only", "channels": ["Dimmer"]}],
    }
    (tmp_path / "lamp.json").write_text(json.dumps(lamp))
    node = udp_receiver()
    section = f"to = artnet://127.0.0.1:{node.port}\n"
    plain = f"[dmx plain]\n{section}channels = dimmer, 200\n"
    backward = f"[dmx backward]\n{section}definition = lamp.json\n"
    (rig := tmp_path / "stage.ini").write_text(plain + backward)
    tone = write_tones(tmp_path / "a.wav", [440])
    player = chordlight.start("play", tone, "--mute", "--loop", "--rig", rig)
    node.wait_for(lambda packet: packet[18] > 200 and packet[20] < 55, "both lamps lit")

    rig.write_text(backward + plain)
    player.wait_for("reloaded")
    assert player.stop() == 0
    node.close()
    assert node.packets[-1][18:] == bytes([255]).ljust(512, b"\0")


@pytest.mark.parametrize(
    "fixture, limit",
    [
        ("[dmx a]\nto = sacn://127.0.0.1\nchannels = dimmer", "44"),
        ("[strip a]\nto = artnet://127.0.0.1\npixels = 8\naddress = 7", "44"),
        ("[dmx a]\nto = sacn://127.0.0.1?fps=50\nchannels = dimmer", "50"),
        ("[dmx a]\nto = sacn://127.0.0.1?fps=60\nchannels = dimmer", None),
        ("[strip a]\nto = artnet://127.0.0.1\npixels = 8", None),
    ],
)
def test_a_dmx_cable_has_a_limit_unless_the_url_gives_one(chordlight, tmp_path, fixture, limit):
    (rig := tmp_path / "stage.ini").write_text(fixture)
    found = re.search(r"at most (\d+) frames", chordlight.run("check", rig).stdout)
    assert (found and found[1]) == limit


def test_lamps_get_44_packets_a_second_at_most(chordlight, udp_receiver):
    node = udp_receiver()
    url = f"artnet://127.0.0.1:{node.port}?channels=dimmer"
    start = time.monotonic()
    chordlight.run("demo", "--mute", "--duration", 3, "--to", url)
    seconds = time.monotonic() - start
    node.close()
    assert 0 < len(node.packets) <= 44 * seconds + 5  # The last few are black.


def test_an_unpaced_run_sends_lamps_every_picture(chordlight, udp_receiver, tmp_path):
    node = udp_receiver()
    url = f"artnet://127.0.0.1:{node.port}?channels=dimmer"
    tone = write_tones(tmp_path / "a.wav", [440], seconds=2)
    chordlight.run("play", tone, "--fast", "--to", url)
    node.close()
    assert len(node.packets) >= 2 * 59


def test_mapped_leds_show_their_cells_of_a_plain_matrix(chordlight, tmp_path, udp_receiver):
    wire = [4, 3, None, 0, 1, 5]
    (tmp_path / "cells.json").write_text('{"map": [3, 4, -1, 1, 0, 5]}', "utf-16")
    places = [None if cell is None else [cell % 3 * 16.6, cell // 3 * 16.6] for cell in wire]
    (tmp_path / "places.json").write_text(json.dumps(places))
    device = udp_receiver()
    matrix = f"to = ddp://127.0.0.1:{device.port}\ndither = off\n"
    (tmp_path / "stage.ini").write_text(
        "[rig]\nlook = voronoi\nflash_limit = off\n"
        f"[matrix plain]\n{matrix}width = 3\nheight = 2\n"
        f"[matrix cells]\n{matrix}width = 3\nmap = cells.json\n"
        f"[strip places]\n{matrix}map = places.json\n"
    )
    song = write_tones(tmp_path / "chord.wav", [261.63, 329.63, 392])
    chordlight.run("play", song, "--fast", "--rig", tmp_path / "stage.ini")
    device.close()
    pictures = [re.findall(rb"...", packet[10:], re.S) for packet in device.packets]
    assert max(len(set(picture[:6])) for picture in pictures) >= 4
    for picture in pictures:
        expected = [bytes(3) if cell is None else picture[cell] for cell in wire]
        assert picture[6:12] == picture[12:] == expected


@pytest.mark.parametrize(
    "keys, refusal",
    [
        ("map = absent.json", r"stage.ini:3: map: .*absent.json: No such file"),
        ("map = m.json\npixels = 1", r"stage.ini:3: map: .*m.json: it names LED 1, but"),
        ("map = m.json\nreverse = yes", r"stage.ini:4: reverse: the map says"),
        ("map = /dev/zero", r"stage.ini:3: map: /dev/zero: larger than the limit of 4096 KiB"),
    ],
)
def test_a_wrong_map_is_placed(chordlight, tmp_path, keys, refusal):
    (tmp_path / "m.json").write_text('{"map": [1, 0]}')
    (tmp_path / "stage.ini").write_text(f"[strip a]\nto = ddp://127.0.0.1\n{keys}\n")
    assert re.search(refusal, chordlight.refuse("check", tmp_path / "stage.ini"))
