# SPDX-License-Identifier: ISC
"""Audio in every format, from files and pipes, whole and broken. ffmpeg does the encoding."""

import struct
import subprocess
import wave
from pathlib import Path

import pytest
from support.process import require, run
from support.sound import write_tones
from table import lit_classes, read_rows

SECONDS = 3
ENCODINGS = {
    "song.wav": [],
    "float.wav": ["-c:a", "pcm_f32le"],
    "song.flac": [],
    "song.ogg": ["-oggpagesize", "500"],
    "song.opus": [],
    "song.aiff": [],
    "song.mp3": [],
    "unmeasured.mp3": ["-q:a", "0", "-write_xing", "0"],
    "untagged.mp3": ["-id3v2_version", "0"],
    "low.mp3": ["-ar", "22050"],
    "surround.flac": ["-af", "pan=5.1|BR=c0"],
    "opposed.wav": ["-af", "pan=4.0|c0=c0|c1=c0|c2=-1*c0"],
}
COMMON = [name for name in ENCODINGS if name.startswith("song.")]
SHARED = Path(__file__).parents[3] / "shared" / "audio" / "formats"


@pytest.fixture(scope="module")
def songs(tmp_path_factory):
    """A folder with an A4 in each encoding."""
    require("ffmpeg")
    folder = tmp_path_factory.mktemp("songs")
    tone = write_tones(folder / "tone.wav", [440], SECONDS)
    outputs = [word for name, words in ENCODINGS.items() for word in (*words, folder / name)]
    assert run("ffmpeg", "-i", tone, *outputs).returncode == 0
    return folder


@pytest.fixture
def pipe_of(cleanup):
    """Returns a pipe that carries a file."""
    return lambda path: cleanup.enter_context(
        subprocess.Popen(["cat", path], stdout=subprocess.PIPE)
    ).stdout


def assert_is_the_whole_tone(result):
    rows = read_rows(result.stdout)
    assert result.stderr == ""
    assert float(rows[-1]["time"]) == pytest.approx(SECONDS, abs=0.06)
    assert lit_classes(rows[len(rows) // 2]) == {"a"}


@pytest.mark.parametrize("name", ENCODINGS)
def test_a_file_and_a_pipe_give_the_same_notes(chordlight, songs, pipe_of, name):
    from_file = chordlight.run("analyze", songs / name)
    assert_is_the_whole_tone(from_file)
    assert chordlight.run("analyze", "-", stdin=pipe_of(songs / name)).stdout == from_file.stdout


@pytest.mark.parametrize("claimed_bytes", [0xFFFFFFFF, 0x7FFFF000])
def test_a_wav_written_to_a_pipe_is_not_truncated(
    chordlight, songs, pipe_of, tmp_path, claimed_bytes
):
    data = bytearray((songs / "tone.wav").read_bytes())
    data[4:8] = data[40:44] = struct.pack("<I", claimed_bytes)
    (path := tmp_path / "saved.wav").write_bytes(data)
    assert_is_the_whole_tone(chordlight.run("analyze", path))
    assert_is_the_whole_tone(chordlight.run("analyze", "-", stdin=pipe_of(path)))


@pytest.mark.parametrize("name", COMMON)
def test_a_truncated_song_is_named_as_such(chordlight, songs, pipe_of, tmp_path, name):
    data = (songs / name).read_bytes()
    (path := tmp_path / name).write_bytes(data[: len(data) * 4 // 5])
    assert "is truncated" in chordlight.refuse("analyze", path)
    assert "is truncated" in chordlight.refuse("analyze", "-", stdin=pipe_of(path))


@pytest.mark.parametrize("name", ["short.ogg", "short.opus"])
def test_an_ogg_file_of_a_single_page_is_whole(chordlight, songs, tmp_path, name):
    path = tmp_path / name
    assert run("ffmpeg", "-i", songs / "tone.wav", "-t", 0.3, path).returncode == 0
    assert chordlight.run("analyze", path).stdout.splitlines()[-1].startswith(("0.29", "0.30"))


@pytest.mark.parametrize("name", [*COMMON, "unmeasured.mp3"])
def test_a_tag_after_the_audio_is_no_damage(chordlight, songs, tmp_path, name):
    (path := tmp_path / name).write_bytes((songs / name).read_bytes() + b"TAG".ljust(128))
    assert_is_the_whole_tone(chordlight.run("analyze", path))


def test_a_tag_after_a_flac_of_unknown_length_hides_no_damage(chordlight, songs, pipe_of, tmp_path):
    data = run("ffmpeg", "-i", songs / "tone.wav", "-f", "flac", "-", text=False).stdout
    (path := tmp_path / "piped.flac").write_bytes(data + b"TAG".ljust(128))
    assert_is_the_whole_tone(chordlight.run("analyze", path))
    assert_is_the_whole_tone(chordlight.run("analyze", "-", stdin=pipe_of(path)))
    assert path.stat().st_size == len(data) + 128
    path.write_bytes(data[:-4000] + data[-3000:] + b"TAG".ljust(128))
    assert "damaged" in chordlight.refuse("analyze", path)


@pytest.mark.parametrize("second", ["song.mp3", "unmeasured.mp3", "untagged.mp3", "low.mp3"])
def test_joined_mp3_files_are_not_cut_short_in_silence(
    chordlight, songs, pipe_of, tmp_path, second
):
    data = (songs / "untagged.mp3").read_bytes() + (songs / second).read_bytes()
    (path := tmp_path / "album.mp3").write_bytes(data)
    assert "several MP3 files" in chordlight.refuse("analyze", path)
    assert "several MP3 files" in chordlight.refuse("analyze", "-", stdin=pipe_of(path))


def test_what_libsndfile_would_misread_is_refused(chordlight, songs, pipe_of, tmp_path):
    (path := tmp_path / "chain.ogg").write_bytes((songs / "song.ogg").read_bytes() * 3)
    assert "several Ogg streams" in chordlight.refuse("analyze", path)
    adpcm = run(
        "ffmpeg", "-i", songs / "tone.wav", "-c:a", "adpcm_ms", "-f", "wav", "-", text=False
    )
    path.write_bytes(adpcm.stdout)
    assert "compressed WAV" in chordlight.refuse("analyze", "-", stdin=pipe_of(path))


@pytest.mark.parametrize(
    "make, cause",
    [
        (lambda path: None, "No such file or directory; check the path"),
        (Path.mkdir, "this is a folder"),
        (Path.touch, "it is empty"),
        (lambda path: path.write_text("These are only words.\n" * 9), "not audio"),
        (lambda path: path.write_bytes(b"RIFF\xff\0\0\0WAVEfmt "), "the header is truncated"),
        (lambda path: write_tones(path, [], 0), "it holds no samples"),
        (lambda path: write_tones(path, [440], 0.01, 7999), "7999 Hz is outside 8 to 384 kHz"),
        (lambda path: write_tones(path, [440], 0.01, 384001), "384001 Hz is outside"),
    ],
)
def test_what_is_no_song_gets_its_cause(chordlight, tmp_path, make, cause):
    make(path := tmp_path / "song.wav")
    message = chordlight.refuse("analyze", path)
    assert f"{path}: " in message and cause in message


@pytest.mark.parametrize("rate_hz", [8000, 384000])
def test_the_extreme_rates_are_heard(chordlight, tmp_path, rate_hz):
    path = write_tones(tmp_path / "song.wav", [440], 0.4, rate_hz)
    assert lit_classes(read_rows(chordlight.run("analyze", path).stdout)[-2]) == {"a"}


def test_a_single_sample_gets_a_row_and_a_picture(chordlight, tmp_path):
    with wave.open(str(path := tmp_path / "song.wav"), "wb") as file:
        file.setparams((1, 2, 48000, 0, "NONE", ""))
        file.writeframes(b"\0\x40")
    result = chordlight.run("analyze", path, "--csv", "-", "--png", tmp_path / "song.png")
    assert len(read_rows(result.stdout)) == 1 and (tmp_path / "song.png").exists()


@pytest.mark.skipif(not SHARED.is_dir(), reason="the collection of format samples is absent")
def test_other_projects_format_samples_are_read(chordlight):
    paths = [path for path in SHARED.iterdir() if path.suffix != ".txt"]
    assert paths
    for path in paths:
        assert read_rows(chordlight.run("analyze", path).stdout)
