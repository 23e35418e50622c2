// SPDX-License-Identifier: ISC

// ColorChord's raw UDP: a few bytes that the receiver skips, then every channel, in one datagram.

#include "companion/output/protocol.h"
#include "companion/output/transport.h"

static bool encode(const Message* const message, const size_t index, Packet* const packet)
{
  packet->channel_count = message->shape.channel_count;
  packet_put_zeros(packet, message->target->skip);
  return index == 0;
}

const Protocol colorchord_protocol = {
    .scheme = "colorchord",
    .name = "ColorChord UDP",
    .payload = PAYLOAD_PIXELS,
    .transport = &udp_transport,
    .encode = encode,
    .options = OPTION_SKIP,
    .defaults = {.port = 7777, .skip = 3}, // As ColorChord's ESP8266 firmware expects.
    .max_channels = 60000,                 // Within the largest datagram.
};
