// SPDX-License-Identifier: ISC

#ifndef COMPANION_DISCOVER_REPLIES_H
#define COMPANION_DISCOVER_REPLIES_H

// Pure readers of what devices answer. They take any bytes.

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
  ARTNET_MAX_PORTS = 4
};

typedef struct {
  char name[65];                        ///< Terminated, but not cleaned.
  unsigned universes[ARTNET_MAX_PORTS]; ///< Of the ports that put out DMX, from 0 to 32767.
  size_t universe_count;
} ArtnetNode;

/// Returns whether the bytes are an ArtPollReply, and if so reads it.
bool reply_read_artnet(const uint8_t* bytes, size_t size, ArtnetNode* node);

/// Returns the pixel count in WLED's HTTP response to /json/info, or 0 if it is not there (yet).
unsigned reply_read_wled_pixel_count(const uint8_t* bytes, size_t size);

#endif
