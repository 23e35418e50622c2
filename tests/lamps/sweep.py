#!/usr/bin/python3
# SPDX-License-Identifier: ISC
"""Lights every mode of lamp libraries over Art-Net on loopback, and judges the bytes that arrive.

It fails if a mode breaks a property on a channel that `chordlight check` does not warn of.
"""

import argparse
import json
import re
import socket
import subprocess
import sys
import tempfile
from collections import Counter
from dataclasses import dataclass, field
from pathlib import Path

import judge
from libraries import Mode, read_library

UNIVERSE_SIZE = 512
SECTION_LINES = 8
CHECKED_AT_ONCE = 32
LIT_AT_ONCE = 500
PATIENCE_SECONDS = 120

# The keys that turn the white test pattern into each state. Black is what all other fixtures show
# while one is tested.
RED = "white_balance = 100%, 0%, 0%\n"
STATES = {"black": None, "red": RED, "dim red": RED + "brightness = 20%\n", "white": ""}


@dataclass
class Trial:
    mode: Mode
    warnings: list[str] = field(default_factory=list)
    sent: dict[str, bytes] = field(default_factory=dict)


def section(number, mode, port, universe, address=1):
    return (
        f"[dmx m{number}]\nto = artnet://127.0.0.1:{port}\nuniverse = {universe}\n"
        f'address = {address}\ndefinition = "{mode.path}"\n'
    ) + (f'mode = "{mode.name}"\n' if mode.name else "")


def check(program, rig, modes):
    """Returns a trial for each mode that loads."""
    if not modes:
        return []
    sections = [section(i, mode, 9, i) for i, mode in enumerate(modes)]
    rig.write_text("".join(text + "\n" * (SECTION_LINES - text.count("\n")) for text in sections))
    result = subprocess.run([program, "check", rig], capture_output=True, errors="replace")
    assert result.returncode in (0, 1), f"check crashed on one of {[m.path for m in modes]}"
    if result.returncode:
        refused = (int(re.search(r"\.ini:(\d+): ", result.stderr)[1]) - 1) // SECTION_LINES
        return check(program, rig, modes[:refused]) + check(program, rig, modes[refused + 1 :])
    if len(modes) > 1 and "more than these" in result.stderr:
        half = len(modes) // 2
        return check(program, rig, modes[:half]) + check(program, rig, modes[half:])
    trials = [Trial(mode) for mode in modes]
    for line, text in re.findall(r"warning: .*?\.ini:(\d+): (.*)", result.stderr):
        trials[(int(line) - 1) // SECTION_LINES].warnings.append(text)
    sizes = re.findall(r"lamp 1: universe \d+, channels 1-(\d+)", result.stdout)
    for mode, size in zip(modes, sizes, strict=True):
        assert mode.size == int(size), f"{mode.path}: {mode.name} has {mode.size} channels"
    return trials


def lay_out(trials):
    """Returns a universe and an offset for each."""
    places, universe, offset = [], 1, 0
    for trial in trials:
        if offset + trial.mode.size > UNIVERSE_SIZE:
            universe, offset = universe + 1, 0
        places.append((universe, offset))
        offset += trial.mode.size
    return places


def receive(receiver, frames, counts):
    packet = receiver.recv(1024)
    if packet[8:10] == b"\x00\x50":  # ArtDmx
        universe = int.from_bytes(packet[14:16], "little")
        frames[universe] = packet[18:]
        counts[universe] += 1


def drain(receiver, frames):
    receiver.setblocking(False)
    try:
        while True:
            receive(receiver, frames, Counter())
    except BlockingIOError:
        receiver.settimeout(PATIENCE_SECONDS)


def light(program, rig, trials, state):
    """Notes what each trial is sent in a state, and after "red" also at the exit."""
    places = lay_out(trials)
    with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as receiver:
        receiver.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 1 << 22)
        receiver.bind(("127.0.0.1", 0))
        port = receiver.getsockname()[1]
        text = "[rig]\nfps = 20\nflash_limit = off\n"
        text += f"[dmx spare]\nto = artnet://127.0.0.1:{port}\nchannels = dimmer\n"
        for i, (trial, place) in enumerate(zip(trials, places)):
            text += section(i, trial.mode, port, place[0], place[1] + 1) + (STATES[state] or "")
        rig.write_text(text)
        command = [program, "test", "--rig", rig, "--pattern", "white"]
        command += ["--fixture", "spare"] if STATES[state] is None else []
        with subprocess.Popen(command, stdin=subprocess.DEVNULL, stderr=subprocess.PIPE) as show:
            try:
                assert any(b"white: full" in line for line in show.stderr), "the show did not start"
                frames, counts = {}, Counter()
                drain(receiver, frames)
                # The first packets may have been on their way before the pattern was set.
                while min(counts[universe] for universe in range(places[-1][0] + 1)) < 4:
                    receive(receiver, frames, counts)
            finally:
                show.terminate()
            show.communicate()
        seen = {state: dict(frames)}
        if state == "red":
            drain(receiver, frames)
            seen["exit"] = frames
    for name, universes in seen.items():
        for trial, (universe, offset) in zip(trials, places):
            trial.sent[name] = universes[universe][offset : offset + trial.mode.size]


def faults_of(trial):
    """Returns the channels that break each property."""
    mode, sent = trial.mode, trial.sent
    every = judge.sort_out(mode, sent["red"])[0]
    positions = [number for number, channel, _ in every if channel.kind == "position"]
    return {
        "light in black": judge.glows(mode, sent["black"]) | judge.glows(mode, sent["exit"]),
        "no light in red": judge.stays_dark(mode, sent["red"]),
        "flash, reset or strike": set().union(*(judge.is_unsteady(mode, s) for s in sent.values())),
        "wheel off its slots": set().union(
            *(judge.is_off_slot(mode, sent["black"], sent[state]) for state in STATES)
        ),
        "swing at the exit": {n for n in positions if sent["exit"][n - 1] != sent["red"][n - 1]},
    }


def unwarned(trial, numbers):
    """A lamp that is dark as a whole needs a warning that speaks of darkness."""
    named = {int(n) for text in trial.warnings for n in re.findall(r"channel (\d+)", text)}
    may_be_dark = any("dark" in text for text in trial.warnings)
    return numbers - named - ({0} if may_be_dark else set())


def chunks(items, size):
    return (items[i : i + size] for i in range(0, len(items), size))


def run_trials(program, modes):
    with tempfile.TemporaryDirectory() as scratch:
        rig = Path(scratch) / "sweep.ini"
        trials = [t for some in chunks(modes, CHECKED_AT_ONCE) for t in check(program, rig, some)]
        for some in chunks(trials, LIT_AT_ONCE):
            for state in STATES:
                light(program, rig, some, state)
    return trials


def print_counts(library, trials, is_listed):
    """Returns how many modes break a property without a warning."""
    broken, silent, failures = Counter(), Counter(), 0
    for trial in trials:
        faults = faults_of(trial)
        broken.update({name: bool(numbers) for name, numbers in faults.items()})
        faults = {name: unwarned(trial, numbers) for name, numbers in faults.items()}
        silent.update({name: bool(numbers) for name, numbers in faults.items()})
        failures += any(faults.values())
        for name, numbers in faults.items():
            if is_listed and numbers:
                print(f"  {trial.mode.path}: {trial.mode.name}: {name}: channels {sorted(numbers)}")
    print(f"  files that load: {len({trial.mode.path for trial in trials})} of {len(library)}")
    print(f"  modes that load: {len(trials)} of {sum(map(len, library.values()))}")
    print(f"  modes with a warning: {sum(bool(trial.warnings) for trial in trials)}")
    for name in broken:
        print(f"  {name}: {broken[name]} modes, {silent[name]} of them without a warning")
    return failures


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", help="the chordlight to try")
    parser.add_argument("folders", nargs="+", help="of .qxf, .json, .gdtf or description.xml files")
    parser.add_argument("--list", action="store_true", help="name each fault without a warning")
    parser.add_argument("--save", type=Path, help="write all bytes and warnings as JSON lines")
    arguments = parser.parse_args()
    failures, records = 0, []
    for folder in arguments.folders:
        print(folder, flush=True)
        library = read_library(folder)
        trials = run_trials(arguments.program, [m for modes in library.values() for m in modes])
        failures += print_counts(library, trials, arguments.list) if trials else 1
        for trial in trials:
            sent = {state: values.hex() for state, values in trial.sent.items()}
            records.append([str(trial.mode.path), trial.mode.name, sent, trial.warnings])
    if arguments.save:
        arguments.save.write_text("".join(json.dumps(record) + "\n" for record in records))
    sys.exit(failures > 0)


if __name__ == "__main__":
    main()
