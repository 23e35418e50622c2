// SPDX-License-Identifier: ISC

// Open DMX: a bare serial chip on the DMX cable, so these bytes are the signal itself.

#include "companion/output/protocol.h"
#include "companion/output/transport.h"

static bool encode(const Message* const message, const size_t index, Packet* const packet)
{
  packet->channel_count = message->shape.channel_count;
  packet->padding = DMX_UNIVERSE_SIZE - packet->channel_count;
  packet_put8(packet, DMX_START_CODE);
  return index == 0;
}

const Protocol opendmx_protocol = {
    .scheme = "opendmx",
    .name = "Open DMX",
    .payload = PAYLOAD_DMX,
    .transport = &serial_transport,
    .encode = encode,
    .options = OPTION_BAUD,
    .defaults = {.baud = 250000, .max_fps = 30}, // Leaves the chip time to empty before a break.
    .max_channels = DMX_UNIVERSE_SIZE,
    .is_raw_dmx = true,
};
