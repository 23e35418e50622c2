# SPDX-License-Identifier: ISC
"""Runs a command, and fails unless DDP's port gets colours, then black.

For scripts/check-install, which runs it in a new network namespace.
"""

import subprocess
import sys

from support.namespace import ip
from support.network import UdpReceiver
from support.strip import is_black, pixels

DDP_PORT = 4048

ip("link set lo up")
with UdpReceiver(DDP_PORT) as strip:
    subprocess.run(sys.argv[1:], check=True)

colours = {pixel for packet in strip.packets for pixel in pixels(packet) if max(pixel) > 128}
print(f"{len(strip.packets)} packets with {len(colours)} bright colours")
assert {colour.index(max(colour)) for colour in colours} == {0, 1, 2}
assert is_black(strip.packets[-1])
