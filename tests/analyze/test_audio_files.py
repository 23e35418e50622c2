# SPDX-License-Identifier: ISC
"""Audio in every format, from files and pipes, whole and broken. ffmpeg does the encoding."""

import random
import shutil
import socket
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
# Only ffmpeg reads these.
CONTAINERS = {
    "aac.m4a": [],
    "alac.m4a": ["-c:a", "alac"],
    "streamable.m4a": ["-movflags", "faststart"],
    "bare.aac": [],
    "sound.webm": [],
}
# In sox's words. A big-endian WAV is a RIFX file.
SAMPLE_FORMS = [
    *(f"{kind} -b {bits}" for kind in ("wav", "aiff", "flac") for bits in (8, 24)),
    *(f"{kind} -b 32 -e signed" for kind in ("wav", "aiff")),
    *(f"{kind} -b 64 -e float" for kind in ("wav", "aifc")),
    *(f"wav -e {law}" for law in ("a-law", "u-law")),
    "wav -B",
    "wav -B -b 32 -e float",
    "wav -c 3 -r 8000 -b 24",
    "flac -c 3 -r 22050",
]
NO_FFMPEG = {"PATH": "/nowhere"}
COMMON = [name for name in ENCODINGS if name.startswith("song.")]


@pytest.fixture(scope="module")
def songs(tmp_path_factory):
    """A folder with an A4 in each encoding."""
    require("ffmpeg")
    folder = tmp_path_factory.mktemp("songs")
    tone = write_tones(folder / "tone.wav", [440], SECONDS)
    every = ENCODINGS | CONTAINERS
    outputs = [word for name, words in every.items() for word in (*words, folder / name)]
    assert run("ffmpeg", "-i", tone, *outputs).returncode == 0
    return folder


@pytest.fixture
def pipe_of(cleanup):
    """Returns a pipe that carries a file."""
    return lambda path: cleanup.enter_context(
        subprocess.Popen(["cat", path], stdout=subprocess.PIPE)
    ).stdout


def assert_is_the_whole_tone(result, warning=""):
    rows = read_rows(result.stdout)
    assert warning in result.stderr if warning else result.stderr == ""
    assert float(rows[-1]["time"]) == pytest.approx(SECONDS, abs=0.06)
    assert lit_classes(rows[len(rows) // 2]) == {"a"}


@pytest.mark.parametrize("name", ENCODINGS | CONTAINERS)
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


@pytest.mark.parametrize(
    "name", [*COMMON, "unmeasured.mp3", "aac.m4a", "streamable.m4a", "sound.webm"]
)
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


@pytest.mark.parametrize("name", ["song.mp3", "unmeasured.mp3"])
@pytest.mark.parametrize(
    "pad",
    [
        lambda tag: tag + bytes(1),
        lambda tag: tag + bytes(70000),
        lambda tag: bytes(500),
        lambda tag: tag + bytes(9) + tag,
        lambda tag: tag + random.Random(1).randbytes(5000),
    ],
)
def test_what_comes_before_an_mp3s_first_frame_is_skipped(chordlight, songs, tmp_path, name, pad):
    data = (songs / name).read_bytes()
    tag_size = 10 + data[9]
    (path := tmp_path / name).write_bytes(pad(data[:tag_size]) + data[tag_size:])
    whole = chordlight.run("analyze", songs / name).stdout
    assert chordlight.run("analyze", path, env=NO_FFMPEG).stdout == whole


def test_padding_after_an_mp3_is_no_damage_but_a_hole_in_it_is(chordlight, songs, tmp_path):
    data = (songs / "unmeasured.mp3").read_bytes()
    (path := tmp_path / "song.mp3").write_bytes(data + bytes(9000))
    last_row = read_rows(chordlight.run("analyze", path).stdout)[-1]
    assert float(last_row["time"]) == pytest.approx(SECONDS, abs=0.1)
    path.write_bytes(data[:9000] + bytes(9000) + data[9000:])
    result = run(chordlight.path, "analyze", path)
    assert result.returncode == 1 and "damaged" in result.stderr


@pytest.mark.parametrize("claimed_bytes", [0, 48000])
@pytest.mark.parametrize("codec", ["pcm_u8", "pcm_s16le", "pcm_s24le", "pcm_f32le"])
def test_an_unfinished_wav_is_read_to_its_end(chordlight, songs, tmp_path, codec, claimed_bytes):
    encoded = run("ffmpeg", "-i", songs / "tone.wav", "-c:a", codec, "-f", "wav", "-", text=False)
    data = bytearray(encoded.stdout)
    start = data.index(b"data") + 8
    data[4:8] = struct.pack("<I", start - 8 + claimed_bytes)
    data[start - 4 : start] = struct.pack("<I", claimed_bytes)
    (path := tmp_path / "cut.wav").write_bytes(data)
    assert_is_the_whole_tone(chordlight.run("analyze", path, env=NO_FFMPEG), "never finished")


@pytest.mark.parametrize(
    "options, blank",
    [
        (["-f", "au"], lambda data: data[:8] + bytes(4) + data[12:]),
        (["-f", "wav", "-rf64", "always"], lambda data: data),
    ],
)
def test_other_unfinished_recordings_are_too(chordlight, songs, pipe_of, tmp_path, options, blank):
    data = run("ffmpeg", "-i", songs / "tone.wav", *options, "-", text=False).stdout
    (path := tmp_path / "take").write_bytes(blank(data))
    result = chordlight.run("analyze", path, env=NO_FFMPEG)
    assert_is_the_whole_tone(result, "never finished")
    assert chordlight.run("analyze", "-", stdin=pipe_of(path)).stdout == result.stdout


@pytest.mark.parametrize("start", [b"LIST" + struct.pack("<I", 50000), b"ID3\4\0\0\0\3"])
def test_a_large_tag_after_a_wav_is_not_taken_for_sound(chordlight, songs, tmp_path, start):
    tag = start + random.Random(1).randbytes(50000)
    (path := tmp_path / "song.wav").write_bytes((songs / "tone.wav").read_bytes() + tag)
    assert_is_the_whole_tone(chordlight.run("analyze", path))
    path.write_bytes(write_tones(path, [], 0).read_bytes() + tag)
    assert "no samples" in chordlight.refuse("analyze", path)


def test_a_video_gives_its_sound_or_says_that_it_has_none(chordlight, songs, tmp_path):
    inputs = ("-f", "lavfi", "-i", f"testsrc=d={SECONDS}:s=32x32", "-i", songs / "tone.wav")
    videos = [tmp_path / name for name in ("a.mp4", "a.mkv", "a.avi")]
    assert run("ffmpeg", *inputs, *videos, "-an", tmp_path / "silent.mp4").returncode == 0
    for video in videos:
        assert_is_the_whole_tone(chordlight.run("analyze", video))
    assert "no sound track" in chordlight.refuse("analyze", tmp_path / "silent.mp4")
    assert "install ffmpeg" in chordlight.refuse("analyze", videos[2], env=NO_FFMPEG)
    assert "the song itself" in chordlight.refuse("analyze", videos[0], "--csv", videos[0])


@pytest.mark.parametrize("name", ["-version", "pipe:0", "concat:a|b.m4a", "$(x) 'y' %03d.png"])
def test_a_name_is_only_a_name_to_ffmpeg(chordlight, songs, tmp_path, name):
    shutil.copy(songs / "aac.m4a", tmp_path / name)
    assert_is_the_whole_tone(chordlight.run("analyze", "--", name, cwd=tmp_path))


@pytest.mark.parametrize("is_remote", [False, True])
@pytest.mark.parametrize(
    "text",
    [
        "#EXTM3U\n#EXT-X-TARGETDURATION:3\n#EXTINF:3,\n{}\n#EXT-X-ENDLIST\n",
        "ffconcat version 1.0\nfile '{}'\n",
    ],
)
def test_no_file_makes_ffmpeg_open_another_or_the_network(
    chordlight, songs, tmp_path, text, is_remote
):
    with socket.create_server(("127.0.0.1", 0)) as server:
        url = f"http://127.0.0.1:{server.getsockname()[1]}/bare.aac"
        (path := tmp_path / "song.m4a").write_text(
            text.format(url if is_remote else songs / "bare.aac")
        )
        assert "not audio" in chordlight.refuse("analyze", path)
        server.setblocking(False)
        pytest.raises(BlockingIOError, server.accept)


def test_ffmpeg_reads_only_the_formats_that_it_is_allowed(chordlight, songs, tmp_path):
    assert run("ffmpeg", "-i", songs / "tone.wav", tmp_path / "song.nut").returncode == 0
    assert "may read" in chordlight.refuse("analyze", tmp_path / "song.nut")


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


@pytest.mark.parametrize("form", SAMPLE_FORMS)
def test_every_form_of_sample_is_read(chordlight, songs, tmp_path, form):
    require("sox")
    path = tmp_path / "song"
    assert run("sox", "-R", songs / "tone.wav", "-t", *form.split(), path).returncode == 0
    assert_is_the_whole_tone(chordlight.run("analyze", path, env=NO_FFMPEG))
