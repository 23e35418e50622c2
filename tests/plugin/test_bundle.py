# SPDX-License-Identifier: ISC
"""What the build makes: the Turtle, the presets, the binaries and the port reference."""

import re
import shutil
from pathlib import Path

import pytest
from support.process import require, run

ROOT = Path(__file__).parents[2]
URIS = ["urn:chordlight:mono", "urn:chordlight:stereo", "urn:chordlight:cv"]
SPECIFICATIONS = "atom core event midi options parameters patch port-groups port-props presets"
SPECIFICATIONS += " resize-port schemas state time ui units urid"


@pytest.fixture
def bundle(build_dir):
    return build_dir / "lv2" / "chordlight.lv2"


def validate(bundle):
    require("sord_validate")
    folder = Path("/usr/lib/lv2")
    if not (folder / "core.lv2").is_dir():
        pytest.skip(f"the LV2 specification is not in {folder}")
    files = [file for name in SPECIFICATIONS.split() for file in folder.glob(f"{name}.lv2/*.ttl")]
    result = run("sord_validate", *files, *bundle.glob("*.ttl"))

    # It skips a file that it cannot parse, and still succeeds.
    return result.returncode == 0 and not result.stderr, result.stdout + result.stderr


def test_the_turtle_is_valid(bundle):
    is_valid, report = validate(bundle)
    assert is_valid and "Found 0 errors" in report, report


@pytest.mark.parametrize("mistake", ["lv2:minimun", "lv2:minimum ]"])
def test_validation_catches_a_mistake(bundle, tmp_path, mistake):
    copy = shutil.copytree(bundle, tmp_path / "broken.lv2")
    ports = copy / "ports.ttl"
    ports.write_text(ports.read_text().replace("lv2:minimum", mistake, 1))
    assert not validate(copy)[0]


@pytest.mark.parametrize("uri", URIS)
def test_a_host_needs_no_feature_and_can_show_every_control(bundle, uri):
    require("lv2info")
    info = run("lv2info", uri, env={"LV2_PATH": str(bundle.parent)}).stdout
    assert "Required Features" not in info
    assert 0 < info.count("#ControlPort") < 200  # Carla shows no more.
    assert info.count("#AtomPort") == 3  # Two in, and one out.
    assert info.count("#CVPort") == (12 if uri.endswith("cv") else 0)
    assert re.search(r"Symbol: +enabled\n.*\n.*#enabled\n", info)
    assert re.search(r"Symbol: +freewheel\n.*\n.*#freeWheeling\n", info)


@pytest.mark.parametrize(
    "path, symbol",
    [
        ("lv2/chordlight.lv2/chordlight.so", "lv2_descriptor"),
        ("plugin/ladspa/chordlight.so", "ladspa_descriptor"),
    ],
)
def test_a_binary_needs_only_libc_and_exports_only_its_descriptor(build_dir, path, symbol):
    require("nm", "readelf", "ldd")
    binary = build_dir / path
    if not binary.exists():
        pytest.skip(f"{path} is not built")
    needed = re.findall(r"\(NEEDED\).*\[(\w+)", run("readelf", "-d", binary).stdout)
    assert set(needed) == {"libc", "libm"}
    assert run("nm", "-Dj", "--defined-only", binary).stdout.split() == [symbol]
    loading = run("ldd", "-r", binary)
    assert "undefined" not in loading.stdout + loading.stderr


def test_the_port_reference_is_up_to_date(build_dir):
    generated = run(build_dir / "tools" / "ports" / "describe", "manual").stdout
    assert (ROOT / "docs" / "ports.md").read_text() == generated, "see its first line"
