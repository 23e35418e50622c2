# SPDX-License-Identifier: ISC
"""live and play on sound servers that need no sound card."""

import signal

import pytest
from support.process import require, run, wait_until
from support.sound import write_tones

YELLOW, BLUE = 60, 240
A_HZ, F_HZ = 440, 349.23


@pytest.fixture
def no_sound(tmp_path):
    """An environment that keeps the machine's own sound systems out of reach."""
    (tmp_path / "alsa.conf").touch()
    return {
        "PULSE_SERVER": f"unix:{tmp_path}/socket",
        "JACK_DEFAULT_SERVER": "chordlight-none",
        "ALSA_CONFIG_PATH": str(tmp_path / "alsa.conf"),
        "HOME": str(tmp_path),
        "XDG_RUNTIME_DIR": str(tmp_path),
        "DBUS_SESSION_BUS_ADDRESS": f"unix:path={tmp_path}/none",
    }


class PulseServer:
    def __init__(self, spawn, env):
        require("pulseaudio", "pactl", "paplay")
        self.env = env
        self._spawn = spawn
        self.start()

    def start(self):
        socket = self.env["PULSE_SERVER"].removeprefix("unix:")
        self.process = self._spawn(
            *("pulseaudio", "-n", "--exit-idle-time=-1", "--use-pid-file=no", "--disable-shm"),
            *("-L", f"module-native-protocol-unix socket={socket} auth-anonymous=1"),
            *("-L", "module-null-sink sink_name=desk norewinds=1"),
            env=self.env,
        )
        wait_until(lambda: "desk" in self.control("list", "short", "sinks"), "the null sink")

    def control(self, *arguments):
        return run("pactl", *arguments, env=self.env).stdout

    def play(self, path, sink):
        self._spawn("paplay", "--latency-msec=100", "-d", sink, path, env=self.env)


@pytest.fixture
def pulse(spawn, no_sound):
    return PulseServer(spawn, no_sound)


def test_without_a_sound_system_only_the_demo_goes_on(chordlight, no_sound, tmp_path):
    tone = write_tones(tmp_path / "a.wav", [A_HZ], 0.1)
    chordlight.run("demo", "--duration", 0.1, env=no_sound)
    assert "--mute" in chordlight.refuse("play", tone, env=no_sound)
    assert "no sound device" in chordlight.refuse("live", env=no_sound)
    assert "JACK is not running" in chordlight.refuse("live", "--device", "jack", env=no_sound)
    assert '"pulse"' in chordlight.refuse("live", "--device", "puls", env=no_sound)


def test_live_hears_jack_and_a_restarted_server_at_another_rate(
    chordlight, jack, no_sound, spawn, strip
):
    require("jack_metro")
    env = no_sound | jack.env
    assert "jack:unconnected" in chordlight.run("live", "--list", env=env).stdout
    live = chordlight.start("live", "--to", strip.target(), env=env)

    def hear(hertz, hue):
        metro = spawn("jack_metro", "-b", 30, "-f", round(hertz), "-D", 1990, env=env)
        jack.connect("metro:30_bpm", "chordlight:live_0_in_0")
        strip.wait_for_hue(hue)
        metro.stop()

    hear(A_HZ, YELLOW)
    jack.process.stop()
    live.wait_for("lost the sound device")
    strip.wait_for_black()
    jack.start(rate_hz=44100)
    hear(F_HZ, BLUE)
    assert live.stop() == 0
    assert live.output.count("lost") == live.output.count("is back") == 1


def test_live_hears_play_and_both_outlive_pulseaudio(chordlight, pulse, strip, tmp_path):
    assert "pulse:desk.monitor" in chordlight.run("live", "--list", env=pulse.env).stdout
    assert "absent" in chordlight.refuse("live", "--device", "pulse:none", env=pulse.env)
    live = chordlight.start("live", "--device", "playing", "--to", strip.target(), env=pulse.env)
    tone = write_tones(tmp_path / "a.wav", [A_HZ], 0.1, rate_hz=384000)
    player = chordlight.start("play", tone, "--loop", env=pulse.env)
    strip.wait_for_hue(YELLOW)

    pulse.process.stop(signal.SIGKILL)
    live.wait_for("lost the sound device")
    player.wait_for("going on without sound")
    strip.wait_for_black()
    pulse.start()
    pulse.play(write_tones(tmp_path / "f.wav", [F_HZ], 20, rate_hz=8000), "desk")
    strip.wait_for_hue(BLUE)
    assert live.stop() == player.stop() == 0


def test_live_waits_for_an_unplugged_device_and_takes_no_other(chordlight, pulse, strip, tmp_path):
    plug = ("load-module", "module-null-sink", "sink_name=usb", "norewinds=1")
    module = pulse.control(*plug).strip()
    device = ("--device", "pulse:usb.monitor")
    live = chordlight.start("live", *device, "--to", strip.target(), env=pulse.env)
    pulse.play(write_tones(tmp_path / "a.wav", [A_HZ], 20, rate_hz=8000), "usb")
    strip.wait_for_hue(YELLOW)

    pulse.control("unload-module", module)
    live.wait_for("lost the sound device")
    strip.wait_for_black()

    pulse.control(*plug)
    pulse.play(write_tones(tmp_path / "f.wav", [F_HZ], 20, rate_hz=8000), "usb")
    strip.wait_for_hue(BLUE)
    live.wait_for("is back")
