# SPDX-License-Identifier: ISC
"""GDTF archives, and the sweep on the project's own definitions."""

import struct
import zipfile
from pathlib import Path

import judge
import pytest
import sweep
from libraries import read_library, read_qlc

ROOT = Path(__file__).resolve().parents[2]
CORPUS = ROOT / "tests" / "fuzz" / "corpus"
DESCRIPTION = (CORPUS / "gdtf" / "description.xml").read_bytes()


def pack(folder, members, method=zipfile.ZIP_DEFLATED):
    """Returns a rig of one lamp, whose definition is an archive beside it."""
    with zipfile.ZipFile(folder / "lamp.gdtf", "w", method) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    (rig := folder / "stage.ini").write_text(
        "[dmx a]\nto = sacn://127.0.0.1\ndefinition = lamp.gdtf"
    )
    return rig


@pytest.mark.parametrize("method", [zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED])
@pytest.mark.parametrize("name", ["description.xml", "Twin head/Description.XML"])
def test_an_archive_loads_whatever_else_it_holds(chordlight, tmp_path, name, method):
    rig = pack(tmp_path, {"models/head.3ds": bytes(20 << 20), name: DESCRIPTION + b"\0"}, method)
    result = chordlight.run("check", rig)
    assert "13  Right ColorAdd_B: blue of head 2" in result.stdout and not result.stderr


@pytest.mark.parametrize("stated_size", [None, len(DESCRIPTION)])
def test_an_archive_that_inflates_past_the_limit_is_refused(chordlight, tmp_path, stated_size):
    rig = pack(tmp_path, {"description.xml": DESCRIPTION + b" " * (17 << 20)})
    if stated_size:
        content = bytearray((tmp_path / "lamp.gdtf").read_bytes())
        for offset in (22, content.rindex(b"PK\1\2") + 24):
            struct.pack_into("<I", content, offset, stated_size)
        (tmp_path / "lamp.gdtf").write_bytes(content)
    assert "inflates past the limit of 16384 KiB" in chordlight.refuse("check", rig)


@pytest.mark.parametrize(
    "damage, cause",
    [
        (lambda content: content[:-30], "download it again"),
        (lambda content: content.replace(b"Twin", b"Twig"), "download it again"),
        (lambda content: content.replace(b"description", b"other_lamps"), "has no description.xml"),
        (lambda content: content + bytes(64 << 20), "limit"),
    ],
)
def test_a_bad_archive_is_refused_with_the_cause(chordlight, tmp_path, damage, cause):
    rig = pack(tmp_path, {"description.xml": DESCRIPTION}, zipfile.ZIP_STORED)
    archive = tmp_path / "lamp.gdtf"
    archive.write_bytes(damage(archive.read_bytes()))
    assert cause in chordlight.refuse("check", rig)


@pytest.fixture(scope="module")
def trials(build_dir):
    library = read_library(ROOT / "examples") | read_library(CORPUS / "gdtf")
    modes = [mode for path in library if "bad-" not in path.name for mode in library[path]]
    trials = sweep.run_trials(build_dir / "companion" / "chordlight", modes)
    assert len(trials) == len(modes)
    return trials


@pytest.mark.parametrize("value, faults", [(15, set()), (25, {4}), (200, {4})])
def test_the_sweep_finds_a_wheel_off_its_slots(value, faults):
    (mode,) = read_qlc(CORPUS / "definition" / "spot.qxf")
    assert judge.is_off_slot(mode, bytes(5), bytes([0, 0, 0, value, 255])) == faults


def test_the_sweep_finds_no_fault_in_our_own_lamps(trials):
    assert not any(numbers for trial in trials for numbers in sweep.faults_of(trial).values())


@pytest.mark.parametrize(
    "state, number, value, fault",
    [
        ("black", 3, 255, "light in black"),
        ("red", 5, 0, "no light in red"),
        ("red", 7, 255, "no light in red"),
        ("white", 5, 100, "flash, reset or strike"),
        ("exit", 1, 0, "swing at the exit"),
    ],
)
def test_the_sweep_finds_a_wrong_byte(trials, state, number, value, fault):
    head = trials[-1]
    sent = bytearray(head.sent[state])
    sent[number - 1] = value
    wrong = sweep.Trial(head.mode, sent=head.sent | {state: bytes(sent)})
    assert sweep.faults_of(wrong)[fault] == {number}
