# SPDX-License-Identifier: ISC
"""scripts/check-layout, on small trees that each have one fault."""

from pathlib import Path

import pytest
from support.process import run

SCRIPT = Path(__file__).parents[2] / "scripts" / "check-layout"

SOUND_TREE = {
    "lib/tone.h": "typedef struct {\n  float hz;\n} Tone;\n",
    "wire/packet.h": '#include "lib/tone.h"\ntypedef struct Packet Packet;\n',
    "wire/packet.c": '#include "wire/packet.h"\nstruct Packet {\n  Tone tone;\n};\n',
    "plugin/engine.h": '#include "wire/packet.h"\n',
    "companion/look/glow.c": '#include "companion/output/port.h"\n',
    "companion/output/port.h": '#include "wire/packet.h"\n',
}

# Each fault: the files that it adds, and what must be said.
FAULTS = {
    "an include from a later folder": (
        {"lib/tone.c": '\n#include "wire/packet.h"\n'},
        "lib/tone.c:2: lib/ may not include wire/packet.h",
    ),
    "the program including the plugin": (
        {"companion/host/host.c": '#include "plugin/engine.h"\n'},
        "companion/host/ may not include plugin/engine.h",
    ),
    "a way round by a relative path": (
        {"lib/tone.c": '#include "lib/../wire/packet.h"\n'},
        "lib/ may not include",
    ),
    "a way round by angle brackets": (
        {"lib/tone.c": "#include <sys/types.h>\n#  include <wire/packet.h>\n"},
        "lib/tone.c:2: lib/ may not include wire/packet.h",
    ),
    "a circle of modules": (
        {"lib/tone.c": '#include "lib/scale.h"\n', "lib/scale.h": '#include "lib/tone.h"\n'},
        "circle: lib/",
    ),
    "a circle of folders": (
        {"companion/output/dump.c": '#include "companion/look/rgb.h"\n'},
        "circle: companion/",
    ),
    "a struct's name used twice": (
        {"companion/show/tone.h": "typedef struct {\n  int key;\n} Tone;\n"},
        "companion/show/tone.h and lib/tone.h each define a type Tone",
    ),
    "an opaque type's name used for an enum": (
        {"plugin/kind.h": "typedef enum {\n  SHORT\n} Packet;\n"},
        "plugin/kind.h and wire/packet.c each define a type Packet",
    ),
    "a folder without a place": ({"companion/misc/thing.c": ""}, "not in the table"),
}


def check(root, files):
    for name, text in files.items():
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / name).write_text(text)
    return run(SCRIPT, root)


def test_a_sound_tree_passes(tmp_path):
    result = check(tmp_path, SOUND_TREE)
    assert (result.returncode, result.stderr) == (0, "")


@pytest.mark.parametrize("fault", FAULTS)
def test_a_fault_is_named(tmp_path, fault):
    files, message = FAULTS[fault]
    result = check(tmp_path, SOUND_TREE | files)
    assert result.returncode == 1 and message in result.stderr


def test_a_tree_without_sources_fails(tmp_path):
    assert check(tmp_path, {}).returncode == 1
