# SPDX-License-Identifier: ISC
"""The window in a real host: jalv on JACK's dummy driver, under Xvfb.

A lit petal takes its hue from the plugin's output ports. So when it changes colour after a
gesture, the value has gone from the window to the plugin, and the result has come back.
"""

import colorsys
import math
import os
import re

import pytest
from support.network import free_port
from support.process import require, run, wait_until

ImageGrab = pytest.importorskip("PIL.ImageGrab")

VIEW_WIDTH, VIEW_HEIGHT = 1148, 580
PALETTE = (690, 63)  # The left end of each control, in the view.
HUE_ROTATION = (690, 110)
SCENE = (918, 63)
FIRST_SCENE, SCENE_PITCH = 315, 22
LAMP = (467, 534)
CONTROL_WIDTH = 200
WHITE, GREEN, AMBER = (245, 247, 255), (74, 222, 128), (250, 191, 36)

RIG = """[strip backdrop]
to = {}
look = solid
colour = #ff0000
[scene intro]
[scene verse]
[scene chorus]
[scene ballad]
number = 9
colour = #0000ff
[scene talk]
"""


class Window:
    def __init__(self, build_dir, spawn, jack, variant, control="send=0"):
        require("Xvfb", "jalv.gtk3", "xdotool", "jack_metro")
        # Without -noreset, it restarts whenever xdotool leaves, and may turn the host away.
        screen = ("-screen", 0, "1500x900x24")
        server = spawn("Xvfb", "-displayfd", 1, "-noreset", "-nolisten", "tcp", *screen)
        number = wait_until(lambda: re.search(r"^(\d+)\n", server.output, re.M), "a display")
        self.display = f":{number[1]}"
        self._env = jack.env | {
            "DISPLAY": self.display,
            "GDK_BACKEND": "x11",
            "LV2_PATH": str(build_dir / "lv2"),
            "NO_AT_BRIDGE": "1",
        }
        self._spawn, self._jack = spawn, jack
        self._input = "host:in_l" if variant == "stereo" else "host:in"
        options = ("--no-menu", "--jack-name", "host", "-c", control)
        self.host = spawn("jalv.gtk3", *options, f"urn:chordlight:{variant}", env=self._env)
        self.id = wait_until(lambda: self._find("--name", "^chordlight$"), lambda: self.host.output)

    def _xdotool(self, *arguments):
        return run("xdotool", *arguments, env=self._env).stdout

    def _find(self, *query):
        return (self._xdotool("search", "--onlyvisible", *query).split() or [None])[-1]

    def play(self, hertz):
        name = f"tone{hertz}"
        tone = ("-f", hertz, "-A", 0.2, "-b", 1, "-D", 59000, "-n", name)
        self._spawn("jack_metro", *tone, env=self._env)
        self._jack.connect(f"{name}:1_bpm", self._input)

    def box(self):
        """Returns left, top, width and height."""
        lines = self._xdotool("getwindowgeometry", "--shell", self.id).split()
        values = dict(line.split("=") for line in lines)
        return [int(values[key]) for key in ("X", "Y", "WIDTH", "HEIGHT")]

    def on_screen(self, x, y):
        left, top, width, height = self.box()
        scale = min(width / VIEW_WIDTH, height / VIEW_HEIGHT)
        return (
            round(left + width / 2 + scale * (x - VIEW_WIDTH / 2)),
            round(top + height / 2 + scale * (y - VIEW_HEIGHT / 2)),
        )

    def screenshot(self):
        return ImageGrab.grab(xdisplay=self.display)

    def wait_for_petal(self, pitch_class, degrees):
        angle = math.tau * pitch_class / 12
        place = self.on_screen(220 + 110 * math.sin(angle), 262 - 110 * math.cos(angle))
        seen = None

        def matches():
            nonlocal seen
            seen = self.screenshot().getpixel(place)
            hue, saturation, value = colorsys.rgb_to_hsv(*seen)
            return value > 120 and saturation > 0.8 and abs((360 * hue - degrees + 9) % 360) < 18

        wait_until(matches, lambda: f"a petal of {degrees} degrees, but {seen}")

    def point(self, control, distance):
        self._xdotool("mousemove", *self.on_screen(control[0] + distance, control[1]))

    def click(self, control, distance, button=1):
        self.point(control, distance)
        self._xdotool("click", button)

    def drag(self, control, start, end):
        self.point(control, start)
        self._xdotool("mousedown", 1)
        self.point(control, end)
        self._xdotool("mouseup", 1)

    def type(self, control, *keys):
        self.point(control, 150)
        self._xdotool("click", "--repeat", 2, "--delay", 30, 1)
        self.wait_for_colour((control[0] + 100, control[1] - 16), WHITE)
        self.press(*keys)

    def press(self, *keys):
        self._xdotool("key", *keys)

    def wait_for_colour(self, place, colour):
        def seen():
            return self.screenshot().getpixel(self.on_screen(*place))

        wait_until(lambda: math.dist(seen(), colour) < 12, lambda: f"{colour}, but {seen()}")

    def save(self, path):
        left, top, width, height = self.box()
        self.screenshot().crop((left, top, left + width, top + height)).save(path)

    def resize(self, width, height):
        self._xdotool("windowsize", self._find("--name", "^Chordlight ."), width, height)
        wait_until(lambda: self.box()[2:] == [width, height], lambda: f"a resize: {self.box()}")


def test_gestures_change_the_plugins_controls_at_any_size(build_dir, spawn, jack):
    a = 9
    window = Window(build_dir, spawn, jack, "mono")
    window.play(440)
    window.wait_for_petal(a, 60)

    # Half of the track is half of the colour wheel.
    window.drag(HUE_ROTATION, CONTROL_WIDTH / 2, CONTROL_WIDTH)
    window.wait_for_petal(a, 240)
    window.click(HUE_ROTATION, 10, button=3)
    window.wait_for_petal(a, 60)

    window.resize(1400, 860)
    window.drag(HUE_ROTATION, CONTROL_WIDTH / 2, CONTROL_WIDTH / 4)
    window.wait_for_petal(a, 330)

    # The second of five palettes is the even wheel, on which A is at 270 degrees.
    window.click(PALETTE, 0.3 * CONTROL_WIDTH)
    window.wait_for_petal(a, 180)
    assert window.host.popen.poll() is None


def test_a_value_can_be_typed_and_a_wrong_one_is_refused(build_dir, spawn, jack):
    window = Window(build_dir, spawn, jack, "mono")
    window.play(440)
    window.wait_for_petal(9, 60)
    window.type(HUE_ROTATION, "minus", "9", "0", "0", "Return")
    window.wait_for_colour((HUE_ROTATION[0] + 100, HUE_ROTATION[1] - 16), AMBER)
    window.wait_for_petal(9, 60)
    window.press("BackSpace", "Return")
    window.wait_for_petal(9, 330)


def test_it_shows_a_chord_and_the_companion_and_calls_its_scenes(
    build_dir, spawn, jack, chordlight, strip, tmp_path
):
    """Also saves the manual's screenshot, if SCREENSHOT names a file."""
    port = 7440 if "SCREENSHOT" in os.environ else free_port()
    window = Window(build_dir, spawn, jack, "stereo", f"send_port={port}")
    for hertz in 294, 370, 440, 523:
        window.play(hertz)
    window.wait_for_colour(LAMP, AMBER)

    (tmp_path / "rig.ini").write_text(RIG.format(strip.target()))
    listen = chordlight.start("listen", "--port", port, "--rig", tmp_path / "rig.ini")
    window.wait_for_colour(LAMP, GREEN)
    ballad = (SCENE[0], FIRST_SCENE + 3 * SCENE_PITCH)
    window.click(ballad, 150)
    strip.wait_for_hue(240)
    window.wait_for_colour((ballad[0] + 150, ballad[1]), WHITE)

    window.point(SCENE, 20)
    for pitch_class, degrees in (2, 330), (6, 195), (9, 60), (0, 15):
        window.wait_for_petal(pitch_class, degrees)
    if path := os.environ.get("SCREENSHOT"):
        window.save(path)
    listen.stop()
    window.wait_for_colour(LAMP, AMBER)
