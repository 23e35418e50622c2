# SPDX-License-Identifier: ISC
"""demo, play and test, as a user runs them."""

import json
import os
import pty
import re
import shutil
import signal
import subprocess
import termios

import pytest
from support.process import Chordlight, require, run, wait_until
from support.sound import write_tones
from support.strip import Strip, has_hue, is_black, pixels

YELLOW, RED = 60, 0


@pytest.fixture(scope="module")
def tone(tmp_path_factory):
    return write_tones(tmp_path_factory.mktemp("sound") / "a.wav", [440])


@pytest.fixture(scope="module")
def folders(build_dir):
    """The build's options, such as `prefix` and `bindir`."""
    options = json.loads((build_dir / "meson-info" / "intro-buildoptions.json").read_text())
    return {option["name"]: option["value"] for option in options}


def test_every_command_has_help_and_its_examples_use_its_own_flags(chordlight):
    commands = re.findall(
        r"^  ([a-z]+) ", chordlight.run("--help").stdout.split("Options")[0], re.M
    )
    assert {"demo", "play", "live", "listen", "test"} <= set(commands)
    for command in commands:
        text = chordlight.run(command, "--help").stdout
        assert chordlight.run("help", command).stdout == text
        usage, examples = text.split("Examples:")
        assert f"chordlight {command}" in examples
        assert all(f"  {flag} " in usage for flag in re.findall(r" (--[a-z-]+)", examples))


def test_the_version_names_the_vector_path(chordlight):
    assert re.fullmatch(
        r"chordlight [\d.]+ \(vector path: \w+\)\n", chordlight.run("--version").stdout
    )


@pytest.mark.parametrize(
    "arguments, cause",
    [
        ("dmeo", '"demo"'),
        ("demo --mtue", '"--mute"'),
        ("demo --to", "TARGET"),
        ("demo --mute=1", "no value"),
        ("demo extra", "extra"),
        ("play", "FILE"),
        ("play /nowhere.wav --mute", "/nowhere.wav"),
        ("play /proc/version --mute", "/proc/version"),
        ("demo --mute --to dpp://127.0.0.1", "ddp"),
        ("demo --mute --to adalight:/nowhere/tty", "/nowhere/tty"),
        ("demo --mute --rig /nowhere.ini", "/nowhere.ini"),
        ("demo --mute --rig a.ini --to ddp://127.0.0.1", "mixed"),
        ("demo --mute --scene verse", "verse"),
        ("demo --mute --duration -1", "--duration"),
        ("demo --mute --set response", "CONTROL=VALUE"),
        ("demo --mute --preset pinao", '"piano"'),
        ("listen --port 70000", "--port"),
        ("listen --bind here", "IP address"),
        ("test --pattern cuont", '"count"'),
    ],
)
def test_a_mistake_gets_one_line_with_its_cause(chordlight, arguments, cause):
    assert cause in chordlight.refuse(*arguments.split())


@pytest.mark.parametrize(
    "arguments, doubt",
    [
        ("play --mute --duration 0 --device jack", "--device has no effect with --mute"),
        ("play --fast --duration 0 --set response=0 --set Response=1", "response=0 has no effect"),
        ("play --fast --duration 0 --to ddp://127.0.0.1:{}?max_current=700", "700 mA"),
        ("analyze --quiet --progress", "--progress has no effect with --quiet"),
    ],
)
def test_a_doubtful_flag_gets_one_warning(chordlight, strip, tone, arguments, doubt):
    log = chordlight.run(*arguments.format(strip.port).split(), tone).stderr
    assert log.count("warning") == 1 and doubt in log


def test_a_rigs_warning_comes_once_from_check_at_the_start_and_at_a_reload(
    chordlight, strip, tone, tmp_path
):
    text = f"[strip a]\nto = {strip.target()}\nmax_current = 700\n"
    (rig := tmp_path / "stage.ini").write_text(text)
    warning = f"chordlight: warning: {rig}:3: max_current: "
    assert chordlight.run("check", rig).stderr.count(warning) == 1
    player = chordlight.start("play", tone, "--mute", "--loop", "--rig", rig)
    strip.wait_for_hue(YELLOW)
    rig.write_text(text)
    player.wait_for("reloaded")
    assert player.output.count(warning) == 2


def test_a_target_is_named_once(chordlight):
    message = chordlight.refuse("demo", "--mute", "--to", "enttec:/nowhere/tty?pixels=171")
    assert message.count("/nowhere/tty") == 1 and "room for 170 pixels" in message


def test_text_that_cannot_be_written_is_an_error(chordlight):
    with open("/dev/full", "w") as full:
        streams = {"capture_output": False, "stdout": full, "stderr": subprocess.PIPE}
        assert "No space left" in chordlight.refuse("--help", **streams)


def test_closed_standard_streams_do_no_harm(chordlight, serial_device, tone):
    device = serial_device()
    arguments = ("--fast", "--preview", "--to", f"adalight:{device.path}?pixels=1")
    chordlight.run("play", tone, *arguments, preexec_fn=lambda: os.closerange(0, 3))
    device.close()
    assert {frame[:3] for frame in device.frames(9)} == {b"Ada"}


@pytest.mark.unsanitized  # Only what the tests need is built there.
def test_an_installed_tree_that_was_moved_makes_a_tone_yellow(
    build_dir, folders, tmp_path, spawn, strip, tone
):
    require("meson")
    result = run("meson", "install", "-C", build_dir, "--no-rebuild", "--destdir", tmp_path / "a")
    assert result.returncode == 0, result.stdout
    moved = (tmp_path / "a" / folders["prefix"].lstrip("/")).rename(tmp_path / "my #1 lights")
    installed = Chordlight(moved / folders["bindir"] / "chordlight", spawn)

    installed.run("play", tone, "--mute", "--to", strip.target(), env={"LV2_PATH": "/nowhere"})
    strip.close()
    assert sum(has_hue(packet, YELLOW) for packet in strip.packets) > len(strip.packets) / 3
    assert max(min(pixels(packet)[30][:2]) for packet in strip.packets) > 200
    assert is_black(strip.packets[-1])
    assert len(strip.packets) < 100


def test_a_program_without_its_plugin_says_so(chordlight, folders, tmp_path, spawn):
    if os.path.exists(os.path.join(folders["prefix"], folders["bindir"], "chordlight")):
        pytest.skip("an installed plugin would be found")
    stray = Chordlight(shutil.copy(chordlight.path, tmp_path), spawn)
    assert "LV2_PATH" in stray.refuse("demo", "--mute", env={"LV2_PATH": "/nowhere"})


def test_a_fast_run_sends_its_pictures_to_a_fixture_of_any_source(chordlight, strip, tone):
    target = strip.target() + "&source=3"
    chordlight.run("play", tone, "--fast", "--to", target, "--set", "hue_rotation=-60")
    strip.close()
    assert sum(has_hue(packet, RED) for packet in strip.packets) > 20
    assert is_black(strip.packets[-1])


@pytest.mark.parametrize("pace", ["--mute", "--fast"])
def test_a_delay_longer_than_the_song_still_shows_it(chordlight, strip, tone, pace):
    chordlight.run("play", tone, pace, "--duration", 1, "--to", strip.target() + "&delay=1.2s")
    strip.close()
    assert sum(has_hue(packet, YELLOW) for packet in strip.packets) >= 10
    assert is_black(strip.packets[-1])


def test_a_fast_run_lights_outputs_that_have_a_rate_limit(chordlight, strip, serial_device, tone):
    device = serial_device()
    targets = ("--to", f"adalight:{device.path}?pixels=60", "--to", strip.target() + "&fps=44")
    chordlight.run("play", tone, "--fast", "--loop", "--duration", 4, *targets)
    strip.close()
    device.close()
    assert sum(has_hue(packet, YELLOW) for packet in strip.packets) >= 3
    assert sum(min(frame[96:98]) > 200 for frame in device.frames(186)) >= 3


def test_the_demo_previews_its_chords_and_loops(chordlight):
    once = chordlight.run("demo", "--fast").stdout
    assert {"Am", "F", "C", "G", "E"} <= set(once.split())
    twice = chordlight.run("demo", "--fast", "--loop", "--duration", 70).stdout
    assert len(twice) > 1.7 * len(once)


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM, signal.SIGHUP])
def test_a_signal_leaves_the_lights_black(chordlight, strip, tone, number):
    player = chordlight.start("play", tone, "--mute", "--loop", "--to", strip.target())
    strip.wait_for_hue(YELLOW)
    assert player.stop(number) == 0
    strip.close()
    assert is_black(strip.packets[-1])


@pytest.mark.parametrize("limit", ["", "&fps=2"])
def test_the_lights_are_off_while_the_program_is_suspended(chordlight, strip, tone, limit):
    player = chordlight.start("play", tone, "--mute", "--loop", "--to", strip.target() + limit)
    strip.wait_for_hue(YELLOW)
    player.popen.send_signal(signal.SIGTSTP)
    os.waitid(os.P_PID, player.popen.pid, os.WSTOPPED)
    try:
        wait_until(lambda: is_black(strip.packets[-1]), "black")
    finally:
        player.popen.send_signal(signal.SIGCONT)
    strip.wait_for_hue(YELLOW)


def test_a_closed_pipe_ends_the_preview_in_black(chordlight, strip, tone):
    arguments = ("--mute", "--loop", "--preview", "--to", strip.target())
    player = chordlight.start("play", tone, *arguments, stdout=subprocess.PIPE)
    strip.wait_for_hue(YELLOW)
    player.popen.stdout.close()
    assert player.wait() == 0
    strip.close()
    assert is_black(strip.packets[-1])


def test_a_stalled_pipe_holds_neither_the_lights_nor_the_exit(chordlight, strip, tone):
    player = chordlight.start("play", "-", "--mute", "--to", strip.target())
    player.popen.stdin.write(tone.read_bytes()[:60000])
    player.popen.stdin.flush()
    wait_until(lambda: any(has_hue(packet, YELLOW) for packet in strip.packets), "yellow")
    strip.wait_for_black()
    assert player.stop() == 0


def test_a_paused_terminal_holds_neither_the_lights_nor_the_exit(
    chordlight, cleanup, serial_device, tone, tmp_path
):
    terminal = [cleanup.enter_context(open(end, "wb")) for end in pty.openpty()][1]
    termios.tcflow(terminal, termios.TCOOFF)  # As Ctrl-S does.
    device = serial_device()
    (rig := tmp_path / "stage.ini").write_text(
        f"[strip a]\nto = adalight:{device.path}\npixels = 300\n"  # Is logged as too slow.
    )
    player = chordlight.start("play", tone, "--mute", "--loop", "--rig", rig, stderr=terminal)
    wait_until(lambda: max(device.data[-300:], default=0) > 200, "light")
    assert player.stop() == 0
    device.close()
    assert device.data.endswith(bytes(900))


def test_a_log_that_fills_an_unread_terminal_holds_nothing_up(
    chordlight, cleanup, strip, tone, tmp_path
):
    terminal = [cleanup.enter_context(open(end, "wb")) for end in pty.openpty()][1]
    lost = "".join(
        f"[strip s{i}]\nto = adalight:{tmp_path}/{'absent' * 20}{i}\npixels = 300\n"
        for i in range(120)
    )
    (rig := tmp_path / "stage.ini").write_text(f"{lost}[strip a]\nto = {strip.target()}\n")
    player = chordlight.start("play", tone, "--mute", "--loop", "--rig", rig, stderr=terminal)
    strip.wait_for_hue(YELLOW)
    assert player.stop() == 0
    strip.close()
    assert is_black(strip.packets[-1])


def test_a_saved_rig_is_reloaded_and_a_broken_one_is_not(chordlight, strip, tone, tmp_path):
    rig = tmp_path / "stage.ini"
    text = f"[strip a]\nto = ddp://127.0.0.1:{strip.port}\npixels = 10\n"
    rig.write_text(text)
    player = chordlight.start("play", tone, "--mute", "--loop", "--rig", rig)
    strip.wait_for_hue(YELLOW)
    lit_from = len(strip.packets)

    rig.write_text(text + "pixles = 5\n")
    player.wait_for("stage.ini:4")
    strip.wait_for_hue(YELLOW)

    with Strip() as added:
        second = f"[strip b]\nto = ddp://127.0.0.1:{added.port}\npixels = 5\n"
        rig.write_text(text + "order = rbg\n" + second)
        strip.wait_for_hue(300)
        added.wait_for_hue(YELLOW)
        rig.write_text(text)
        player.wait_for(": reloaded", count=2)
    assert is_black(added.packets[-1])
    assert not any(map(is_black, strip.packets[lit_from:]))


def test_the_count_pattern_marks_the_ends_and_every_tenth_pixel(chordlight, strip):
    tester = chordlight.start("test", "--pattern", "count", "--to", strip.target(25))
    shown = pixels(strip.wait_for(lambda packet: pixels(packet)[0] == (0, 255, 0), "green"))
    assert shown[24] == (255, 0, 0)
    assert [i for i, pixel in enumerate(shown) if pixel == (0, 0, 255)] == [9, 19]
    assert all(any(pixel) for pixel in shown)
    tester.wait_for("every tenth blue")


def test_the_tour_starts_with_red_then_green(chordlight, strip):
    chordlight.run("test", "--duration", 1.5, "--to", strip.target(1) + "&order=grb")
    strip.close()
    full = [pixel for packet in strip.packets for pixel in pixels(packet) if 255 in pixel]
    assert list(dict.fromkeys(full)) == [(0, 255, 0), (255, 0, 0)]


def test_heads_move_with_the_demo_and_stay_where_they_are_at_the_exit(chordlight, udp_receiver):
    def play(seconds):
        node = udp_receiver()
        lamp = "channels=dimmer,pan,pan fine&movement=sweep&pan_limits=100-140"
        target = f"artnet://127.0.0.1:{node.port}?{lamp}"
        chordlight.run("demo", "--fast", "--duration", str(seconds), "--to", target)
        node.close()
        return [(p[19] + p[20] / 256, p[18]) for p in node.packets if p[8:10] == b"\0\x50"]

    sent = play(8)
    assert 100 <= min(sent)[0] < 110 and 130 < max(sent)[0] <= 140
    pan, dimmer = play(8 * sent.index(max(sent)) / len(sent))[-1]
    assert pan > 127 and dimmer == 0
