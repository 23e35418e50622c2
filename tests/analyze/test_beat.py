# SPDX-License-Identifier: ISC
"""The beat in each of `analyze`'s formats."""

import json
import wave

import pytest
from table import read_rows

numpy = pytest.importorskip("numpy")

RATE_HZ, SECONDS, START, BPM = 16000, 20, 1.0, 132
PERIOD = 60 / BPM


@pytest.fixture(scope="module")
def song(tmp_path_factory):
    """Kick and snare in turn, under a bass note and its fifth that change with each bar."""
    rng, time = numpy.random.default_rng(1), numpy.arange(SECONDS * RATE_HZ) / RATE_HZ
    beat, age = numpy.divmod(time - START, PERIOD)
    kick = numpy.sin(2 * numpy.pi * (55 * age - 4 * numpy.exp(-40 * age)))
    drums = numpy.where(beat % 2, 0.5 * rng.normal(size=len(time)), kick) * numpy.exp(-25 * age)
    hertz = numpy.array([110, 87.31, 130.81, 98])[(beat // 4 % 4).astype(int)]
    tones = sum(numpy.sin(2 * numpy.pi * k * hertz * time) / k for k in (1, 2, 3, 4, 6))
    audio = (drums + 0.2 * tones * numpy.exp(-0.5 * (beat % 4 * PERIOD + age))) * (beat >= 0)
    path = tmp_path_factory.mktemp("song") / "song.wav"
    with wave.open(str(path), "wb") as file:
        file.setparams((1, 2, RATE_HZ, 0, "NONE", ""))
        file.writeframes((10000 * audio).astype("<i2").tobytes())
    return path


def test_csv_and_json_count_the_beats(chordlight, song, tmp_path):
    result = chordlight.run("analyze", song, "--json", "-", "--csv", tmp_path / "song.csv")
    rows = read_rows((tmp_path / "song.csv").read_text())
    for line, row in zip(result.stdout.splitlines(), rows, strict=True):
        frame = json.loads(line)
        for name in "tempo_bpm", "beat_phase", "beat_count", "bar_beat", "beat_confidence":
            assert frame[name] == json.loads(row[name])

    beats = [row for last, row in zip(rows, rows[1:]) if row["beat_count"] != last["beat_count"]]
    assert [int(row["beat_count"]) for row in beats] == list(range(1, len(beats) + 1))
    for number, row in zip(range(41, 20, -1), reversed(beats), strict=False):
        assert float(row["time"]) == pytest.approx(START + number * PERIOD, abs=0.03)
        assert int(row["bar_beat"]) == number % 4 + 1
        assert float(row["tempo_bpm"]) == pytest.approx(BPM, abs=1.5)


def test_midi_bars_are_the_songs_and_notes_keep_their_times(chordlight, song, tmp_path):
    mido = pytest.importorskip("mido")
    chordlight.run("analyze", song, "--midi", tmp_path / "song.mid")
    file = mido.MidiFile(tmp_path / "song.mid")
    seconds = numpy.cumsum([message.time for message in file])
    messages = file.tracks[0]
    beats = numpy.cumsum([message.time for message in messages]) / file.ticks_per_beat
    assert seconds[-1] == pytest.approx(SECONDS, abs=0.005)

    signatures = [(b, m.numerator) for b, m in zip(beats, messages) if m.type == "time_signature"]
    origin, length = signatures[-1] if signatures else (0, 4)
    assert length == 4
    bar_lines = numpy.interp(numpy.arange(origin, beats[-1], 4), beats, seconds)
    assert bar_lines[-5:] == pytest.approx(START + 4 * PERIOD * numpy.arange(6, 11), abs=0.03)

    def starts_an_f(message):
        return message.type == "note_on" and message.note % 12 == 5

    onsets = [time for time, message in zip(seconds, messages) if starts_an_f(message)]
    for bar in 1, 5, 9:
        assert any(0 < onset - (START + 4 * bar * PERIOD) < 0.3 for onset in onsets)


def test_the_picture_marks_each_bar(chordlight, song, tmp_path):
    image_module = pytest.importorskip("PIL.Image")
    chordlight.run("analyze", song, "--png", tmp_path / "song.png")
    with image_module.open(tmp_path / "song.png") as file:
        row = numpy.array(file.convert("L"))[1000, 80:1520] > 100
    marks = numpy.flatnonzero(row[1:] > row[:-1]) / len(row) * SECONDS
    assert marks[-5:] == pytest.approx(START + 4 * PERIOD * numpy.arange(6, 11), abs=0.05)
