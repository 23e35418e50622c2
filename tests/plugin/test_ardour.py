# SPDX-License-Identifier: ISC
"""The plugin in Ardour 7.3, without a real screen or sound card. Too slow for CI.

Sessions are also saved with the first release's plugin, and reopened with this build's.
"""

import re
import shutil
import signal
import time
from contextlib import suppress
from itertools import groupby
from pathlib import Path
from xml.etree import ElementTree

import mido
import numpy
import pytest
from PIL import ImageGrab
from support.network import free_port
from support.process import require, run, wait_until
from support.stage import C_MAJOR, messages
from support.strip import pixels

SCRIPTS = Path(__file__).parent / "ardour"
SOURCE_IDS = {1, 2, 3, 4, 5}


@pytest.fixture
def home(build_dir, tmp_path):
    """The environment of a user whose home holds nothing but the band."""
    scripts = tmp_path / "config" / "ardour7" / "scripts"
    scripts.mkdir(parents=True)
    for name in "chord.lua", "drums.lua", "programs.lua":
        shutil.copy(SCRIPTS / name, scripts)
    return {
        "HOME": str(tmp_path),
        "XDG_CONFIG_HOME": str(tmp_path / "config"),
        "LV2_PATH": f"{build_dir / 'lv2'}:/usr/lib/lv2",
    }


@pytest.fixture(params=["build_dir", "released"])
def saver(request):
    """What the environment needs for the plugin that saves a session."""
    return {"LV2_PATH": f"{request.getfixturevalue(request.param) / 'lv2'}:/usr/lib/lv2"}


@pytest.fixture
def ardour(spawn, home, tmp_path):
    """Starts a task of session.lua."""
    require("ardour7-lua")
    command = ("ardour7-lua", SCRIPTS / "session.lua")
    return lambda task, port, **env: spawn(*command, task, tmp_path / "gig", port, env=home | env)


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


def source_ids(stage, goodbye):
    return {message.source_id for message in messages(stage) if message.is_goodbye == goodbye}


def is_dark(stage):
    return not any(any(message.levels) for message in messages(stage))


def test_a_session_from_inserting_to_reopening(
    ardour, saver, chordlight, strip, udp_receiver, tmp_path
):
    port = free_port()
    listen = chordlight.start("listen", "--port", port, "--to", strip.target())
    task = ardour("record", port, **saver)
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
    wait_until(lambda: source_ids(stage, goodbye=False) == SOURCE_IDS, "all the sources")
    resume(task, "exported")
    assert source_ids(stage, goodbye=True) == SOURCE_IDS
    assert is_dark(stage), "the export lit the stage"
    resume(task, "bounced")
    assert not any(message.notes for message in messages(stage)), "the bounce lit the stage"
    resume(task, "finished")
    assert task.wait() == 0


def printed_by(script, task, folder, env):
    """Runs a script where no frame can reach a show that is running."""
    require("ardour7-lua", "unshare")
    result = run("unshare", "-rn", "ardour7-lua", SCRIPTS / script, task, folder / "gig", env=env)
    assert result.returncode == 0, result.stdout + result.stderr
    return result.stdout


def test_every_control_and_its_automation_is_restored(home, saver, tmp_path):
    def controls(task, env):
        printed = printed_by("settings.lua", task, tmp_path, env)
        lines = re.findall(r"^control (.*): (.*)", printed, re.M)
        return {name: [float(number) for number in numbers.split()] for name, numbers in lines}

    saved = controls("save", home | saver)
    opened = controls("open", home)
    assert len(saved) >= 2 * 17 and saved.keys() <= opened.keys()
    for name, (default, value, automated) in opened.items():
        assert value == automated == (saved[name][1] if name in saved else default), name
        assert (value != default) == (name in saved), name


def test_the_audio_takes_the_same_way_after_reopening(home, saver, tmp_path):
    """Ardour wires a plugin by its counts of ports, and the first release had no MIDI input."""

    def routing(task, env):
        return re.findall(r"^routing (.*)", printed_by("routing.lua", task, tmp_path, env), re.M)

    saved = routing("save", home | saver)
    assert len(saved) == 12 and routing("open", home) == saved


RIG = """[rig]
fade = 0
[strip front]
to = {}
look = solid
colour = #ff0000
[scene verse]
colour = #00ff00
[scene chorus]
number = 7
colour = #0000ff
"""
COLOURS = {(255, 0, 0): "red", (0, 255, 0): "green", (0, 0, 255): "blue", (0, 0, 0): "black"}


class TimedList(list):
    def append(self, packet):
        super().append((time.monotonic(), packet))


class Gig:
    """The song of cues.lua, and `listen` with a strip whose colour tells the scene."""

    def __init__(self, spawn, home, chordlight, strip, folder):
        require("ardour7-lua")
        port = free_port()
        self._packets = strip.packets = TimedList()
        (folder / "rig.ini").write_text(RIG.format(strip.target(1)))
        flags = ("--port", port, "--rig", folder / "rig.ini")
        self.start_listen = lambda: chordlight.start("listen", *flags)
        self.listen = self.start_listen()
        self.ardour = spawn("ardour7-lua", SCRIPTS / "cues.lua", folder / "gig", port, env=home)

    def do(self, *commands):
        for command in commands:
            count = self.ardour.output.count("done\n")
            self.ardour.popen.stdin.write(f"{command}\n".encode())
            self.ardour.popen.stdin.flush()
            self.ardour.wait_for("done\n", count + 1)

    def wait_for(self, colour):
        start = len(self._packets)
        wait_until(lambda: colour in dict(self._colours(start)).values(), colour)

    def _colours(self, start):
        return [(at, COLOURS.get(pixels(p)[0], "mixed")) for at, p in self._packets[start:]]

    def play_to(self, bar):
        """Returns the colour at the start, and then each change with its bar."""
        printed, start = len(self.ardour.output), len(self._packets) - 1
        self.do(f"play_to {bar}")
        clock = numpy.array(re.findall(r"^at (\S+) (\S+)", self.ardour.output[printed:], re.M))
        times, bars = clock.astype(float).T
        runs = groupby(self._colours(start), key=lambda seen: seen[1])
        first, *changes = [(name, numpy.interp(next(run)[0], times, bars)) for name, run in runs]
        print(first[0], *(f"{name} at bar {bar:.3f}" for name, bar in changes), sep=", ")
        return [first[0], *changes]


def at(colour, bar):
    """Allows a sixteenth note either way, which is 125 ms."""
    return colour, pytest.approx(bar, abs=1 / 16)


@pytest.fixture
def gig(spawn, home, chordlight, strip, tmp_path):
    return Gig(spawn, home, chordlight, strip, tmp_path)


def test_automation_cues_the_stage_at_its_bars_after_a_jump_and_a_restart(gig):
    gig.do("automate")
    gig.wait_for("red")
    assert gig.play_to(5.5) == [
        "red",
        at("green", 2),
        at("blue", 3),
        at("black", 4),
        at("green", 5),
    ]

    gig.do("locate 3.1")
    gig.wait_for("blue")
    assert gig.play_to(4.2) == ["blue", at("black", 4)]

    gig.do("locate 5.1")
    gig.listen.stop(signal.SIGKILL)
    gig.listen = gig.start_listen()
    gig.wait_for("green")
    assert gig.play_to(7.3) == ["green", at("black", 6), at("blue", 7)]

    # A stopped transport keeps its cues, and takes up those of another place.
    gig.do("stop", "locate 2.5")
    gig.wait_for("green")
    gig.do("locate 4.5")
    gig.wait_for("black")
    gig.do("enable 0")
    gig.wait_for("red")
    gig.do("enable 1")
    gig.wait_for("black")
    gig.ardour.stop(signal.SIGKILL)
    gig.wait_for("red")


def test_program_changes_on_a_midi_track_call_scenes(gig):
    gig.do("add_midi_track")
    gig.listen.wait_for("hearing source 2")
    assert gig.play_to(3.5) == ["red", at("green", 2), at("blue", 3)]


class Mixer:
    """Ardour's own window with a session of one track. Places are those of its first layout."""

    MIXER_TAB, LOG_LAMP, EMPTY_DESK = (1378, 73), (1385, 12), (600, 800)
    BAND_SWITCH, PLUGIN = (301, 207), (346, 239)
    CHORD_NAME = (301, 249, 366, 258)

    def __init__(self, spawn, home, session):
        require("ardour", "Xvfb", "xdotool")
        config = Path(home["XDG_CONFIG_HOME"]) / "ardour7"
        shutil.copy(SCRIPTS / "config.xml", config / "config")
        (config / ".a7").touch()  # Skips the questions for a new user.
        screen = ("-screen", 0, "1400x900x24")
        server = spawn("Xvfb", "-displayfd", 1, "-noreset", "-nolisten", "tcp", *screen)
        number = wait_until(lambda: re.search(r"^(\d+)\n", server.output, re.M), "a display")
        self._env = home | {"DISPLAY": f":{number[1]}"}
        spawn("ardour", "--no-splash", "--no-announcements", session, env=self._env)
        window = wait_until(lambda: self.find("gig - Ardour"), "Ardour's window")

        def has_its_size():  # The first one depends on the status line's text.
            self.xdotool("windowsize", window, 1400, 712, "sleep", 0.5)
            return "1400x712" in self.xdotool("getwindowgeometry", window)

        wait_until(has_its_size, "the window's size")

    def xdotool(self, *arguments):
        return run("xdotool", *arguments, env=self._env).stdout.strip()

    def find(self, title):
        return self.xdotool("search", "--onlyvisible", "--name", title)

    def click(self, place, until, count=1):
        """Clicks again now and then, since a busy Ardour misses clicks."""
        clicks = ("click", "--repeat", count, "--delay", 60, 1)
        gesture = ("mousemove", *place, "sleep", 0.2, *clicks, "sleep", 0.2)
        for _ in range(10):
            self.xdotool(*gesture, "mousemove", *self.EMPTY_DESK)
            with suppress(AssertionError):
                return wait_until(until, "an effect", seconds=5)
        picture = Path(self._env["HOME"], "screen.png")
        ImageGrab.grab(xdisplay=self._env["DISPLAY"]).save(picture)
        pytest.fail(f"a click at {place} had no effect: see {picture}")

    def _pixels(self, box):
        return list(ImageGrab.grab(box, xdisplay=self._env["DISPLAY"]).getdata())

    def in_window(self, x, y):
        """Returns where a point of the plugin's window is on the screen."""
        geometry = self.xdotool("getwindowgeometry", "--shell", self.find("^chordlight$"))
        left, top = (int(re.search(f"^{key}=(.*)", geometry, re.M)[1]) for key in "XY")
        return left + x, top + y

    def window_colour(self, x, y):
        x, y = self.in_window(x, y)
        return self._pixels((x, y, x + 1, y + 1))[0]

    def shows_a_chord(self):
        return any(
            red > 200 and 130 < blue < red - 40 for red, _, blue in self._pixels(self.CHORD_NAME)
        )

    def shows_an_error(self):
        x, y = self.LOG_LAMP
        red, green, _ = self._pixels((x, y, x + 1, y + 1))[0]
        return red > 128 > 2 * green


@pytest.fixture
def stage(udp_receiver):
    return udp_receiver()


@pytest.fixture
def mixer(ardour, spawn, home, stage, tmp_path):
    assert ardour("insert", stage.port).wait() == 0
    mixer = Mixer(spawn, home, tmp_path / "gig")
    mixer.click(Mixer.MIXER_TAB, until=mixer.shows_a_chord)
    return mixer


def test_the_chords_name_goes_with_the_music(mixer, stage):
    mixer.click(Mixer.BAND_SWITCH, until=lambda: not messages(stage)[-1].notes)
    wait_until(lambda: not mixer.shows_a_chord(), "the name go")


def test_the_log_stays_quiet_after_the_window_gives_way_to_the_generic_one(mixer, stage):
    mixer.click(Mixer.PLUGIN, count=2, until=lambda: mixer.find("^chordlight$"))
    mixer.xdotool("windowmove", mixer.find("^band: "), 420, 120, "keydown", "alt")
    mixer.click(Mixer.PLUGIN, count=2, until=lambda: not mixer.find("^chordlight$"))
    generic = wait_until(lambda: mixer.find("^band: "), "the generic window")
    mixer.xdotool("keyup", "alt", "windowmove", generic, 420, 120)

    # Frames would fill Ardour's buffer three times over meanwhile. A held chord sends no MIDI.
    start = len(stage.packets)
    wait_until(lambda: mixer.shows_an_error() or len(stage.packets) > start + 1500, "frames", 120)
    assert len(stage.packets) > start + 1500, "Ardour logged an error"
    assert messages(stage)[-1].notes == C_MAJOR


def test_the_window_hears_the_companion_and_takes_typing(mixer, stage, chordlight, strip, tmp_path):
    mixer.click(Mixer.PLUGIN, count=2, until=lambda: mixer.find("^chordlight$"))
    mixer.xdotool("windowmove", mixer.find("^band: "), 200, 120)
    stage.close()
    (tmp_path / "rig.ini").write_text(RIG.format(strip.target(1)))
    chordlight.start("listen", "--port", stage.port, "--rig", tmp_path / "rig.ini")
    wait_until(lambda: mixer.window_colour(467, 534) == (74, 222, 128), "a green lamp")

    scene = mixer.in_window(1060, 57)
    mixer.xdotool("mousemove", *scene, "sleep", 0.5, "click", "--repeat", 2, "--delay", 60, 1)
    wait_until(lambda: min(mixer.window_colour(1020, 57)) > 240, "a field to type in")
    mixer.xdotool("key", 7, "Return")
    strip.wait_for_hue(240)
    wait_until(lambda: min(mixer.window_colour(1060, 337)) > 240, "the second scene marked")
    assert not mixer.shows_an_error()


def counted(ardour, meter, drums_bpm):
    """Returns the time, beat of the bar, phase and tempo at moments after the eighth second."""
    task = ardour("count", free_port(), METER=meter, DRUMS_BPM=str(drums_bpm))
    assert task.wait() == 0, task.output
    rows = [tuple(map(float, row.split())) for row in re.findall(r"^beat (.*)", task.output, re.M)]
    assert sum(row[0] > 8 for row in rows) > 30, task.output
    return [row for row in rows if row[0] > 8]


@pytest.mark.parametrize("beats, unit", [(5, 4), (7, 8), (5, 2)])
def test_music_on_the_grid_gets_the_projects_bars(ardour, beats, unit):
    """The audio alone never gives bars of five or seven."""
    bpm = 100 * unit / 4
    for seconds, place, phase, tempo in counted(ardour, f"{beats}/{unit}", 100):
        assert tempo == bpm
        if 0.2 < phase < 0.8:
            expected = seconds * bpm / 60 % beats
            assert place - 1 + phase == pytest.approx(expected, abs=0.05 * bpm / 60)


def test_a_song_at_another_tempo_gets_its_own_beat(ardour):
    for seconds, place, phase, tempo in counted(ardour, "5/4", 128):
        assert tempo == pytest.approx(128, abs=2) and 1 <= place <= 4
        if 0.2 < phase < 0.8:
            assert (place - 1) % 2 + phase == pytest.approx(seconds * 128 / 60 % 2, abs=0.12)
