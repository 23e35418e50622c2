# SPDX-License-Identifier: ISC
"""`chordlight analyze`: its formats, read by readers that we did not write, and its files."""

import colorsys
import json
import os
import pty
import resource
import signal
import subprocess
import wave

import pytest
from support.process import wait_until
from support.sound import write_tones
from table import CLASSES, lit_classes, read_rows

C_MAJOR = [60, 64, 67]


@pytest.fixture(scope="module")
def song(tmp_path_factory):
    """A second each of A4, silence and C major, under a name that is not UTF-8."""
    folder = tmp_path_factory.mktemp("song")
    path = folder / os.fsdecode(b"caf\xe9.wav")
    with wave.open(str(path), "wb") as whole:
        whole.setparams((1, 2, 48000, 0, "NONE", ""))
        for notes in [69], [], C_MAJOR:
            part = write_tones(folder / "part.wav", [440 * 2 ** ((n - 69) / 12) for n in notes])
            whole.writeframes(part.read_bytes()[44:])
    return path


def at(frames, seconds):
    return next(frame for frame in frames if float(frame["time"]) >= seconds)


def test_csv_has_the_notes_at_their_times(chordlight, song):
    rows = read_rows(chordlight.run("analyze", song).stdout)
    assert len(rows) >= 300 and 3 <= float(rows[-1]["time"]) <= 3.01
    assert all(None not in row and None not in row.values() for row in rows)

    tone, silence, chord = at(rows, 0.8), at(rows, 1.95), at(rows, 2.8)
    assert lit_classes(tone) == {"a"}
    assert float(tone["hue_a"]) == pytest.approx(60, abs=3)
    assert float(tone["pitch"]) == pytest.approx(69, abs=0.1)
    assert float(tone["red"]) > 0.8 and float(tone["green"]) > 0.8 and float(tone["blue"]) < 0.1
    assert lit_classes(silence) == set() and silence["chord"] == ""
    assert lit_classes(chord) == {"c", "e", "g"} and chord["chord"] == "C"


def test_json_lines_tell_the_same_story(chordlight, song, tmp_path):
    result = chordlight.run("analyze", song, "--json", "-", "--csv", tmp_path / "song.csv")
    frames = [json.loads(line) for line in result.stdout.splitlines()]
    for frame, row in zip(frames, read_rows((tmp_path / "song.csv").read_text()), strict=True):
        assert frame["time"] == float(row["time"])
        assert frame["levels"] == [float(row[f"level_{name}"]) for name in CLASSES]
        assert frame["hues"] == [float(row[f"hue_{name}"]) for name in CLASSES]
        assert frame["chord"] == (row["chord"] or None) and len(frame["bands"]) == 16
    assert sorted(round(note["pitch"]) for note in at(frames, 2.8)["notes"][:3]) == C_MAJOR


def test_midi_has_each_note_once_and_leaves_none_hanging(chordlight, song, tmp_path):
    mido = pytest.importorskip("mido")
    chordlight.run("analyze", song, "--midi", tmp_path / "song.mid")
    now, events = 0, []
    for message in mido.MidiFile(tmp_path / "song.mid"):
        now += message.time
        if not message.is_meta:
            assert message.velocity > 0
            events.append((message.note, now, message.type))

    def near(seconds):
        return pytest.approx(seconds, abs=0.25)

    played = [(note, 2, 3) for note in C_MAJOR] + [(69, 0, 1)]
    assert sorted(events) == [
        event
        for note, start, end in played
        for event in [(note, near(start), "note_on"), (note, near(end), "note_off")]
    ]
    assert now == pytest.approx(3, abs=0.002)


def test_the_picture_shows_a_tone_in_each_panel_while_it_sounds(chordlight, song, tmp_path):
    image_module = pytest.importorskip("PIL.Image")
    chordlight.run("analyze", song, "--png", tmp_path / "song.png")
    with image_module.open(tmp_path / "song.png") as file:
        image = file.convert("RGB")

    def yellow_stripes(share):
        x = int(share * image.width)
        column = (colorsys.rgb_to_hsv(*image.getpixel((x, y))) for y in range(image.height))
        marks = (
            "y" if abs(h - 1 / 6) < 0.02 and s > 0.2 and v > 120 else " " for h, s, v in column
        )
        return len("".join(marks).split())

    assert [yellow_stripes(share) for share in (0.25, 0.6)] == [4, 0]
    for labels in (0, 100, 70, 900), (1530, 100, 1600, 530), (0, 1022, 1600, 1042), (0, 0, 800, 60):
        assert image.crop(labels).convert("L").getextrema()[1] > 120


def test_controls_and_presets_reach_the_plugin(chordlight, song):
    plain = chordlight.run("analyze", song).stdout
    turned = chordlight.run("analyze", song, "--set", "hue_rotation=90").stdout
    assert float(at(read_rows(turned), 0.8)["hue_a"]) == pytest.approx(150, abs=3)
    assert chordlight.run("analyze", song, "--preset", "ambient").stdout != plain


def test_progress_shows_when_asked_for(chordlight, song):
    assert chordlight.run("analyze", song).stderr == ""
    assert "analysed 0:00 of 0:03 (2%)" in chordlight.run("analyze", song, "--progress").stderr


def test_a_file_is_replaced_only_by_force(chordlight, song, tmp_path):
    (path := tmp_path / "song.csv").write_text("precious")
    path.chmod(0o640)
    (link := tmp_path / "link.csv").symlink_to(path)
    assert "--force" in chordlight.refuse("analyze", song, "--csv", path)
    assert path.read_text() == "precious"
    chordlight.run("analyze", song, "--csv", link, "--force")
    assert path.read_text().startswith("time,") and path.stat().st_mode & 0o777 == 0o640
    assert link.is_symlink()


def test_a_new_file_may_have_the_longest_name_and_obeys_the_umask(chordlight, song, tmp_path):
    chordlight.run("analyze", song, "--csv", path := tmp_path / ("a" * 255), umask=0o027)
    assert list(tmp_path.iterdir()) == [path] and path.stat().st_mode & 0o777 == 0o640


def test_no_format_overwrites_the_song_or_another_format(chordlight, tmp_path):
    path = write_tones(tmp_path / "song.wav", [440], 0.1)
    before = path.read_bytes()
    assert "the song itself" in chordlight.refuse("analyze", path, "--png", path, "--force")
    for first, second in ("-", "-"), ("out", "./out"):
        flags = ["--csv", first, "--json", second]
        assert "two formats" in chordlight.refuse("analyze", path, *flags, cwd=tmp_path)
    assert list(tmp_path.iterdir()) == [path] and path.read_bytes() == before


@pytest.mark.parametrize("flag", ["--csv", "--json", "--midi", "--png"])
def test_write_errors_are_reported(chordlight, song, tmp_path, flag):
    assert "/dev/full: No space left" in chordlight.refuse("analyze", song, flag, "/dev/full")
    assert "No such file" in chordlight.refuse("analyze", song, flag, tmp_path / "absent" / "out")


def test_a_failed_write_leaves_every_file_as_it_was(chordlight, song, tmp_path):
    def limit_files():
        signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
        resource.setrlimit(resource.RLIMIT_FSIZE, (4096, 4096))

    (path := tmp_path / "song.png").write_text("precious")
    flags = ["--midi", tmp_path / "song.mid", "--png", path, "--force"]
    assert "too large" in chordlight.refuse("analyze", song, *flags, preexec_fn=limit_files)
    assert list(tmp_path.iterdir()) == [path] and path.read_text() == "precious"


def test_binary_formats_stay_off_the_terminal(chordlight, song, cleanup):
    ends = [cleanup.enter_context(open(end, "wb")) for end in pty.openpty()]
    streams = {"capture_output": False, "stdout": ends[1], "stderr": subprocess.PIPE}
    assert "is a terminal" in chordlight.refuse("analyze", song, "--png", "-", **streams)


def test_a_pipe_is_analysed_as_it_arrives_and_a_kill_leaves_nothing(chordlight, song, tmp_path):
    process = chordlight.start("analyze", "-", "--csv", "-", "--png", tmp_path / "song.png")
    process.popen.stdin.write(song.read_bytes()[:-1000])
    process.popen.stdin.flush()
    wait_until(lambda: "\n2.0" in process.output, "the third second")
    assert process.stop(signal.SIGKILL) == -signal.SIGKILL
    assert not list(tmp_path.iterdir())
