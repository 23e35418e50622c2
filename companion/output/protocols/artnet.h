// SPDX-License-Identifier: ISC

#ifndef COMPANION_OUTPUT_PROTOCOLS_ARTNET_H
#define COMPANION_OUTPUT_PROTOCOLS_ARTNET_H

#include "companion/output/packet.h"

/// Starts every packet, with its terminating zero.
#define ARTNET_ID "Art-Net"

enum {
  ARTNET_PORT = 6454
};

typedef enum {
  ARTNET_POLL = 0x2000,
  ARTNET_POLL_REPLY = 0x2100,
  ARTNET_DMX = 0x5000,
  ARTNET_SYNC = 0x5200,
} ArtnetOpcode;

/// Appends the identifier, the opcode and the protocol's version.
void artnet_put_header(Packet* packet, ArtnetOpcode opcode);

#endif
