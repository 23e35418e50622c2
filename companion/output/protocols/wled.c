// SPDX-License-Identifier: ISC

// WLED's realtime UDP: DRGB or DRGBW if one packet will do, and their indexed forms otherwise.

#include "companion/output/protocol.h"
#include "companion/output/transport.h"

enum {
  DRGB = 2,
  DRGBW = 3,
  DNRGB = 4,
  DNRGBW = 5,
  PLAIN_HEAD_SIZE = 2,
  INDEXED_HEAD_SIZE = 4,
  MAX_PLAIN_CHANNELS = UDP_MAX_UNSPLIT - PLAIN_HEAD_SIZE,
  TIMEOUT_SECONDS = 2, // Outlasts one lost keep-alive.
};

static bool encode(const Message* const message, const size_t index, Packet* const packet)
{
  const size_t total = message->shape.channel_count;
  const bool has_white = message->shape.pixel_size == 4;
  const size_t pixel_size = has_white ? 4 : 3;
  const bool is_plain = total <= MAX_PLAIN_CHANNELS;
  const size_t indexed_size = (UDP_MAX_UNSPLIT - INDEXED_HEAD_SIZE) / pixel_size * pixel_size;
  if (!packet_take_piece(packet, total, is_plain ? total : indexed_size, index)) {
    return false;
  }

  if (is_plain) {
    packet_put8(packet, has_white ? DRGBW : DRGB);
    packet_put8(packet, TIMEOUT_SECONDS);
  } else {
    packet_put8(packet, has_white ? DNRGBW : DNRGB);
    packet_put8(packet, TIMEOUT_SECONDS);
    packet_put16(packet, packet->first_channel / pixel_size);
  }

  // In all modes but DRGB, WLED ignores a packet that ends with its first pixel.
  packet->padding = packet->channel_count == pixel_size && packet->head[0] != DRGB;
  return true;
}

static bool has_warning(const OutputShape shape, Error* const warning)
{
  if (shape.pixel_size != 4 || shape.channel_count <= MAX_PLAIN_CHANNELS) {
    return false;
  }
  error_set(warning, "WLED 0.14 and 0.15 ignore frames of over %d RGBW pixels here; use ddp://",
            MAX_PLAIN_CHANNELS / 4);
  return true;
}

const Protocol wled_protocol = {
    .scheme = "wled",
    .name = "WLED realtime",
    .payload = PAYLOAD_PIXELS,
    .transport = &udp_transport,
    .encode = encode,
    .has_warning = has_warning,
    .defaults = {.port = 21324},
    .max_pixels = UINT16_MAX,
};
