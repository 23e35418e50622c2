// SPDX-License-Identifier: ISC

// The Enttec DMX USB Pro and its kin: the widget repeats the last universe that it was given.

#include "companion/output/protocol.h"
#include "companion/output/transport.h"

enum {
  START = 0x7E,
  SEND_DMX = 6,
  END = 0xE7,
  MIN_CHANNELS = 24, // Fewer would make a frame shorter than DMX allows.
};

static bool encode(const Message* const message, const size_t index, Packet* const packet)
{
  const size_t count = message->shape.channel_count;
  packet->channel_count = count;
  packet->padding = count < MIN_CHANNELS ? MIN_CHANNELS - count : 0;
  packet_put8(packet, START);
  packet_put8(packet, SEND_DMX);
  packet_put16_le(packet, 1 + count + packet->padding);
  packet_put8(packet, DMX_START_CODE);
  packet_end_with(packet, END);
  return index == 0;
}

const Protocol enttec_protocol = {
    .scheme = "enttec",
    .name = "Enttec DMX USB Pro",
    .payload = PAYLOAD_DMX,
    .transport = &serial_transport,
    .encode = encode,
    .options = OPTION_BAUD | OPTION_BOOT_MS,
    .defaults = {.baud = 115200, .max_fps = 40}, // The cable takes 44 full universes a second.
    .max_channels = DMX_UNIVERSE_SIZE,
    .ignores_baud = true,
};
