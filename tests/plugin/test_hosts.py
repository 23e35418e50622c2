# SPDX-License-Identifier: ISC
"""The plugins in other people's hosts."""

import array
import random
import re
import wave
from pathlib import Path

import pytest
from support.network import free_port
from support.process import require, run, wait_until
from support.sound import write_tones

LV2 = {"urn:chordlight:mono": 1, "urn:chordlight:stereo": 2}
LADSPA = {"chordlight_mono": 1, "chordlight_stereo": 2}
PRESETS = ["full-mix", "solo-voice", "piano", "bass", "ambient", "dance"]


@pytest.fixture(autouse=True)
def lv2_path(build_dir, monkeypatch):
    monkeypatch.setenv("LV2_PATH", str(build_dir / "lv2"))


@pytest.fixture
def ladspa(build_dir):
    path = build_dir / "plugin" / "ladspa" / "chordlight.so"
    if not path.exists():
        pytest.skip("the LADSPA plugins are not built")
    return path


def succeed(*command, **options):
    require(command[0])
    result = run(*command, **options)
    assert result.returncode == 0, result.stderr
    return result


def ffmpeg(*arguments):
    return succeed("ffmpeg", "-nostdin", "-v", "error", *arguments, text=False).stdout


def float_noise(path, channels):
    """Writes a WAV of floats, many beyond full scale, and returns its samples as bytes."""
    generator = random.Random(channels)
    samples = array.array("f", (generator.gauss(0, 0.5) for _ in range(4801 * channels)))
    raw = path.with_suffix(".raw")
    raw.write_bytes(samples)
    ffmpeg("-f", "f32le", "-ar", 48000, "-ac", channels, "-i", raw, "-c:a", "pcm_f32le", path)
    return samples.tobytes()


def ladspa_defaults(ladspa, label):
    """Returns each control input's default, as the SDK works it out from the hints."""
    text = succeed("analyseplugin", ladspa, label).stdout
    pairs = re.findall(r'"(\w+)" input, control,.* default ([-\d.]+)', text)
    return {symbol: float(value) for symbol, value in pairs}


def lv2_defaults(uri):
    ports = succeed("lv2info", uri).stdout.split("\tPort ")
    found = (re.search(r"Symbol: +(\w+).*Default: +(\S+)", port, re.DOTALL) for port in ports)
    return {match[1]: float(match[2]) for match in found if match}


@pytest.mark.parametrize("uri", LV2)
def test_lv2apply_returns_the_audio_bit_for_bit(tmp_path, uri):
    source, result = tmp_path / "in.wav", tmp_path / "out.wav"
    samples = float_noise(source, LV2[uri])
    succeed("lv2apply", "-i", source, "-o", result, "-c", "send", 0, uri)
    assert result.read_bytes().endswith(samples)


@pytest.mark.parametrize("name", LV2 | LADSPA)
def test_ffmpeg_returns_the_audio_bit_for_bit(tmp_path, request, name):
    samples = float_noise(tmp_path / "in.wav", (LV2 | LADSPA)[name])
    if name in LV2:
        effect = "lv2=p='{}':c=send=0".format(name.replace(":", r"\:"))
    else:
        ladspa = request.getfixturevalue("ladspa")
        number = list(ladspa_defaults(ladspa, name)).index("send")
        effect = f"ladspa=f={ladspa}:p={name}:c=c{number}=0"
    assert ffmpeg("-i", tmp_path / "in.wav", "-af", effect, "-f", "f32le", "-") == samples


@pytest.mark.parametrize("uri", LV2)
def test_lv2bench_runs_it(uri):
    # It cannot turn `send` off, so it gets a network of its own.
    require("lv2bench", "unshare")
    if run("unshare", "-rn", "true").returncode:
        pytest.skip("no network namespace is to be had")
    result = succeed("unshare", "-rn", "lv2bench", "-n", 48000, uri)
    seconds, name = result.stdout.split()
    assert float(seconds) > 0 and name == uri


@pytest.mark.parametrize("label, uri", zip(LADSPA, LV2))
def test_ladspa_has_the_defaults_of_lv2(ladspa, label, uri):
    defaults = ladspa_defaults(ladspa, label)
    assert defaults["send_port"] == 7440 and len(defaults) >= 14
    assert defaults.items() <= lv2_defaults(uri).items()


@pytest.mark.parametrize("label", LADSPA)
def test_applyplugin_returns_the_audio(tmp_path, ladspa, label):
    source = write_tones(tmp_path / "in.wav", [440], 0.2, channels=LADSPA[label])
    controls = ladspa_defaults(ladspa, label) | {"send": 0}
    succeed("applyplugin", source, tmp_path / "out.wav", ladspa, label, *controls.values())
    with wave.open(str(source)) as before, wave.open(str(tmp_path / "out.wav")) as after:
        expected, actual = (array.array("h", file.readframes(9600)) for file in (before, after))

    # Its own conversion to floats and back loses a bit.
    assert len(actual) == len(expected) and all(abs(a - b) <= 1 for a, b in zip(actual, expected))


def test_oscdump_reads_the_documented_frame_from_ladspa_in_ffmpeg(spawn, ladspa):
    require("oscdump", "ffmpeg")
    port = free_port()
    dump = spawn("oscdump", "-L", port)
    controls = ladspa_defaults(ladspa, "chordlight_mono") | {"send_port": port, "source_id": 5}
    effect = f"arealtime,ladspa=f={ladspa}:p=chordlight_mono:c="
    effect += "|".join(map(str, controls.values()))
    host = spawn("ffmpeg", "-f", "lavfi", "-i", "sine=440", "-af", effect, "-f", "null", "-")

    def messages():
        lines = (line.split() for line in dump.output.split("\n")[:-1])
        return [[float(n) for n in line[3:]] for line in lines if line[1] == "/chordlight/frame"]

    lit = wait_until(lambda: [m for m in messages() if m[6 + 9] > 0.8], "a bright A")[-1]
    assert lit[1] in (0, 2) and lit[2] == 5 and lit[4] == 0 and lit[5] > 0
    assert lit[18 + 9] == pytest.approx(60, abs=5) and lit[33] == pytest.approx(440, abs=3)
    assert lit[52] >= 1 and lit[53] == pytest.approx(69, abs=0.3)
    # The sine has an eighth of full scale.
    assert lit[101 + 9] == pytest.approx(-18.06, abs=1) and lit[101] == -100
    assert lit[113] > 0 and lit[114 + 9] >= lit[6 + 9]

    host.stop()
    goodbye = wait_until(lambda: [m for m in messages() if m[1] == 1], "a goodbye")[0]
    assert goodbye[0] == lit[0] and not any(goodbye[6:18])


def preset_values(name):
    text = (Path(__file__).parents[2] / "presets" / "presets.ttl").read_text()
    body = text.split(f"<urn:chordlight:preset:{name}>")[1].split("\n\n")[0]
    return {s: float(v) for s, v in re.findall(r'symbol "(\w+)" ; pset:value (\S+)', body)}


def test_the_full_mix_preset_is_the_defaults():
    values = preset_values("full-mix")
    assert values and values.items() <= lv2_defaults("urn:chordlight:mono").items()


@pytest.mark.parametrize("uri", [*LV2, "urn:chordlight:cv"])
def test_jalv_runs_it_and_loads_every_preset(spawn, jack, uri):
    require("jalv", "stdbuf")
    jalv = spawn("stdbuf", "-oL", "jalv", "-n", "rack", "-c", "send=0", uri, env=jack.env)
    jack.wait_for_port("rack:events")

    def controls_after(command):
        start = len(jalv.output)
        jalv.popen.stdin.write(f"{command}\ncontrols\n".encode())
        jalv.popen.stdin.flush()
        wait_until(lambda: "first_cc" in jalv.output[start:], "jalv's controls")
        return {s: float(v) for s, v in re.findall(r"(\w+) += (\S+)", jalv.output[start:])}

    controls_after("presets")  # Until it has listed them, jalv 1.6 applies none.
    for name in PRESETS:
        wanted = preset_values(name)
        assert wanted.keys() == preset_values("full-mix").keys()
        controls_after(f"preset urn:chordlight:preset:{name}")
        wait_until(lambda: wanted.items() <= controls_after("").items(), f"the preset {name}")
