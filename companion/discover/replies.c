// SPDX-License-Identifier: ISC

#include "companion/discover/replies.h"

#include "companion/output/protocols/artnet.h"

#include <jansson.h>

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

enum {
  WLED_WHITE_CAPABILITY = 2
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

/// Returns 0 for anything but a count that WLED can have.
static unsigned count_in(const json_t* const object, const char* const key)
{
  const json_int_t count = json_integer_value(json_object_get(object, key));
  return count > 0 && count <= UINT16_MAX ? (unsigned)count : 0;
}

/// With an automatic white, WLED has RGBW pixels but throws away the white that it is sent.
static bool takes_white(const json_t* const leds)
{
  const json_t* const capabilities = json_object_get(leds, "lc");
  const json_t* const has_rgbw = json_object_get(leds, "rgbw");
  if (!capabilities) {
    return json_is_true(has_rgbw);
  }
  return !json_is_false(has_rgbw) && (json_integer_value(capabilities) & WLED_WHITE_CAPABILITY);
}

bool reply_read_wled(const uint8_t* const bytes, const size_t size, WledInfo* const info)
{
  // Only this member is parsed: it comes early, in a response that can be long. A quote in a name
  // is escaped, so cannot match.
  static const char key[] = "\"leds\":";
  const uint8_t* const found = size ? memmem(bytes, size, key, strlen(key)) : NULL;
  if (!found) {
    return false;
  }
  const size_t start = (size_t)(found - bytes) + strlen(key);
  json_t* const leds =
      json_loadb((const char*)bytes + start, size - start, JSON_DISABLE_EOF_CHECK, NULL);
  *info = (WledInfo){.pixel_count = count_in(leds, "count"), .takes_white = takes_white(leds)};

  const json_t* const matrix = json_object_get(leds, "matrix");
  const unsigned width = count_in(matrix, "w");
  const unsigned height = count_in(matrix, "h");
  if (width && height && width * height <= UINT16_MAX) {
    info->width = width;
    info->height = height;
  }
  json_decref(leds);
  return info->pixel_count > 0;
}
