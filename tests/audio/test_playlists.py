# SPDX-License-Identifier: ISC
"""play with several files, folders and M3U lists."""

import os
import re
import signal

import pytest
from support.process import require, run
from support.sound import write_tones

A_HZ, C_HZ, F_HZ = 440, 523.25, 349.23
FIRST, SECOND = "Café/01 It's 100%.wav", "Café/02 two.wav"


@pytest.fixture
def add_songs(tmp_path):
    def add(*names):
        for name in names:
            (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
            write_tones(tmp_path / name, [A_HZ], 0.01, 8000)

    return add


@pytest.fixture
def play(chordlight, tmp_path):
    return lambda *words, **options: run(
        chordlight.path, "play", "--fast", *words, cwd=tmp_path, errors="replace", **options
    )


def played(result):
    return [
        os.path.normpath(path) for path in re.findall(r"playing \d+ of \d+: (.*)", result.stderr)
    ]


def lit_notes(result):
    """The single notes of the preview, without repeats."""
    notes = re.findall(r"notes ([A-G]#?)(?:,|$)", result.stdout, re.M)
    return [note for note, before in zip(notes, [None, *notes]) if note != before]


def test_songs_of_any_rate_and_channels_light_in_turn(play, tmp_path):
    songs = [
        write_tones(tmp_path / "a.wav", [A_HZ], 1, 44100, channels=2),
        write_tones(tmp_path / "f.wav", [F_HZ], 1, 8000),
        write_tones(tmp_path / "c.wav", [C_HZ], 1, 22050),
    ]
    assert lit_notes(play(*songs)) == ["A", "F", "C"]
    assert lit_notes(play(*songs, "--loop", "--duration", 4.9)) == ["A", "F", "C", "A", "F"]


def test_a_folder_plays_in_the_order_of_a_file_manager(play, add_songs, tmp_path):
    names = ["m/a.WAV", "m/B.wav", "m/cd 2/2 x.wav", "m/cd 2/10 x.wav", "m/CD 10/1.weba"]
    add_songs(*reversed(names), "m/._a.wav", "m/.Trash/old.wav", "m/cover.jpg")
    (tmp_path / "m/all.m3u").write_text("B.wav\n")
    (tmp_path / "m/cd 2/back").symlink_to("..")
    result = play("m")
    assert (result.returncode, played(result)) == (0, names)


def windows(text):
    return text.replace("/", "\\").replace("\n", "\r\n")


PLAIN = f"#EXTM3U\n#EXTINF:1,One\n../{FIRST}\n\n../{SECOND}"
ESCAPED = "Caf%C3%A9/01%20It%27s%20100%25.wav", "Caf%c3%a9/02%20two.wav"
LISTS = {
    "plain": PLAIN.encode(),
    "notepad": windows(PLAIN).encode("utf-8-sig"),
    "powershell": windows(PLAIN).encode("utf-16"),
    "winamp": windows(PLAIN).encode("cp1252") + b"\x1a",
    "itunes": PLAIN.replace("\n", "\r").encode(),
    "vlc": f"../{ESCAPED[0]}\nfile://HERE/{ESCAPED[1]}\n".encode(),
    "typed": f'  "../{FIRST}"\t\n~/{SECOND} \n'.encode(),
    "letter case": "../cAFé/01 it's 100%.WAV\nHERE/café/02 TWO.wav\n".encode(),
    "joined": f"../{FIRST}\n\ufeff#EXTM3U\n../{SECOND}\n".encode(),
    "folder": "../Café\n".encode(),
}


@pytest.mark.parametrize("style", LISTS)
def test_a_list_plays_however_it_was_saved(play, add_songs, tmp_path, style):
    add_songs(FIRST, SECOND, "lists/other.wav")
    (tmp_path / "lists/Party.M3U8").write_bytes(LISTS[style].replace(b"HERE", bytes(tmp_path)))
    result = play("lists/Party.M3U8", env={"HOME": str(tmp_path)})
    assert (result.returncode, result.stderr.count("\n")) == (0, 2), result.stderr
    assert [tmp_path / path for path in played(result)] == [tmp_path / FIRST, tmp_path / SECOND]


def test_a_list_from_another_computer_says_what_it_takes(play, add_songs, tmp_path):
    add_songs(FIRST, SECOND, "02 two.wav")
    (tmp_path / "a.m3u").write_text(windows(f"E:/Music/{FIRST}\n") + f"/Users/x/{SECOND}\n")
    result = play("a.m3u")
    assert (result.returncode, played(result)) == (0, [FIRST, SECOND])
    assert f"a.m3u:2: taking {SECOND}" in result.stderr


def test_what_cannot_be_played_is_named_and_the_rest_plays(play, add_songs, tmp_path):
    add_songs("a.wav", "-", "Twin.wav", "twin.WAV")
    (tmp_path / "empty.wav").touch()
    os.mkfifo(tmp_path / "pipe.wav")
    entries = "gone.wav http://127.0.0.1:9/a.wav pipe.wav a.m3u TWIN.wav empty.wav a.wav -"
    (tmp_path / "a.m3u").write_text("\r\n".join(entries.split()))
    result = play("a.m3u")
    assert (result.returncode, played(result)) == (1, ["a.wav", "-"])
    for cause in (
        'a.m3u:1: "gone.wav" was not found',
        'a.m3u:2: "http://127.0.0.1:9/a.wav" is on the network',
        'a.m3u:3: "pipe.wav" is neither',
        'a.m3u:4: "a.m3u" is a list that contains itself',
        'a.m3u:5: "TWIN.wav" was not found',
        "empty.wav: it is empty",
        "6 of 8 songs could not be played",
    ):
        assert cause in result.stderr


def test_a_list_of_another_kind_is_not_taken_for_a_song(chordlight, tmp_path):
    (tmp_path / "party.PLS").write_text("[playlist]\nFile1=a.wav\n")
    assert "M3U; export one" in chordlight.refuse("play", "--mute", tmp_path / "party.PLS")


def test_a_loop_of_songs_without_sound_ends(play, tmp_path):
    result = play(*[write_tones(tmp_path / "a.wav", [], 0)] * 2, "--loop")
    assert result.returncode == 1 and "none of the songs" in result.stderr


@pytest.mark.parametrize(
    "files, cause",
    [
        ({}, "0.m3u: No such file"),
        ({"0.m3u": "#EXTM3U\n"}, "holds no song"),
        ({"0.m3u": "RIFF\0\0"}, "not a plain text file"),
        ({"0.m3u": "#" * (8 << 20) + "\n"}, "limit of 8192 KiB"),
        ({"0.m3u": "a.wav\n" + "a" * 4096}, "0.m3u:2: longer than"),
        ({"0.m3u": "1.m3u\n" * 256, "1.m3u": "a.wav\n" * 256}, "more than 65536 songs"),
        ({"0.m3u": "1.m3u\n" * 9999, "1.m3u": "#" * (1 << 20)}, "more than 32 MiB in all"),
        ({f"{i}.m3u": f"{i + 1}.m3u" for i in range(9)}, "more than 8 deep"),
    ],
)
def test_a_list_past_a_limit_is_refused_at_once(chordlight, add_songs, tmp_path, files, cause):
    add_songs("a.wav")
    for name, text in files.items():
        (tmp_path / name).write_text(text)
    assert cause in chordlight.refuse("play", "a.wav", "0.m3u", "--mute", cwd=tmp_path)


def test_songs_through_ffmpeg_leak_nothing_and_ctrl_c_is_no_error(chordlight, tmp_path):
    require("ffmpeg")
    tone = write_tones(tmp_path / "a.wav", [A_HZ], 0.01)
    assert run("ffmpeg", "-i", tone, tmp_path / "short.m4a").returncode == 0
    assert run("ffmpeg", "-i", tone, "-af", "apad=pad_dur=60", tmp_path / "long.wv").returncode == 0
    player = chordlight.start(
        *("play", "short.m4a", "long.wv", "--mute"), cwd=tmp_path, start_new_session=True
    )
    player.wait_for("playing 2 of 2")
    many = chordlight.start("play", *["short.m4a"] * 4, "long.wv", "--mute", cwd=tmp_path)
    many.wait_for("playing 5 of 5")
    descriptors = [len(os.listdir(f"/proc/{each.popen.pid}/fd")) for each in (player, many)]
    assert descriptors[0] == descriptors[1]
    os.killpg(player.popen.pid, signal.SIGINT)
    assert player.wait() == 0
