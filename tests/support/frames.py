# SPDX-License-Identifier: ISC
"""Stand-ins for the first release's sender and `listen`, written from docs/plugin.md."""

import socket
import struct
import time

from support.network import Background

A, C_SHARP, F = 9, 1, 5
HUES = (15, 0, 330, 300, 270, 240, 195, 150, 105, 60, 45, 30)

ADDRESS = "/chordlight/frame"
FIRST_RELEASE_TAGS = "i" * 6 + "f" * 24 + "iii" + "f" * 19 + "i" + "f" * 48
FIRST_RELEASE_BUFFER_SIZE = 8192


def osc_string(text):
    return text.encode() + bytes(4 - len(text) % 4)


def frame_packet(pitch_class, sequence, source_id=1, token=1, level=1.0, beat=None, cues=None):
    """Returns a frame with one note, or a silent one for a pitch class of None.

    It is of the first release, unless it has a beat: tempo, phase, count, place and confidence.
    Or cues: scene, count, dimming and blackout.
    """
    levels, notes = [0.0] * 12, [0.0] * 48
    sounds = pitch_class is not None
    if sounds:
        levels[pitch_class] = level
        notes[:4] = 60 + pitch_class, level, HUES[pitch_class], 0.3
    head = struct.pack(">6I", token, 0, source_id, sequence % 2**32, 0, 0)
    rest = (*levels, *HUES, -1, -1, 0, 440, 0.8 * sounds, 0, *[0] * 16, sounds, *notes)
    tags = FIRST_RELEASE_TAGS
    if beat or cues:
        tags += "f" * 25 + "ffiif"
        rest += (*[-100] * 12, level, *levels, *(beat or [0] * 5))
    if cues:
        tags += "f" * 88 + "iifi"
        rest += (*[0] * 88, *cues)
    body = struct.pack(">" + tags[6:], *rest)
    return osc_string(ADDRESS) + osc_string("," + tags) + head + body


def first_release_arguments(packet):
    """Returns the arguments of a frame that the first release knows. Later ones are ignored."""
    address = osc_string(ADDRESS)
    assert packet.startswith(address + b"," + FIRST_RELEASE_TAGS.encode())
    start = packet.index(0, len(address)) // 4 * 4 + 4
    return struct.unpack_from(">" + FIRST_RELEASE_TAGS, packet, start)


def first_release_notes(packet):
    """Returns the pitches of a frame's plainly lit notes."""
    count, *notes = first_release_arguments(packet)[52:]
    return [round(notes[i]) for i in range(0, 4 * count, 4) if notes[i + 1] > 0.5]


def asking(packet):
    """Returns a frame that also asks for the status."""
    flags = packet.index(0, packet.index(b",")) // 4 * 4 + 8
    return packet[:flags] + struct.pack(">i", 2) + packet[flags + 4 :]


def status_arguments(packet):
    address = osc_string("/chordlight/status")
    assert packet.startswith(address)
    rest = packet[len(address) :]

    def take(tag):
        nonlocal rest
        size = 4 if tag == "i" else rest.index(0) // 4 * 4 + 4
        value, rest = rest[:size], rest[size:]
        return int.from_bytes(value, "big") if tag == "i" else value.rstrip(b"\0").decode()

    return [take(tag) for tag in take("s")[1:]]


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
