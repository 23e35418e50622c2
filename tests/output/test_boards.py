# SPDX-License-Identifier: ISC
"""examples/desk.ini on simulated Arduinos, which the opening of their port resets."""

import re
from pathlib import Path

import pytest
from arduino import MEGA, UNO, Board, build_simulator, record

DESK = (Path(__file__).parents[2] / "examples" / "desk.ini").read_text()
DESK_BAUD = int(re.search(r"baud=(\d+)", DESK)[1])
PIXEL_COUNT = 45 + 24 + 16 * 8
HEAD_SIZE = 6
FRAME_COUNT = 200


@pytest.fixture(scope="module")
def simulator(tmp_path_factory):
    return build_simulator(tmp_path_factory.mktemp("simulator"))


@pytest.fixture
def play(simulator, chordlight, spawn, serial_device, tmp_path):
    """Plays the demo, and returns the frames that were sent and those that were shown."""

    def frames(model, baud=DESK_BAUD, options="", is_greeted=True):
        board = Board(simulator, model, baud, PIXEL_COUNT, tmp_path)
        device = serial_device()
        rig = tmp_path / "desk.ini"
        rig.write_text(re.sub(r"/dev/ttyUSB0\S*", f"{device.path}?baud={baud}{options}", DESK))
        writes = record(
            spawn,
            device,
            (chordlight.path, "demo", "--mute", "--loop", "--rig", rig),
            FRAME_COUNT * (HEAD_SIZE + 3 * PIXEL_COUNT),
            board.greeting() if is_greeted else None,
        )[:FRAME_COUNT]
        sent, shown = [data[HEAD_SIZE:] for _, data in writes], board.shown(writes)
        print(f"{sum(frame in sent for frame in shown)} of {len(sent)} frames were shown whole")
        assert len(set(sent)) > FRAME_COUNT / 4
        return sent, shown

    return frames


@pytest.mark.parametrize("is_greeted", [True, False], ids=["greeting", "silent"])
@pytest.mark.parametrize("model", [UNO, MEGA], ids=["uno", "mega"])
def test_every_frame_is_shown_whole(play, model, is_greeted):
    sent, shown = play(model, is_greeted=is_greeted)
    assert shown == sent


def test_a_mega_that_is_not_left_alone_stays_in_its_bootloader(play):
    assert play(MEGA, options="&boot_ms=0")[1] == []


@pytest.mark.parametrize("baud", [460800, 921600, 1000000])
def test_the_rates_that_are_not_advised_garble_the_light(play, baud):
    sent, shown = play(UNO, baud)
    assert not any(any(frame) and frame in sent for frame in shown)
