# SPDX-License-Identifier: ISC
"""`render`, with its pictures read back through Pillow."""

import colorsys
from pathlib import Path

import numpy as np
import pytest
from PIL import Image, ImageSequence
from support.sound import write_tones

ROOT = Path(__file__).resolve().parents[2]
STRIP = "[strip a]\nto = ddp://127.0.0.1\npixels = 8\n"
LAMP = "[dmx a]\nto = artnet://127.0.0.1\n"
RED = "look = solid\ncolour = red\n"
SMALL = ("--width", "320", "--fps", "10")


@pytest.fixture
def rig(tmp_path):
    def write(text):
        (path := tmp_path / "rig.ini").write_text(text)
        return path

    return write


@pytest.fixture
def render(chordlight, rig, tmp_path):
    """Returns the pictures of a rig, as rows of pixels."""

    def run(text, *options):
        path = tmp_path / "out.webp"
        chordlight.run("render", rig(text), "--webp", path, "--force", *SMALL, *options)
        return [np.array(p.convert("RGB"), int) for p in ImageSequence.Iterator(Image.open(path))]

    return run


def still(render, text, *options):
    return render(text, "--start", "1", "--duration", "0.1", *options)[0]


def chroma(picture):
    return picture.max(axis=2) - picture.min(axis=2)


def lit(picture, least=150):
    """Returns the columns and the rows of the vivid pixels."""
    return np.nonzero(chroma(picture) > least)[::-1]


def hue(picture):
    colour = picture[chroma(picture) > 0.8 * chroma(picture).max()].mean(axis=0)
    return (360 * colorsys.rgb_to_hsv(*colour)[0] + 30) % 360 - 30


def test_the_example_is_an_animation_that_keeps_time_and_is_the_same_each_time(
    chordlight, tmp_path
):
    options = ("--width", "160", "--fps", "15", "--duration", "2")
    for name in "ab":
        chordlight.run("render", ROOT / "examples/band.ini", "--webp", tmp_path / name, *options)
    assert (tmp_path / "a").read_bytes() == (tmp_path / "b").read_bytes()
    image = Image.open(tmp_path / "a")
    assert (image.format, image.size, image.info["loop"]) == ("WEBP", (160, 90), 0)
    pictures = [(p.tobytes(), p.info["duration"]) for p in ImageSequence.Iterator(image)]
    assert len(set(pictures)) == 30 and sum(duration for _, duration in pictures) == 2000


def test_it_sends_nothing_and_needs_no_device(render, udp_receiver):
    device = udp_receiver()
    targets = f"ddp://127.0.0.1:{device.port}", "adalight:/no/such/tty"
    text = "".join(f"[strip s{i}]\nto = {to}\npixels = 3\n" for i, to in enumerate(targets))
    assert chroma(still(render, text)).max() > 100
    device.close()
    assert not device.packets


@pytest.mark.parametrize(
    "text, degrees",
    [
        (STRIP + "order = gbrw\n", 40),
        (STRIP + "white_balance = 100%, 0%, 0%\n", 0),
        (LAMP + "channels = dimmer, blue, green, red\n", 40),
        (LAMP + "channels = dimmer, wheel\nwheel = yellow: 1, blue: 2\n", 60),
    ],
)
def test_the_colour_is_that_of_the_channels(render, text, degrees):
    picture = still(render, text + "look = solid\ncolour = #ffaa00\n")
    assert hue(picture) == pytest.approx(degrees, abs=6)


def test_a_song_is_shown_after_its_delay_and_goes_out_at_its_end(render, tmp_path):
    song = write_tones(tmp_path / "a.wav", [440])
    pictures = render(STRIP + "look = wash\ndelay = 1 s\n", "--song", song)
    assert len(pictures) == 30
    assert max(chroma(pictures[i]).max() for i in (0, 9, 29)) < 25
    assert hue(pictures[18]) == pytest.approx(60, abs=6)


def test_one_picture_can_be_drawn_where_a_block_of_samples_ends(render):
    assert len(render(STRIP, "--start", "5.4", "--duration", "0.01")) == 1


def test_a_scene_is_chosen(render):
    text = STRIP + RED + "[scene cold]\ncolour = blue\n"
    assert hue(still(render, text, "--scene", "cold")) == pytest.approx(240, abs=6)


@pytest.mark.parametrize("pan, side", [(96, -1), (128, 0), (160, 1)])
def test_a_beam_points_where_its_head_was_sent(render, pan, side):
    text = LAMP + RED + f"channels = red, pan, tilt\nset = pan: {pan}, tilt: 160\n"
    columns, rows = lit(still(render, text), 40)
    assert np.sign(round((columns[rows < 100].mean() - 160) / 20)) == side


@pytest.mark.parametrize("arrange, axis", [("line", 0), ("rows", 1), ("columns", 0)])
def test_members_stand_as_their_group_arranges_them(render, arrange, axis):
    text = STRIP + STRIP.replace(" a]", " b]") + "white_balance = 0%, 0%, 100%\n"
    text += f"[group g]\nfixtures = b, a\narrange = {arrange}\nlook = solid\ncolour = magenta\n"
    picture = still(render, text)
    places = lit(picture)[axis]
    is_a = picture[chroma(picture) > 150][:, 0] > 150
    assert places[is_a].mean() > places[~is_a].mean() + 8


def test_a_matrix_is_drawn_as_the_audience_sees_it_however_it_is_wired(render):
    text = "[matrix a]\nto = ddp://127.0.0.1\nwidth = 8\nheight = 4\ndither = off\n"
    plain = still(render, text)
    assert chroma(plain).max() > 100
    assert (plain == still(render, text + "serpentine = yes\nrotate = 90\norder = brg\n")).all()


@pytest.mark.parametrize(
    "text",
    [
        "[relay a]\nto = osc://127.0.0.1\n",
        "[ring a]\nto = ddp://127.0.0.1\npixels = 1\n",
        STRIP.replace("= 8", "= 40000"),
        LAMP + "count = 170\nchannels = dimmer, pan, tilt\n",
        "".join(STRIP.replace(" a]", f" s{i}]") for i in range(300)),
    ],
    ids=["relay", "ring", "long", "crowded", "many"],
)
def test_any_rig_can_be_drawn(render, text):
    picture = render(text, "--start", "0.2", "--duration", "0.1")[0]
    assert (picture.max() > 150) != ("relay" in text)


@pytest.mark.parametrize(
    "options, cause",
    [
        ((), "name the picture, like --webp"),
        (("--webp", "-"), "name a file"),
        (("--webp", "old.webp"), "old.webp exists"),
        (("--webp", "rig.ini", "--force"), "is the rig or the song"),
        (("--webp", "a.wav", "--song", "a.wav", "--force"), "is the rig or the song"),
        (("--webp", "old.webp", "--force", "--song", "a.wav", "--start", "2"), "ends after 0.1 s"),
        (("--webp", "x", "--song", "none.wav"), "none.wav"),
        (("--webp", "x", "--scene", "defualt"), 'did you mean "default"'),
        (("--webp", "x", "--width", "9"), "from 160 to 1920"),
        (("--webp", "x", "--duration", "0"), "give more than 0"),
    ],
)
def test_a_mistake_is_named_and_loses_nothing(chordlight, rig, monkeypatch, options, cause):
    monkeypatch.chdir(rig(STRIP).parent)
    write_tones(Path("a.wav"), [440], 0.1)
    Path("old.webp").write_text("old")
    before = {path: path.read_bytes() for path in Path().iterdir()}
    assert cause in chordlight.refuse("render", "rig.ini", *options)
    assert {path: path.read_bytes() for path in Path().iterdir()} == before
