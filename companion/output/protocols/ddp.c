// SPDX-License-Identifier: ISC

// The Distributed Display Protocol: pieces with a byte offset, shown when the last one arrives.

#include "companion/output/protocol.h"
#include "companion/output/transport.h"

enum {
  VERSION_1 = 0x40,
  PUSH = 0x01,
  TYPE_RGB = 0x0B,
  TYPE_RGBW = 0x1B,
  DEFAULT_DISPLAY = 1,
  SEQUENCE_COUNT = 15, // From 1, as 0 means "not in use".
  PIECE_SIZE = 1440,   // A whole number of RGB and of RGBW pixels.
};

static bool encode(const Message* const message, const size_t index, Packet* const packet)
{
  const size_t total = message->shape.channel_count;
  if (!packet_take_piece(packet, total, PIECE_SIZE, index)) {
    return false;
  }
  const bool is_last = packet->first_channel + packet->channel_count == total;
  packet_put8(packet, is_last ? VERSION_1 | PUSH : VERSION_1);

  // One number a frame: counting packets would wrap within a long frame, and look late to WLED.
  packet_put8(packet, message->number % SEQUENCE_COUNT + 1);
  packet_put8(packet, message->shape.pixel_size == 4 ? TYPE_RGBW : TYPE_RGB);
  packet_put8(packet, DEFAULT_DISPLAY);
  packet_put32(packet, packet->first_channel);
  packet_put16(packet, packet->channel_count);
  return true;
}

const Protocol ddp_protocol = {
    .scheme = "ddp",
    .name = "DDP",
    .payload = PAYLOAD_PIXELS,
    .transport = &udp_transport,
    .encode = encode,
    .defaults = {.port = 4048},
};
