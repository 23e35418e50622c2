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

  // WLED can be set to drop as late the four numbers before that of the last frame's last packet.
  MAX_NUMBERED_PIECES = SEQUENCE_COUNT - 5,
};

/// FPP wants each packet to count up by one. In a long frame the count would come round to what
/// WLED takes for late, so such a frame has no numbers, which suits both.
static size_t sequence_number(const Message* const message, const size_t index)
{
  const size_t count = packet_piece_count(message->shape.channel_count, PIECE_SIZE);
  return count > MAX_NUMBERED_PIECES ? 0 : (message->number * count + index) % SEQUENCE_COUNT + 1;
}

static bool encode(const Message* const message, const size_t index, Packet* const packet)
{
  const size_t total = message->shape.channel_count;
  if (!packet_take_piece(packet, total, PIECE_SIZE, index)) {
    return false;
  }
  const bool is_last = packet->first_channel + packet->channel_count == total;
  packet_put8(packet, is_last ? VERSION_1 | PUSH : VERSION_1);
  packet_put8(packet, sequence_number(message, index));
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
