// SPDX-License-Identifier: ISC

// TPM2.net: numbered pieces of a frame, over UDP.

#include "companion/output/protocol.h"
#include "companion/output/transport.h"

enum {
  START = 0x9C,
  DATA_FRAME = 0xDA,
  END = 0x36,
  MAX_PIECE_SIZE = 1464, // The most RGB or RGBW pixels that leave room for the other 7 bytes.
};

static bool encode(const Message* const message, const size_t index, Packet* const packet)
{
  // WLED places each piece by the size of the one that it takes for the first, which after a lost
  // packet may be the last. So the pieces are as even as whole pixels allow.
  const size_t total = message->shape.channel_count;
  const size_t pixel_size = message->shape.pixel_size;
  const size_t piece_count = packet_piece_count(total, MAX_PIECE_SIZE);
  const size_t piece_size = packet_piece_count(total / pixel_size, piece_count) * pixel_size;
  if (!packet_take_piece(packet, total, piece_size, index)) {
    return false;
  }
  packet_put8(packet, START);
  packet_put8(packet, DATA_FRAME);
  packet_put16(packet, packet->channel_count);
  packet_put8(packet, index + 1);
  packet_put8(packet, piece_count);
  packet_end_with(packet, END);
  return true;
}

const Protocol tpm2net_protocol = {
    .scheme = "tpm2net",
    .name = "TPM2.net",
    .payload = PAYLOAD_PIXELS,
    .transport = &udp_transport,
    .encode = encode,
    .defaults = {.port = 65506},
    .max_channels = UINT8_MAX * MAX_PIECE_SIZE,
};
