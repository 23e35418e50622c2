# SPDX-License-Identifier: ISC
"""Devices that die, stall and come back. A healthy output beside each must lose nothing."""

import socket
import struct
import time

import pytest
from receivers import PERIOD, is_whole, pattern
from support.network import free_port
from support.process import Chordlight, wait_until

DOWN = "is down"
UP = "is up"


class Witness:
    """A healthy DDP receiver. Its URL goes first, so that it is sent every frame."""

    def __init__(self, receiver):
        self._receiver = receiver
        self.url = f"ddp://127.0.0.1:{receiver.port}?pixels=1"

    def wait_for_frames(self, count):
        wanted = len(self._receiver.packets) + count
        wait_until(lambda: len(self._receiver.packets) >= wanted, "the healthy output's frames")

    def assert_nothing_was_lost(self):
        self._receiver.close()
        firsts = [packet[10] for packet in self._receiver.packets]
        steps = {(b - a) % PERIOD for a, b in zip(firsts[:-4], firsts[1:-3])}
        assert steps - {0} == {1} and firsts[-3:] == [0, 0, 0]


@pytest.fixture
def witness(udp_receiver):
    return Witness(udp_receiver())


def assert_one_line_each_way(lines):
    assert len(lines) == 2 and DOWN in lines[0] and lines[1].endswith(UP), lines


def assert_whole_and_ending_black(frames, head_size):
    assert len({frame[:head_size] for frame in frames}) == 1
    assert all(is_whole(frame[head_size:]) for frame in frames)
    assert any(frames[0][head_size:]) and not any(frames[-1][head_size:])


def test_a_udp_receiver_is_killed_and_restarted(send, witness, udp_receiver):
    first = udp_receiver()
    sender = send(witness.url, f"ddp://127.0.0.1:{first.port}?pixels=1000")
    first.wait_for(any, "a packet")
    first.close()
    sender.wait_for("nothing listens there")
    witness.wait_for_frames(10)
    second = udp_receiver(first.port)
    sender.wait_for(UP)
    assert_one_line_each_way(sender.finish())
    second.close()
    assert any(second.packets[0][10:]) and not any(second.packets[-1][10:])
    witness.assert_nothing_was_lost()


def test_a_tcp_server_is_killed_and_restarted(send, witness, tcp_server):
    first = tcp_server()
    sender = send(witness.url, f"opc://127.0.0.1:{first.port}?pixels=100")
    first.wait_for_more(1)
    first.close()
    sender.wait_for(DOWN)
    witness.wait_for_frames(10)
    second = tcp_server(first.port)
    sender.wait_for(UP)
    assert_one_line_each_way(sender.finish())
    second.close()
    assert_whole_and_ending_black(second.frames(304), 4)
    witness.assert_nothing_was_lost()


def test_a_device_that_is_back_just_before_the_exit_is_sent_black(send, tcp_server):
    first = tcp_server()
    sender = send(f"opc://127.0.0.1:{first.port}?pixels=1")
    first.wait_for_more(1)
    first.close()
    sender.wait_for(DOWN)
    second = tcp_server(first.port)
    sender.finish()
    second.close()
    assert second.frames(7)[-1][4:] == bytes(3)


def test_a_serial_device_is_unplugged_and_plugged_in(send, witness, serial_device):
    first = serial_device()
    sender = send(witness.url, f"adalight:{first.path}?pixels=30&boot_ms=0")
    first.wait_for_more(1)
    first.close()
    sender.wait_for(DOWN)
    witness.wait_for_frames(10)
    second = serial_device()
    sender.wait_for(UP)
    assert_one_line_each_way(sender.finish())
    second.close()
    assert_whole_and_ending_black(second.frames(96), 6)
    witness.assert_nothing_was_lost()


@pytest.fixture
def stalled(send, witness, tcp_server, serial_device):
    """A sender whose TCP peer and serial device have both stopped reading."""
    server, device = tcp_server(), serial_device()
    server.is_reading = device.is_reading = False
    sender = send(
        witness.url,
        f"opc://127.0.0.1:{server.port}?pixels=5000",
        f"adalight:{device.path}?pixels=5000&baud=12000000&pause=off&boot_ms=0",
    )
    sender.wait_for("has stopped reading", 2)
    witness.wait_for_frames(10)
    return sender, server, device


def test_stalled_devices_resume_with_whole_new_frames(stalled, witness):
    sender, server, device = stalled
    server.is_reading = device.is_reading = True
    sender.wait_for(UP, 2)
    assert len(sender.finish()) == 4
    for receiver, head_size in ((server, 4), (device, 6)):
        receiver.close()
        frames = receiver.frames(head_size + 15000)
        assert_whole_and_ending_black(frames, head_size)

        # What was missed is skipped, not queued: the numbers jump within the first few frames.
        firsts = [frame[head_size] for frame in frames[:8]]
        assert max((b - a) % PERIOD for a, b in zip(firsts, firsts[1:])) >= 10
    witness.assert_nothing_was_lost()


def test_a_stall_at_the_exit_leaves_nothing_lit(stalled, witness):
    sender, server, _ = stalled
    assert len(sender.finish()) == 2
    witness.assert_nothing_was_lost()
    server.is_reading = True
    wait_until(lambda: server.data.endswith(bytes(15000)), "black")


def test_a_slow_line_is_named_and_drops_whole_frames(send, witness, serial_device):
    device = serial_device()
    start = time.monotonic()
    sender = send(witness.url, f"adalight:{device.path}?pixels=300&boot_ms=0")
    device.wait_for_more(4 * 906)
    (line,) = sender.finish()
    device.close()
    assert "115200 baud is too slow for 300 pixels (11 frames a second); set baud=500000" in line
    assert len(device.data) * 10 <= 115200 * (time.monotonic() - start)
    assert_whole_and_ending_black(device.frames(906), 6)
    witness.assert_nothing_was_lost()


def test_fps_is_a_ceiling(send, witness, udp_receiver):
    limited = udp_receiver()
    start = time.monotonic()
    sender = send(witness.url, f"ddp://127.0.0.1:{limited.port}?pixels=1&fps=10")
    wait_until(lambda: len(limited.packets) >= 4, "four frames")
    assert time.monotonic() - start >= 0.25
    sender.finish()


def test_a_still_frame_is_repeated_and_a_booting_board_is_left_alone(
    send, udp_receiver, serial_device
):
    receiver, device = udp_receiver(), serial_device()
    sender = send(
        f"ddp://127.0.0.1:{receiver.port}?pixels=2",
        f"adalight:{device.path}?pixels=2&boot_ms=10000",
        motion="still",
    )
    wait_until(lambda: len(receiver.packets) >= 2, "a keep-alive")
    assert [packet[10:] for packet in receiver.packets[:2]] == [pattern(6)] * 2
    (line,) = sender.finish()
    device.close()
    assert "was sent nothing, as the board had no time to start" in line and not device.data


def test_an_absent_device_can_be_awaited(send, serial_device, tmp_path):
    sender = send(f"adalight:{tmp_path}/tty?pixels=2&boot_ms=0", start="await", motion="still")
    sender.wait_for("no such device")
    device = serial_device()
    device.wait_for_more(12)
    assert device.data[6:12] == pattern(6)
    sender.finish()


def test_ipv6_is_reached(send):
    with socket.socket(socket.AF_INET6, socket.SOCK_DGRAM) as receiver:
        try:
            receiver.bind(("::1", 0))
        except OSError:
            pytest.skip("there is no IPv6 loopback")
        receiver.settimeout(30)
        sender = send(f"ddp://[::1]:{receiver.getsockname()[1]}?pixels=1")
        assert struct.unpack("10x3s", receiver.recv(99)) == (pattern(3),)
        sender.finish()


def test_a_device_that_cannot_be_had_is_refused_with_the_remedy(
    send, send_frames, spawn, serial_device, tmp_path
):
    def refusal(url):
        return Chordlight(send_frames, spawn).refuse("require", "still", 3, url + "?pixels=1")

    notes = tmp_path / "notes.txt"
    notes.write_text("mine")
    assert "no serial port; find one" in refusal(f"adalight:{notes}")
    assert notes.read_text() == "mine"
    assert "no serial port; find one" in refusal("adalight:/dev/null")
    assert "no such device; plug it in" in refusal(f"enttec:{tmp_path}/absent")
    assert "start the server" in refusal(f"opc://127.0.0.1:{free_port(socket.SOCK_STREAM)}")

    device = serial_device()
    sender = send(f"adalight:{device.path}?pixels=1&boot_ms=0")
    device.wait_for_more(1)
    assert "busy; close the program" in refusal(f"tpm2:{device.path}")
    sender.finish()
