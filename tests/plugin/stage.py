# SPDX-License-Identifier: ISC
"""What the plugin sends to the stage, read by the table in docs/plugin.md."""

import struct
from typing import NamedTuple

C_MAJOR = {0, 4, 7}


class Message(NamedTuple):
    is_goodbye: bool
    source_id: int
    position: int
    levels: tuple
    hues: tuple

    @property
    def notes(self):
        return {pitch_class for pitch_class, level in enumerate(self.levels) if level > 0.2}


def read_message(packet):
    end_of_tags = packet.index(b"\0", packet.index(b","))
    _, flags, source_id, _, position, *floats = struct.unpack_from(
        ">4IQ24f", packet, end_of_tags // 4 * 4 + 4
    )
    return Message(bool(flags & 1), source_id, position, tuple(floats[:12]), tuple(floats[12:]))


def messages(receiver):
    return [read_message(packet) for packet in receiver.packets[:]]
