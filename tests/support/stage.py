# SPDX-License-Identifier: ISC
"""What the plugin sends to the stage, read by the table in docs/plugin.md."""

from typing import NamedTuple

from support.frames import first_release_arguments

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
    _, flags, source_id, _, high, low, *rest = first_release_arguments(packet)
    position = (high << 32) + low % 2**32
    return Message(bool(flags & 1), source_id, position, tuple(rest[:12]), tuple(rest[12:24]))


def messages(receiver):
    return [read_message(packet) for packet in receiver.packets[:]]
