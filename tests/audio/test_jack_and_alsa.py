# SPDX-License-Identifier: ISC
"""live and play on JACK, on ALSA, and without any sound system."""

from pathlib import Path

from chords import pcm, shown, wait_for_chord
from support.process import require
from support.pulse import PulseAudio
from support.sound import write_tones

YELLOW, BLUE = 60, 240
A_HZ, F_HZ = 440, 349.23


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
    jack.stop()
    live.wait_for("lost the sound device")
    strip.wait_for_black()
    jack.start(rate_hz=44100)
    hear(F_HZ, BLUE)
    assert live.stop() == 0
    assert live.output.count("lost") == live.output.count("is back") == 1


def test_inputs_choose_among_jacks_ports(chordlight, jack, no_sound, spawn):
    require("jack_metro")
    env = no_sound | jack.env
    live = chordlight.start("live", "--device", "jack:unconnected", "--inputs", "4", env=env)
    for name, hertz, port in ("wrong", F_HZ, 0), ("right", A_HZ, 3):
        spawn("jack_metro", "-n", name, "-b", 30, "-f", round(hertz), "-D", 1990, env=env)
        jack.connect(f"{name}:30_bpm", f"chordlight:live_0_in_{port}")
    live.wait_for("notes A")
    assert "notes F" not in live.output
    assert "up to 8" in chordlight.refuse("live", "--inputs", "8,9", env=env)


def test_an_alsa_device_without_floats_is_told_from_an_absent_one(chordlight, no_sound):
    Path(no_sound["ALSA_CONFIG_PATH"]).write_text(
        "pcm.card { type linear; slave { pcm.type null; format S16_LE } }\n"
    )
    for command in "live", "demo":
        message = chordlight.refuse(command, "--device", "alsa:card", env=no_sound)
        assert "floats" in message and "plughw" in message
        assert "absent" in chordlight.refuse(command, "--device", "alsa:none", env=no_sound)


def test_inputs_choose_among_alsas_channels(chordlight, no_sound, spawn, tmp_path):
    server = PulseAudio(spawn, no_sound)
    places = "front-left,front-right,rear-left,rear-right"
    server.add_sink("desk", "channels=4", f"channel_map={places}")
    (path := tmp_path / "desk.raw").write_bytes(pcm(["F#", "F#", "C", "C"], 30, 8000))
    raw = ("--format=s16le", "--rate=8000", "--channels=4", f"--channel-map={places}")
    server.play(path, "desk", *raw)
    Path(no_sound["ALSA_CONFIG_PATH"]).write_text('pcm.card { type pulse; device "desk.monitor" }')
    live = chordlight.start("live", "--device", "alsa:card", "--inputs", "3,4", env=no_sound)
    wait_for_chord(live, "C")
    assert "F#" not in shown(live)
