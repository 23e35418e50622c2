# SPDX-License-Identifier: ISC
"""An LED strip to look at: a DDP receiver for up to 480 pixels."""

import colorsys

from support.network import UdpReceiver

HEADER_SIZE = 10


def pixels(packet):
    data = packet[HEADER_SIZE:]
    return list(zip(data[0::3], data[1::3], data[2::3]))


def is_black(packet):
    return not any(packet[HEADER_SIZE:])


def has_hue(packet, degrees, tolerance=10):
    """Returns whether the mean colour is plainly lit, saturated and near a hue."""
    mean = [sum(channel) / len(channel) for channel in zip(*pixels(packet))]
    hue, saturation, value = colorsys.rgb_to_hsv(*mean)
    distance = abs((360 * hue - degrees + 180) % 360 - 180)
    return value > 64 and saturation > 0.8 and distance <= tolerance


class Strip(UdpReceiver):
    def target(self, pixel_count=60):
        return f"ddp://127.0.0.1:{self.port}?pixels={pixel_count}"

    def wait_for_hue(self, degrees):
        return self.wait_for(lambda packet: has_hue(packet, degrees), f"a hue of {degrees}")

    def wait_for_black(self):
        return self.wait_for(is_black, "black")
