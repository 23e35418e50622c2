# SPDX-License-Identifier: ISC
"""listen, fed by the plugin in a real host and by senders that misbehave."""

import itertools
import math
import random
import select
import signal
import socket

import pytest
from support.frames import A, C_SHARP, F, HUES, FrameSender, asking, frame_packet, status_arguments
from support.network import free_port
from support.process import require, wait_until
from support.sound import write_tones
from support.strip import Strip, has_hue, is_black, pixels


@pytest.fixture
def port():
    return free_port()


@pytest.fixture
def listen(chordlight, port):
    def start(*arguments):
        listener = chordlight.start("listen", "--port", port, *arguments)
        listener.wait_for("listening")
        return listener

    return start


def next_packets(strip, count):
    start = len(strip.packets)
    wait_until(lambda: len(strip.packets) >= start + count, "more packets")
    return strip.packets[start:]


@pytest.mark.unsanitized  # jalv cannot load a sanitized plugin.
def test_a_tone_in_jalv_is_yellow_until_jalv_is_killed(listen, port, strip, jack, spawn, build_dir):
    require("jalv", "jack_metro")
    listener = listen("--to", strip.target())
    spawn("jack_metro", "-b", 30, "-f", 440, "-D", 1990, env=jack.env)
    env = jack.env | {"LV2_PATH": str(build_dir / "lv2")}
    jalv = spawn("jalv", "-n", "host", "-c", f"send_port={port}", "urn:chordlight:mono", env=env)
    jack.connect("metro:30_bpm", "host:in")
    strip.wait_for_hue(HUES[A])

    jalv.stop(signal.SIGKILL)
    listener.wait_for("has gone")
    strip.wait_for_black()
    assert all(map(is_black, next_packets(strip, 10)))


def test_malformed_repeated_and_overtaken_frames_change_nothing(listen, port, strip):
    listener = listen("--to", strip.target())
    chance = random.Random(1)

    def packets(count):
        sequence = 2**32 - 200 + 10 * count
        wrong = frame_packet(F, sequence + 5)
        return [
            frame_packet(A, sequence),
            frame_packet(F, sequence),
            frame_packet(F, sequence - 3),
            wrong[: chance.randrange(len(wrong))],
            wrong.replace(b"ff", b"fs", 1),
            chance.randbytes(chance.choice([1, 528, 9000])),
            frame_packet(F, sequence, source_id=2, level=math.nan),
        ]

    with FrameSender(port, packets):
        strip.wait_for_hue(HUES[A])
        seen = next_packets(strip, 40)
    assert sum(has_hue(packet, HUES[A]) for packet in seen) > 35
    strip.wait_for_black()
    assert listener.stop() == 0
    assert listener.output.count("not frames") == 1


def test_sixty_four_instances_feed_their_own_fixtures(listen, port, strip):
    with Strip() as other:
        listener = listen(
            "--to", strip.target() + "&source=7", "--to", other.target() + "&source=64"
        )
        notes = {7: C_SHARP, 64: F}
        with FrameSender(
            port, lambda n: [frame_packet(notes.get(i, A), n, i, token=i) for i in range(1, 65)]
        ):
            strip.wait_for_hue(HUES[C_SHARP])
            other.wait_for_hue(HUES[F])
            listener.wait_for("hearing source", count=64)


def test_a_duplicated_track_does_not_flicker_and_takes_over(listen, port, strip):
    listener = listen("--to", strip.target())
    with FrameSender(port, lambda n: [frame_packet(A, 9000 + n, token=1)]) as sender:
        strip.wait_for_hue(HUES[A])
        sender.packets = lambda n: [frame_packet(A, 9000 + n, token=1), frame_packet(F, n, token=2)]
        listener.wait_for("another instance has that source_id")
        assert all(has_hue(packet, HUES[A]) for packet in next_packets(strip, 20))
        sender.packets = lambda n: [frame_packet(F, n, token=2)]
        strip.wait_for_hue(HUES[F])
        sender.packets = lambda n: [frame_packet(None, n, token=2)]
        strip.wait_for_black()


def test_frames_can_be_relayed_to_another_listener(chordlight, listen, port, strip, tmp_path):
    listen("--to", strip.target() + "&source=5")
    relay = f"osc://127.0.0.1:{port}"
    tone = write_tones(tmp_path / "a.wav", [440])
    chordlight.start("play", tone, "--mute", "--loop", "--set", "source_id=5", "--to", relay)
    strip.wait_for_hue(HUES[A])


@pytest.fixture
def cued_rig(strip, tmp_path):
    rig = tmp_path / "stage.ini"
    rig.write_text(
        f"[strip s]\nto = {strip.target()}\nlook = solid\ncolour = #ff0000\ngamma = 1\n"
        "[scene blue]\nnumber = 7\ncolour = #0000ff\nfade = 0\n"
    )
    return rig


def test_cues_pass_through_a_relay_and_end_with_the_daw(chordlight, listen, port, strip, cued_rig):
    listen("--rig", cued_rig)
    near_port = free_port()
    chordlight.start("listen", "--port", near_port, "--to", f"osc://127.0.0.1:{port}")
    with FrameSender(near_port, lambda n: [frame_packet(None, n, cues=(7, 1, 0.6, 0))]) as daw:
        strip.wait_for(lambda packet: pixels(packet)[0] == (0, 0, 102), "blue at 40%")
        daw.packets = lambda n: [frame_packet(None, n, cues=(7, 1, 0, 1))]
        strip.wait_for_black()
    strip.wait_for_hue(0)


@pytest.mark.unsanitized
def test_the_plugins_cues_outlive_a_listen_but_not_their_host(
    listen, port, strip, jack, spawn, build_dir, cued_rig
):
    require("jalv")
    listener = listen("--rig", cued_rig)
    env = jack.env | {"LV2_PATH": str(build_dir / "lv2")}
    controls = ("-c", f"send_port={port}", "-c", "scene=7")
    jalv = spawn("jalv", *controls, "urn:chordlight:mono", env=env)
    strip.wait_for_hue(240)

    listener.stop()
    wait_until(lambda: is_black(strip.packets[-1]), "the last packet")
    listen("--rig", cued_rig)
    strip.wait_for_hue(240)

    jalv.popen.stdin.write(b"blackout = 1\n")
    jalv.popen.stdin.flush()
    strip.wait_for_black()
    jalv.stop(signal.SIGKILL)
    strip.wait_for_hue(0)


@pytest.mark.parametrize("address", ["127.0.0.1", "::ffff:127.0.0.1"])
def test_it_answers_only_a_plugin_that_asks(listen, port, cued_rig, cleanup, address):
    with cued_rig.open("a") as rig:
        rig.write(f"[strip dead]\nto = opc://127.0.0.1:{free_port(socket.SOCK_STREAM)}?pixels=1\n")
        rig.write("[scene Refrän]\n[rig]\nsource = 3\n")
    listen("--rig", cued_rig, "--bind", address)
    plugin, mute, stranger = (
        cleanup.enter_context(socket.socket(type=socket.SOCK_DGRAM)) for _ in range(3)
    )
    stranger.bind(("127.0.0.2", 0))
    plugin.settimeout(30)
    numbers = itertools.count()

    def ask(source_id):
        frame = frame_packet(A, next(numbers), source_id, cues=(7, 1, 0, 0))
        mute.sendto(frame, ("127.0.0.1", port))
        stranger.sendto(asking(frame), ("127.0.0.1", port))
        plugin.sendto(asking(frame), ("127.0.0.1", port))
        return status_arguments(plugin.recv(65536))

    wait_until(lambda: ask(3)[:6] == [1, 7, "blue", 2, 1, 1], lambda: f"the status: {ask(3)}")
    flags, *_, problem = ask(4)[:7]
    assert flags == 0 and problem.startswith("opc://127.0.0.1")
    assert ask(3)[7:] == [2, 7, "blue", 2, "Refrän"]
    assert not select.select([mute, stranger], [], [], 0)[0]


def test_a_relay_to_its_own_port_does_not_hold_the_last_frame(listen, port, strip):
    listen("--to", strip.target(), "--to", f"osc://127.0.0.1:{port}")
    with FrameSender(port, lambda n: [frame_packet(A, n)]):
        strip.wait_for_hue(HUES[A])
    strip.wait_for_black()


def test_it_binds_only_127_0_0_1_unless_asked_and_names_a_busy_port(chordlight, listen, port):
    listen()
    assert f"port {port} is in use" in chordlight.refuse("listen", "--port", port)
    with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as beside:
        beside.bind(("127.0.0.2", port))
        assert "in use" in chordlight.refuse("listen", "--port", port, "--bind", "127.0.0.2")
