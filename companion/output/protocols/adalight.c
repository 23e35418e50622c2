// SPDX-License-Identifier: ISC

// Adalight: a magic word, a checked count and the pixels, over a serial line.

#include "companion/output/protocol.h"
#include "companion/output/transport.h"

enum {
  CHECK_MASK = 0x55
};

static bool encode(const Message* const message, const size_t index, Packet* const packet)
{
  const size_t last_pixel = message->shape.channel_count / 3 - 1;
  packet->channel_count = message->shape.channel_count;
  packet_put(packet, "Ada", 3);
  packet_put16(packet, last_pixel);
  packet_put8(packet, (last_pixel >> 8) ^ last_pixel ^ CHECK_MASK);
  return index == 0;
}

const Protocol adalight_protocol = {
    .scheme = "adalight",
    .name = "Adalight",
    .payload = PAYLOAD_PIXELS,
    .transport = &serial_transport,
    .encode = encode,
    .options = OPTION_BAUD | OPTION_PAUSE | OPTION_BOOT_MS,
    .defaults = {.baud = 115200, .pause = true},
    .max_pixels = UINT16_MAX,
    .is_rgb_only = true,
};
