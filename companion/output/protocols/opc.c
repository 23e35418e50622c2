// SPDX-License-Identifier: ISC

// Open Pixel Control: one message a frame, over TCP.

#include "companion/output/protocol.h"
#include "companion/output/transport.h"

enum {
  SET_PIXELS = 0
};

static bool encode(const Message* const message, const size_t index, Packet* const packet)
{
  packet->channel_count = message->shape.channel_count;
  packet_put8(packet, message->target->channel);
  packet_put8(packet, SET_PIXELS);
  packet_put16(packet, packet->channel_count);
  return index == 0;
}

const Protocol opc_protocol = {
    .scheme = "opc",
    .name = "Open Pixel Control",
    .payload = PAYLOAD_PIXELS,
    .transport = &tcp_transport,
    .encode = encode,
    .options = OPTION_CHANNEL,
    .defaults = {.port = 7890},
    .max_channels = UINT16_MAX,
};
