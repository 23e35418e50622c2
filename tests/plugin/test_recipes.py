# SPDX-License-Identifier: ISC
"""The commands of docs/recipes.md as they stand there, and the same hosts rendering offline."""

import re
import shlex
from pathlib import Path

import pytest
from support.namespace import Host
from support.process import require, run, wait_until
from support.stage import C_MAJOR, messages

RECIPES = (Path(__file__).parents[2] / "docs" / "recipes.md").read_text().replace("\\\n", "")
PLAYERS = [line for line in RECIPES.splitlines() if "song.wav" in line]
CHORD = "aevalsrc=0.15*(sin(2*PI*261.63*t)+sin(2*PI*329.63*t)+sin(2*PI*392*t)):s=48000:d=1"
SAMPLES_PER_FRAME = 400


def name_of(command):
    return f"{command.split()[0]}-{'ladspa' if re.search('ladspa|-el:', command) else 'lv2'}"


@pytest.fixture(scope="module")
def music(tmp_path_factory):
    """A folder with a minute of C major, and a home for GStreamer's list of plugins."""
    require("ffmpeg")
    folder = tmp_path_factory.mktemp("music")
    options = ("-af", "aloop=59:48000", "-ac", 2, folder / "song.wav")
    assert run("ffmpeg", "-nostdin", "-f", "lavfi", "-i", CHORD, *options).returncode == 0
    return folder


@pytest.fixture
def stage(build_dir, cleanup, music, tmp_path, udp_receiver, monkeypatch):
    """A receiver on the plugin's default port, for a new user on a network of their own."""
    cleanup.enter_context(Host(cleanup).entered())
    (tmp_path / "song.wav").symlink_to(music / "song.wav")
    monkeypatch.chdir(tmp_path)
    for name in "HOME", "XDG_RUNTIME_DIR", "XDG_CONFIG_HOME", "XDG_STATE_HOME":
        monkeypatch.setenv(name, str(tmp_path))
    monkeypatch.setenv("LV2_PATH", str(build_dir / "lv2"))
    monkeypatch.setenv("LADSPA_PATH", str(build_dir / "plugin" / "ladspa"))
    monkeypatch.setenv("GST_REGISTRY", str(music / "registry.bin"))
    monkeypatch.setenv("JACK_NO_START_SERVER", "1")
    # Else sox tries the device with a stream at 1 Hz, whose end PipeWire may never report.
    monkeypatch.setenv("AUDIODRIVER", "alsa")
    monkeypatch.setenv("PULSE_SERVER", f"unix:{tmp_path}/pulse/native")
    monkeypatch.setenv("DBUS_SYSTEM_BUS_ADDRESS", f"unix:path={tmp_path}/none")
    monkeypatch.setenv("DBUS_SESSION_BUS_ADDRESS", f"unix:path={tmp_path}/bus")
    return udp_receiver(7440)


def write(path, text):
    Path(path).parent.mkdir(parents=True, exist_ok=True)
    Path(path).write_text(text)


def start_desktop(spawn):
    """Starts PipeWire with silent speakers, and without looking for real devices."""
    require("dbus-daemon", "pipewire", "pipewire-pulse", "wireplumber", "pactl")
    policy = 'load_module("metadata") default_access.enable() device_defaults.enable()'
    write("wireplumber/main.lua.d/90-enable-all.lua", policy)
    write("wireplumber/bluetooth.lua.d/90-enable-all.lua", "")
    write(".asoundrc", "pcm.!default { type pulse }")
    spawn("dbus-daemon", "--session", "--nofork", f"--address=unix:path={Path.cwd()}/bus")
    spawn("pipewire")
    wait_until(lambda: Path("bus").exists() and Path("pipewire-0").exists(), "the servers")
    spawn("wireplumber")
    spawn("pipewire-pulse")
    speakers = ("pactl", "load-module", "module-null-sink", "sink_name=speakers")
    wait_until(lambda: run(*speakers).returncode == 0, "the speakers")
    choose_sink("speakers")


def choose_sink(name):
    def is_chosen():
        run("pactl", "set-default-sink", name)
        return run("pactl", "get-default-sink").stdout.strip() == name

    wait_until(is_chosen, f"the sink {name}")


def wait_for_every_frame(stage, host):
    """Returns the last of half a second of frames of C major, of which none is missing."""

    def last_of_a_run():
        frames = messages(stage)[-60:]
        steps = {after.position - before.position for before, after in zip(frames, frames[1:])}
        is_whole = len(frames) == 60 and steps == {SAMPLES_PER_FRAME}
        return is_whole and all(frame.notes == C_MAJOR for frame in frames) and frames[-1]

    return wait_until(last_of_a_run, lambda: f"C major, but {host.output!r}")


def test_every_host_has_a_recipe():
    hosts = {command.split()[0] for command in PLAYERS}
    assert hosts == {"ffmpeg", "mpv", "gst-launch-1.0", "play", "ecasound"}


@pytest.mark.parametrize("command", PLAYERS, ids=name_of)
def test_a_player_lights_the_stage_with_every_frame(stage, spawn, command):
    require(command.split()[0])
    start_desktop(spawn)
    frame = wait_for_every_frame(stage, spawn(*shlex.split(command)))

    # C is at 15 degrees in the default palette, and at 0 on the hue wheel.
    is_wheel = re.search(r"palette=1|,0\.5,-80,", command)
    assert (frame.hues[0] + 180) % 360 - 180 == pytest.approx(0 if is_wheel else 15, abs=5)


@pytest.mark.parametrize("plugin", ["", 'type = lv2  plugin = "urn:chordlight:stereo"'])
def test_pipewires_filter_chain_lights_the_stage_and_plays_on(stage, spawn, plugin):
    config = re.search(r"```\n(context\.modules.*?)```", RECIPES, re.DOTALL)[1]
    if plugin:
        assert plugin in RECIPES
        config = re.sub("type = ladspa.*", plugin, config)
    write("pipewire/pipewire.conf.d/chordlight.conf", config)
    start_desktop(spawn)
    choose_sink("chordlight")
    ears = spawn("parec", "--latency-msec=50", "-d", "speakers.monitor")
    frame = wait_for_every_frame(stage, spawn("pw-play", "song.wav"))
    assert frame.source_id == 2
    wait_until(lambda: len(set(ears.output)) > 50, "sound from the speakers")


GSTREAMER = "gst-launch-1.0 filesrc location=song.wav ! wavparse ! audioconvert"
GSTREAMER += " ! {} enabled=true send=true ! wavenc ! filesink location=out.wav"
RENDERS = [
    r"ffmpeg -nostdin -i song.wav -af 'lv2=p=urn\\:chordlight\\:stereo' out.wav",
    "ffmpeg -nostdin -i song.wav -af ladspa=chordlight:chordlight_stereo out.wav",
    "mpv --af=lavfi=[ladspa=chordlight:chordlight_stereo] --ao=pcm --ao-pcm-file=out.wav song.wav",
    GSTREAMER.format("urn-chordlight-stereo"),
    GSTREAMER.format("ladspa-chordlight-so-chordlight-stereo"),
    "sox -D song.wav out.wav ladspa chordlight chordlight_stereo",
    "ecasound -f:16,2,48000 -i song.wav -el:chordlight_stereo -o out.wav",
]


def samples(path):
    return run("sox", "-D", path, "-t", "s16", "-", text=False).stdout


@pytest.mark.parametrize("command", RENDERS, ids=name_of)
def test_a_render_returns_the_audio_and_leaves_the_stage_dark(stage, command):
    require(command.split()[0], "sox")
    result = run(*shlex.split(command))
    assert result.returncode == 0, result.stderr
    stage.close()
    assert not [message for message in messages(stage) if message.notes]
    is_same = samples("out.wav") == samples("song.wav")
    assert is_same and Path("out.wav").stat().st_size > 60 * 48000 * 4


def test_gstreamer_finds_the_default_response(stage):
    require("gst-inspect-1.0")
    description = run("gst-inspect-1.0", "urn-chordlight-mono").stdout
    assert re.search(r"response +:.*\n.*\n +Float\..* Default: +0\.5\b", description)
