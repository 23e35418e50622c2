# SPDX-License-Identifier: ISC
"""Compares every public name of this build with surface.txt, and opens a saved preset."""

import csv
import json
import re
from pathlib import Path

import pytest
from support.frames import FIRST_RELEASE_BUFFER_SIZE, first_release_notes
from support.process import require, run, wait_until
from support.sound import write_tones

HERE = Path(__file__).parent
HEADERS = HERE.parents[1] / "lib" / "include"
BINARIES = {
    "lv2": "lv2/chordlight.lv2/chordlight.so",
    "ladspa": "plugin/ladspa/chordlight.so",
    "window": "lv2/chordlight.lv2/chordlight_window.so",
    "library": "lib/libchordlight.so",
}
FIRST_PORT_COUNTS = {
    "urn:chordlight:mono": 58,
    "urn:chordlight:stereo": 61,
    "urn:chordlight:cv": 70,
}
LINKERS_OWN = {"__bss_start", "_edata", "_end", "_fini", "_init"}


def output_of(*command, **options):
    require(str(command[0]))
    result = run(*command, **options)
    assert result.returncode == 0, result.stderr
    return result.stdout


def built(path):
    if not path.exists():
        pytest.skip(f"{path.name} is not built")
    return path


def pinned_lines(kinds):
    """Returns the lines of the list that start with one of some words."""
    listed = (HERE / "surface.txt").read_text().splitlines()
    return {line for line in listed if line.split(" ")[0] in kinds.split()}


def assert_pinned(kinds, lines):
    pinned = pinned_lines(kinds)
    found = set(lines)
    if gone := pinned - found:
        pytest.fail("Users rely on these, so they must stay:\n" + "\n".join(sorted(gone)), False)
    if new := found - pinned:
        pytest.fail("Add these to tests/surface/surface.txt:\n" + "\n".join(sorted(new)), False)


def lv2_lines(uri, text):
    for index, port in enumerate(text.split("\tPort ")[1:]):
        symbol = re.search(r"Symbol: +(\w+)", port)[1]
        types = " ".join(sorted(re.findall(r"#(\w+)Port\b", port))).lower()
        yield f"port {uri} {index} {symbol} {types}"
        assert index < FIRST_PORT_COUNTS[uri] or "#connectionOptional" in port, symbol
        if types == "control input":
            limits = re.findall(r"(?:Minimum|Maximum): +(\S+)", port)
            yield f"range {symbol} {float(limits[0]):g} {float(limits[1]):g}"
        for value, label in re.findall(r'(\S+) = "(.*)"', port):
            yield f"choice {symbol} {float(value):g} {label}"


def test_the_lv2_plugins(build_dir):
    env = {"LV2_PATH": str(build_dir / "lv2")}
    uris = output_of("lv2ls", env=env).split()
    lines = [line for uri in uris for line in lv2_lines(uri, output_of("lv2info", uri, env=env))]
    assert_pinned("port range choice", lines)


def test_the_uris_of_presets_frames_and_the_window(build_dir):
    built(build_dir / BINARIES["window"])
    bundle = build_dir / "lv2" / "chordlight.lv2"
    content = (bundle / "manifest.ttl").read_bytes() + (bundle / "chordlight.so").read_bytes()
    uris = re.findall(rb"(urn:chordlight:[\w:-]+)[>\0]", content)
    assert_pinned("uri", (f"uri {uri.decode()}" for uri in uris))


def test_the_ladspa_plugins(build_dir):
    lines = []
    text = output_of("analyseplugin", built(build_dir / BINARIES["ladspa"]))
    for plugin in text.split("Plugin Label: ")[1:]:
        label = plugin.split('"')[1]
        lines.append(f"ladspa {label} " + re.search(r"Unique ID: (\d+)", plugin)[1])
        ports = re.findall(r'\t"(.*)" (input|output), (audio|control)', plugin)
        lines += (f"ladspa-port {label} {i} {' '.join(port)}" for i, port in enumerate(ports))
    assert_pinned("ladspa ladspa-port", lines)


@pytest.mark.parametrize("name", BINARIES)
def test_what_a_binary_exports_and_needs(build_dir, name):
    binary = built(build_dir / BINARIES[name])
    symbols = set(output_of("nm", "-Dj", "--defined-only", binary).split())
    dynamic = output_of("readelf", "-d", binary)
    lines = [f"{name}-binary exports {symbol}" for symbol in symbols - LINKERS_OWN]
    lines += (f"{name}-binary is {so}" for so in re.findall(r"\(SONAME\).*\[(lib.*)\]", dynamic))
    assert_pinned(f"{name}-binary", lines)
    if name != "window":
        assert set(re.findall(r"\(NEEDED\).*\[(lib\w+)", dynamic)) <= {"libc", "libm"}


def layout_statements(source):
    """Yields C that prints each constant's value, and each struct's size and members."""
    for body in re.findall(r"enum \{(.*?)\}", source, re.DOTALL):
        for name in re.findall(r"(?:^|,)\s*(\w+)", body):
            yield f'printf("constant {name} %d\\n", {name});'
    for body, struct in re.findall(r"struct \{(.*?)\} (\w+);", source, re.DOTALL):
        yield f'printf("struct {struct} %zu\\n", sizeof({struct}));'
        for kind, members in re.findall(r"(\w+) ([^;]+);", body):
            for name, length in re.findall(r"(\w+)(\[\w+\])?", members):
                line = f"member {struct} %03zu {kind} {name}{length}"
                yield f'printf("{line}\\n", offsetof({struct}, {name}));'


def prototypes(source):
    for head, parameters in re.findall(r"^CHORDLIGHT_API ([^(]+)\((.*?)\);", source, re.M | re.S):
        types = (re.sub(r" \w+$", "", parameter.strip()) for parameter in parameters.split(","))
        yield f"function {' '.join(head.split())}({', '.join(types)})"


def with_frames_former_size(lines):
    """Only the library makes frames, so a frame may have grown. No other struct may."""
    (former,) = (line for line in pinned_lines("struct") if " ChordlightFrame " in line)
    for line in lines:
        is_frame = line.startswith("struct ChordlightFrame ")
        yield former if is_frame and int(line.split()[2]) >= int(former.split()[2]) else line


def test_the_headers(tmp_path):
    headers = sorted(HEADERS.glob("chordlight/*.h"))
    source = "".join(header.read_text() for header in headers)
    source = re.sub(r"/\*.*?\*/|//[^\n]*", "", source, flags=re.DOTALL)
    program = "".join(f'#include "{header}"\n' for header in headers)
    program += "#include <stdio.h>\nint main(void) {" + "\n".join(layout_statements(source)) + "}"
    output_of("cc", "-I", HEADERS, "-o", tmp_path / "layout", "-xc", "-", input=program)
    lines = output_of(tmp_path / "layout").splitlines() + list(prototypes(source))
    assert_pinned("constant struct member function", with_frames_former_size(lines))


@pytest.fixture(scope="module")
def tables(build_dir):
    return output_of(build_dir / "tests" / "surface" / "list_tables").splitlines()


def test_the_programs_tables(tables):
    assert_pinned(
        "command flag scheme look theme movement pattern fixture role control route address", tables
    )


def test_the_fuzzer_starts_from_a_request_to_every_route(tables):
    seeds = (HERE.parent / "fuzz" / "corpus" / "api_request").iterdir()
    asked = {tuple(seed.read_text().replace("HEAD", "GET").split()[:2]) for seed in seeds}
    routes = {tuple(line.split()[1:3]) for line in tables if line.startswith("route ")}
    assert routes and routes - asked == set()


def test_the_options_of_targets_and_the_keys_of_rigs(chordlight, tables, tmp_path):
    def offered(text):
        """Returns the names that `check` offers for one that is like none of them."""
        (tmp_path / "rig.ini").write_text(text + "\n[strip s]\nto = ddp://127.0.0.1\npixels = 1\n")
        refusal = chordlight.refuse("check", tmp_path / "rig.ini")
        return re.search(r'"zzzzzzzz" \(use one of: (.*)\)$', refusal)[1].split(", ")

    lines, options = [], {}
    for kind, name, *rest in map(str.split, tables):
        if kind == "scheme":
            url = f"{name}:/dev/tty" if "port=0" in rest else f"{name}://127.0.0.1"
            options[name] = set(offered(f"[output o]\nto = {url}?zzzzzzzz=1"))
        elif kind == "fixture":
            lines += (f"key {name} {key}" for key in offered(f"[{name} f]\nzzzzzzzz = 1"))
    for heading in "rig", "output o", "scene c":
        lines += (f"key {heading.split()[0]} {k}" for k in offered(f"[{heading}]\nzzzzzzzz = 1"))
    shared = set.intersection(*options.values())
    lines += (f"option * {option}" for option in shared)
    lines += (f"option {name} {option}" for name in options for option in options[name] - shared)
    assert_pinned("option key", lines)


@pytest.fixture(scope="module")
def tone(tmp_path_factory):
    return write_tones(tmp_path_factory.mktemp("sound") / "a.wav", [440])


def osc_lines(address, tags):
    """Yields the runs of one type. A run is also cut where the message once ended."""
    cuts = {int(line.split()[2].split("-")[1]) + 1 for line in pinned_lines("osc")}
    cuts |= {same.end() for same in re.finditer(r"(.)\1*", tags)}
    ends = sorted(cut for cut in cuts if cut <= len(tags))
    for start, end in zip([0] + ends, ends):
        yield f"osc {address} {start:02}-{end - 1:02} {tags[start]}"


def test_what_is_written_for_other_programs(chordlight, tone, udp_receiver):
    columns = chordlight.run("analyze", tone).stdout.split()[0].split(",")
    frame = json.loads(chordlight.run("analyze", tone, "--json", "-").stdout.splitlines()[-1])
    receiver = udp_receiver()
    chordlight.run("play", tone, "--fast", "--to", f"osc://127.0.0.1:{receiver.port}")
    receiver.close()
    address, tags = re.match(rb"([^\0]+)\0+,(\w+)", receiver.packets[0]).groups()

    lines = [f"csv {index:02} {name}" for index, name in enumerate(columns)]
    lines += [f"json {key}" for key in frame] + [f"json notes.{key}" for key in frame["notes"][0]]
    lines += osc_lines(address.decode(), tags.decode())
    assert_pinned("csv json osc", lines)


def test_a_program_of_the_first_release_runs_on_this_library(build_dir, tmp_path):
    library = built(build_dir / BINARIES["library"])
    output_of("cc", "-o", tmp_path / "old", HERE / "saved" / "program.c", library, "-lm")
    printed = output_of(tmp_path / "old", env={"LD_LIBRARY_PATH": str(library.parent)})
    assert printed == "A 69 440 Hz, colour 1 1 0\n"


def test_the_first_releases_listen_can_read_the_plugins_frames(
    build_dir, spawn, jack, udp_receiver
):
    require("jalv", "jack_metro")
    receiver = udp_receiver()
    spawn("jack_metro", "-b", 30, "-f", 440, "-D", 1990, env=jack.env)
    env = jack.env | {"LV2_PATH": str(build_dir / "lv2")}
    spawn("jalv", "-n", "host", "-c", f"send_port={receiver.port}", "urn:chordlight:mono", env=env)
    jack.connect("metro:30_bpm", "host:in")
    packet = receiver.wait_for(lambda p: first_release_notes(p)[:1] == [69], "a leading A")
    assert len(packet) <= FIRST_RELEASE_BUFFER_SIZE


def test_a_preset_saved_with_the_first_release_means_the_same(
    build_dir, chordlight, spawn, jack, tone
):
    require("jalv", "stdbuf")
    env = jack.env | {"LV2_PATH": str(build_dir / "lv2")}
    jalv = spawn("stdbuf", "-oL", "jalv", "-l", HERE / "saved" / "preset.ttl", env=env)
    jalv.popen.stdin.write(b"controls\n")
    jalv.popen.stdin.flush()
    wait_until(lambda: "first_cc" in jalv.output, lambda: f"the controls in {jalv.output!r}")
    loaded = {symbol: float(v) for symbol, v in re.findall(r"(\w+) += (\S+)", jalv.output)}

    text = (HERE / "saved" / "preset.ttl").read_text()
    saved = {s: float(v) for s, v in re.findall(r'symbol "(\w+)" ;\s+pset:value (\S+)', text)}
    del saved["freewheel"]  # The host's own.
    assert saved and saved.items() <= loaded.items()

    # With A at 415.3 Hz, 440 Hz is A sharp: 300 degrees on the even wheel, turned by 90.
    symbols = "auto_tuning", "tuning", "palette", "hue_rotation", "lowest_note", "highest_note"
    settings = (f"--set={symbol}={loaded[symbol]:g}" for symbol in symbols)
    *_, last = csv.DictReader(chordlight.run("analyze", tone, *settings).stdout.splitlines())
    assert float(last["level_as"]) > 0.5 > float(last["level_a"])
    assert float(last["hue_as"]) == pytest.approx(30, abs=5)
