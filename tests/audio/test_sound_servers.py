# SPDX-License-Identifier: ISC
"""live and play on PulseAudio and on PipeWire, beside a microphone that hears F sharp."""

import signal

import pytest
from chords import pcm, shown, wait_for_chord, write_chord
from support.process import wait_until
from support.pulse import PipeWire


@pytest.fixture(scope="module")
def chords(tmp_path_factory):
    folder = tmp_path_factory.mktemp("chords")
    return {name: write_chord(folder, name) for name in ("C", "F#", "Dm")}


@pytest.fixture
def desktop(server, chords):
    server.add_sink("speakers")
    server.add_source("mic", chords["F#"])
    server.set_default("sink", "speakers")
    server.set_default("source", "mic")
    return server


@pytest.fixture
def live(chordlight, desktop):
    return lambda *arguments: chordlight.start("live", *arguments, env=desktop.env)


def test_playing_follows_the_default_output_and_never_the_microphone(desktop, live, chords):
    player = desktop.play(chords["C"], "speakers")
    playing = live("--device", "playing")
    wait_for_chord(playing, "C")

    headphones = desktop.add_sink("headphones")
    desktop.set_default("sink", "headphones")
    player.stop()
    player = desktop.play(chords["Dm"], "headphones")
    wait_for_chord(playing, "Dm")
    playing.wait_for('"playing" is now headphones.monitor')

    player.stop()
    desktop.remove(headphones)
    desktop.play(chords["C"], "speakers")
    desktop.set_default("sink", "speakers")
    wait_for_chord(playing, "C")
    assert "F#" not in shown(playing)


@pytest.mark.parametrize("server", [PipeWire], indirect=True)
def test_playing_follows_a_default_that_changes_while_others_connect(desktop, live, chords, spawn):
    desktop.add_sink("headphones")
    desktop.set_default("sink", "speakers")
    playing = live("--device", "playing")
    playing.wait_for("no notes")
    for _ in range(4):
        spawn("sh", "-c", "while pactl info >/dev/null; do :; done", env=desktop.env)
    for sink, chord in [("headphones", "Dm"), ("speakers", "C")] * 8:
        desktop.set_default("sink", sink)
        player = desktop.play(chords[chord], sink)
        wait_for_chord(playing, chord)
        player.stop()


def test_the_default_input_is_followed_and_a_mixer_can_change_it(desktop, live, chords):
    default = live()
    wait_for_chord(default, "F#")
    desktop.add_source("line", chords["Dm"])
    desktop.set_default("source", "line")
    wait_for_chord(default, "Dm")

    recordings = desktop.control("list", "short", "source-outputs").splitlines()
    desktop.control("move-source-output", recordings[-1].split()[0], "mic")
    wait_for_chord(default, "F#")

    # The server remembers that choice, but it must not count against a name.
    default.stop()
    named = live("--device", "pulse:line")
    wait_for_chord(named, "Dm")
    assert "F#" not in shown(named)


def test_an_absent_or_unplugged_device_is_never_replaced(chordlight, desktop, live, chords):
    for words in ("live", "--device", "pulse:usb"), ("demo", "--device", "pulse:usb"):
        assert "absent" in chordlight.refuse(*words, env=desktop.env)
    usb = desktop.add_source("usb", chords["C"])
    named = live("--device", "pulse:usb")
    wait_for_chord(named, "C")

    desktop.remove(usb)
    named.wait_for("lost the sound device")
    wait_for_chord(live(), "F#")  # There has been time to hear the microphone.
    desktop.add_sink("usb")
    desktop.play(chords["Dm"], "usb")
    wait_for_chord(named, "Dm")
    assert "F#" not in shown(named)
    assert named.output.count("lost") == named.output.count("is back") == 1


@pytest.mark.parametrize(
    "places",
    [
        ",".join(f"aux{i}" for i in range(10)),
        "front-left,front-right,rear-left,rear-right,front-center,lfe",
    ],
    ids=["numbered", "surround"],
)
def test_inputs_are_counted_in_the_order_of_the_device(chordlight, server, tmp_path, places):
    count = places.count(",") + 1
    server.add_sink("desk", f"channels={count}", f"channel_map={places}")
    names = ["F#", "F#", "C", "C", *[None] * (count - 5), "Dm"]
    (path := tmp_path / "desk.raw").write_bytes(pcm(names, 30, 8000))
    raw = ("--format=s16le", "--rate=8000", f"--channels={count}", f"--channel-map={places}")
    server.play(path, "desk", *raw)

    device = ("live", "--device", "pulse:desk.monitor")
    wanted = {("--inputs", "3,4"): "C", ("--inputs", count): "Dm"}
    if "aux" in places:
        wanted[()] = "F#"
    running = {words: chordlight.start(*device, *words, env=server.env) for words in wanted}
    for words, name in wanted.items():
        wait_for_chord(running[words], name)
    assert "F#" not in shown(running["--inputs", "3,4"])
    assert f"with {count} inputs" in chordlight.run("live", "--list", env=server.env).stdout

    server.set_default("source", "desk.monitor")
    message = chordlight.refuse("live", "--inputs", "1,11", env=server.env)
    assert f"no input 11, only {count}" in message


def test_live_hears_play_at_any_rate_and_both_outlive_the_server(
    chordlight, server, chords, strip, tmp_path
):
    server.add_sink("speakers")
    server.set_default("sink", "speakers")
    playing = chordlight.start(
        *("live", "--device", "playing", "--preview", "--to", strip.target()), env=server.env
    )
    songs = write_chord(tmp_path, "C", 1, 384000), write_chord(tmp_path, "F#", 1, 8000)
    player = chordlight.start("play", *songs, "--loop", env=server.env)
    wait_until(lambda: {"C", "F#"} <= set(shown(playing)), lambda: playing.output)

    server.process.stop(signal.SIGKILL)
    playing.wait_for("lost the sound device")
    player.wait_for("going on without sound")
    strip.wait_for_black()
    server.start()
    server.add_sink("other")
    server.set_default("sink", "other")
    server.play(chords["Dm"], "other")
    wait_for_chord(playing, "Dm")
    assert playing.stop() == player.stop() == 0
