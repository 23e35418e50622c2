// SPDX-License-Identifier: ISC

// TPM2: one packet a frame, over a serial line.

#include "companion/output/protocol.h"
#include "companion/output/transport.h"

enum {
  START = 0xC9,
  DATA_FRAME = 0xDA,
  END = 0x36,
};

static bool encode(const Message* const message, const size_t index, Packet* const packet)
{
  packet->channel_count = message->shape.channel_count;
  packet_put8(packet, START);
  packet_put8(packet, DATA_FRAME);
  packet_put16(packet, packet->channel_count);
  packet_end_with(packet, END);
  return index == 0;
}

const Protocol tpm2_protocol = {
    .scheme = "tpm2",
    .name = "TPM2",
    .payload = PAYLOAD_PIXELS,
    .transport = &serial_transport,
    .encode = encode,
    .options = OPTION_BAUD | OPTION_PAUSE | OPTION_BOOT_MS,
    .defaults = {.baud = 115200, .pause = true, .boot_ms = BOARD_BOOT_MS},
    .max_channels = UINT16_MAX,
};
