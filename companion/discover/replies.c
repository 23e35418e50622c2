// SPDX-License-Identifier: ISC

#include "companion/discover/replies.h"

#include "companion/output/protocols/artnet.h"

#include <string.h>

// The fields of an ArtPollReply.
enum {
  OPCODE_OFFSET = 8,
  NET_OFFSET = 18,
  SUBNET_OFFSET = 19,
  SHORT_NAME_OFFSET = 26,
  SHORT_NAME_SIZE = 18,
  LONG_NAME_OFFSET = 44,
  LONG_NAME_SIZE = 64,
  PORT_COUNT_OFFSET = 173,
  PORT_TYPES_OFFSET = 174,
  OUTPUT_UNIVERSES_OFFSET = 190,
  NEEDED_SIZE = OUTPUT_UNIVERSES_OFFSET + ARTNET_MAX_PORTS,

  PORT_IS_OUTPUT = 0x80,
};

bool reply_read_artnet(const uint8_t* const bytes, const size_t size, ArtnetNode* const node)
{
  if (size < NEEDED_SIZE || memcmp(bytes, ARTNET_ID, sizeof ARTNET_ID) != 0 ||
      (bytes[OPCODE_OFFSET] | bytes[OPCODE_OFFSET + 1] << 8) != ARTNET_POLL_REPLY) {
    return false;
  }

  *node = (ArtnetNode){0};
  if (bytes[LONG_NAME_OFFSET]) {
    memcpy(node->name, bytes + LONG_NAME_OFFSET, LONG_NAME_SIZE);
  } else {
    memcpy(node->name, bytes + SHORT_NAME_OFFSET, SHORT_NAME_SIZE);
  }

  const unsigned high_bits = (bytes[NET_OFFSET] & 0x7FU) << 8 | (bytes[SUBNET_OFFSET] & 0x0FU) << 4;
  for (size_t i = 0; i < ARTNET_MAX_PORTS && i < bytes[PORT_COUNT_OFFSET]; ++i) {
    if (bytes[PORT_TYPES_OFFSET + i] & PORT_IS_OUTPUT) {
      node->universes[node->universe_count++] =
          high_bits | (bytes[OUTPUT_UNIVERSES_OFFSET + i] & 0x0FU);
    }
  }
  return true;
}

unsigned reply_read_wled_pixel_count(const uint8_t* const bytes, const size_t size)
{
  // WLED writes no spaces, and the count first. A quote in a name is escaped, so cannot match.
  static const char lead[] = "\"leds\":{\"count\":";
  const uint8_t* const found = size ? memmem(bytes, size, lead, strlen(lead)) : NULL;
  if (!found) {
    return 0;
  }
  unsigned count = 0;
  for (const uint8_t* c = found + strlen(lead); c < bytes + size && count <= UINT16_MAX; ++c) {
    if (*c < '0' || *c > '9') {
      return *c == ',' || *c == '}' ? count : 0;
    }
    count = count * 10 + (unsigned)(*c - '0');
  }
  return 0;
}
