# SPDX-License-Identifier: ISC
"""What boards on USB need, on a pseudo-terminal. test_boards.py has a simulated board."""

import os
import termios
import time

import pytest
from receivers import PERIOD, pattern
from support.process import wait_until

# The bytes that WLED acts on between frames, but for the "A" that starts one.
WLED_COMMANDS = set(range(0xB0, 0xB8)) | set(b"\xc9IvlL{")


def is_open(device):
    """The sender makes the line raw."""
    return not termios.tcgetattr(device.slave)[3] & termios.ECHO


@pytest.mark.parametrize("scheme", ["adalight", "tpm2"])
def test_a_board_gets_two_seconds_of_silence_after_each_open(send, serial_device, tmp_path, scheme):
    sender = send(f"{scheme}:{tmp_path}/tty?pixels=2", start="await")
    sender.wait_for("no such device")
    for _ in range(2):
        plug_time = time.monotonic()
        device = serial_device()
        wait_until(lambda: is_open(device), "the open")
        os.write(device.master, b"Ad\0a ets Jan 8 2013, rst cause: 2\n")
        wait_until(lambda: device.data, "a frame")
        assert time.monotonic() - plug_time >= 2
        device.close()
    sender.finish()


def test_a_greeting_ends_the_wait(send, serial_device):
    greeter, silent = serial_device("greeter"), serial_device("silent")
    url = "adalight:{}?pixels=2&boot_ms={}"
    sender = send(url.format(greeter.path, 10000), url.format(silent.path, 9000))
    wait_until(lambda: is_open(greeter), "the open")
    wait_until(lambda: os.write(greeter.master, b"\xffAAda\n") and greeter.data, "a frame")
    sender.finish()
    silent.close()
    assert greeter.data.startswith(b"Ada") and not silent.data


def test_a_board_that_was_lit_is_sent_black_even_while_it_starts(send, serial_device):
    first = serial_device()
    sender = send(f"adalight:{first.path}?pixels=1&boot_ms=10000")
    wait_until(lambda: is_open(first) and os.write(first.master, b"Ada\n") and first.data, "light")
    first.close()
    sender.wait_for("is down")
    second = serial_device()
    wait_until(lambda: is_open(second), "the open")
    sender.finish()
    second.close()
    assert set(second.frames(9)) == {b"Ada\0\0\x55\0\0\0"}


def test_wled_is_sent_no_byte_that_it_could_take_as_a_command(send, serial_device):
    # The count or the check byte in the head would be a command for all but the first.
    counts = [PERIOD, 74, 109, 177, 184, 202, 225, 232, 256 + 180]
    devices = {count: serial_device(f"tty{count}") for count in counts}
    options = "baud=3000000&boot_ms=0&wled_safe=on"
    urls = [f"adalight:{d.path}?pixels={count}&{options}" for count, d in devices.items()]
    sender = send(*urls, motion="still")
    wait_until(lambda: all(device.data for device in devices.values()), "a frame for each")
    assert sender.finish() == []
    for count, device in devices.items():
        device.close()
        assert not WLED_COMMANDS & set(device.data)
        high, low, check = device.data[3:6]
        assert high ^ low ^ 0x55 == check
        sent = device.frames(6 + 3 * (256 * high + low + 1))[0][6:]
        wanted = pattern(3 * count).ljust(len(sent), b"\0")
        assert sent == bytes(max(set(range(value + 1)) - WLED_COMMANDS) for value in wanted)
