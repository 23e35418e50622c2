# SPDX-License-Identifier: ISC
"""Simulated Arduinos with their real bootloaders, and a recorder of what a program sends them.

The simulator is slower than a board, and by no fixed amount. So the program runs first, under
strace, which notes when it opens the port and when it writes. The board then gets each write at
that time on its own clock.
"""

import os
import re
import time
from collections import namedtuple
from pathlib import Path

import pytest
from support.process import require, run, wait_until

HERE = Path(__file__).parent / "avr"
CORE = Path("/usr/share/arduino/hardware/arduino/avr")
CORE_FILES = "main.cpp HardwareSerial.cpp HardwareSerial0.cpp Print.cpp WMath.cpp wiring.c hooks.c"

Model = namedtuple("Model", "mcu variant bootloader boot_address")

# Debian's Optiboot is 20 bytes too long for its place at 0x7E00. Its jumps are all relative, so it
# runs unchanged from the next larger boot section.
UNO = Model("atmega328p", "standard", "optiboot/optiboot_atmega328.hex", 0x7C00)
MEGA = Model("atmega2560", "mega", "stk500v2/stk500boot_v2_mega2560.hex", 0x3E000)


def succeed(*command, **options):
    result = run(*command, **options)
    assert result.returncode == 0, result.stderr
    return result.stdout


def build_simulator(folder):
    require("cc", "avr-gcc", "strace")
    if not CORE.exists() or run("pkg-config", "simavr").returncode:
        pytest.skip("arduino-core-avr or libsimavr-dev is not installed")
    flags = succeed("pkg-config", "--cflags", "--libs", "simavr").split()
    succeed("cc", "-O2", HERE / "board.c", "-o", folder / "board", *flags, "-lm")
    return folder / "board"


class Board:
    """A board that has been given the sketch, built with the Arduino IDE's options."""

    def __init__(self, simulator, model, baud, pixel_count, folder):
        succeed(
            *("avr-gcc", f"-mmcu={model.mcu}", "-Os", "-flto", "-w", "-std=gnu++11"),
            *("-fno-exceptions", "-ffunction-sections", "-Wl,--gc-sections", "-DF_CPU=16000000L"),
            *(f"-DBAUD={baud}", f"-DPIXEL_COUNT={pixel_count}", "-o", folder / "sketch.elf"),
            *(f"-I{CORE}/cores/arduino", f"-I{CORE}/variants/{model.variant}"),
            *(CORE / "cores" / "arduino" / name for name in CORE_FILES.split()),
            *("-x", "c++", HERE / "adalight.ino"),
        )
        succeed("avr-objcopy", "-O", "ihex", folder / "sketch.elf", folder / "sketch.hex")
        bootloader = (CORE / "bootloaders" / model.bootloader, model.boot_address)
        self._command = (simulator, model.mcu, *bootloader, folder / "sketch.hex", baud)

    def _events(self, kind, writes, seconds):
        script = "".join(f"{when} {data.hex()}\n" for when, data in writes)
        lines = succeed(*self._command, seconds, input=script, timeout=900)
        found = re.findall(rf"^{kind} (\S+) (\S+)$", lines, re.MULTILINE)
        return [(float(when), bytes.fromhex(data)) for when, data in found]

    def greeting(self):
        """Returns how long after a reset it has said its first line if left alone, and that."""
        said = self._events("said", [], 1.8)[:4]
        return said[-1][0], b"".join(data for _, data in said)

    def shown(self, writes):
        """Returns the frames that reach its strip."""
        return [data for _, data in self._events("shown", writes, writes[-1][0] + 0.1)]


def record(spawn, device, command, size, greeting=None):
    """Runs a command until it has sent `size` bytes to a Pty, and then stops it.

    Returns its writes, each with the seconds since it opened the Pty.
    """
    log = device.path.with_suffix(".trace")
    log.write_text("")
    process = spawn(
        *("strace", "-D", "-f", "--seccomp-bpf", "-qq", "-ttt", "-xx", "-s", 65536, "-o", log),
        *("-e", "trace=openat,write", "-P", device.path, *command),
    )
    wait_until(lambda: "openat(" in log.read_text(), lambda: f"the open in {process.output}")
    if greeting:
        time.sleep(greeting[0])
        os.write(device.master, greeting[1])
    wait_until(lambda: len(device.data) >= size, f"{size} bytes", seconds=300)
    assert process.stop() == 0, process.output
    calls = re.findall(r'(\d+\.\d+) (?:openat|write)\(\w+, "(.*?)"', log.read_text())
    open_time = float(calls[0][0])
    return [(float(t) - open_time, bytes.fromhex(data.replace("\\x", ""))) for t, data in calls[1:]]
