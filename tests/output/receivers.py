# SPDX-License-Identifier: ISC
"""The program send_frames, and what it sends."""

import struct

PERIOD = 251


def pattern(size, number=0):
    """The channels of a frame of send_frames."""
    return bytes(1 + (number + i) % PERIOD for i in range(size))


def is_whole(channels):
    """Whether the channels are all of one frame, or black."""
    return not any(channels) or channels == pattern(len(channels), channels[0] - 1)


def acn_layer(body):
    return struct.pack(">H", 0x7000 | len(body) + 2) + body


def acn_root(vector, cid, body):
    return b"\0\x10\0\0ASC-E1.17\0\0\0" + acn_layer(struct.pack(">I", vector) + cid + body)


class Sender:
    """A running send_frames."""

    def __init__(self, process):
        self.process = process

    def wait_for(self, text, count=1):
        self.process.wait_for(text, count)

    def finish(self):
        """Closes its outputs, and returns the lines that it logged."""
        self.process.popen.stdin.close()
        assert self.process.wait() == 0, self.process.output
        return self.process.output.splitlines()
