# SPDX-License-Identifier: ISC
"""A stand-in for the plugin's sender, written from the format in wire/frame_osc.h."""

import socket
import struct
import time

from support.network import Background

A, C_SHARP, F = 9, 1, 5
HUES = (15, 0, 330, 300, 270, 240, 195, 150, 105, 60, 45, 30)


def osc_string(text):
    return text.encode() + bytes(4 - len(text) % 4)


def frame_packet(pitch_class, sequence, source_id=1, token=1, level=1.0):
    """Returns a frame with one note, or a silent one for a pitch class of None."""
    levels, notes = [0.0] * 12, [0.0] * 48
    sounds = pitch_class is not None
    if sounds:
        levels[pitch_class] = level
        notes[:4] = 60 + pitch_class, level, HUES[pitch_class], 0.3
    tags = "i" * 6 + "f" * 24 + "iii" + "f" * 19 + "i" + "f" * 48
    head = struct.pack(">6I", token, 0, source_id, sequence % 2**32, 0, 0)
    rest = (*levels, *HUES, -1, -1, 0, 440, 0.8 * sounds, 0, *[0] * 16, sounds, *notes)
    body = struct.pack(">" + tags[6:], *rest)
    return osc_string("/chordlight/frame") + osc_string("," + tags) + head + body


class FrameSender(Background):
    """Sends packets(n) for n = 0, 1, 2... to a loopback port, a hundred times a second."""

    def __init__(self, port, packets):
        self.packets = packets
        self._port = port
        self._socket = socket.socket(socket.AF_INET, socket.SOCK_DGRAM)
        super().__init__()

    def _work(self):
        count = 0
        while self._is_open:
            for packet in self.packets(count):
                self._socket.sendto(packet, ("127.0.0.1", self._port))
            count += 1
            time.sleep(0.01)

    def _release(self):
        self._socket.close()
