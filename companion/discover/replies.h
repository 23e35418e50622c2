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

/// The lights of a WLED device, as it wants them sent. It does its own wiring and colour order.
typedef struct {
  unsigned pixel_count;
  unsigned width; ///< Of its matrix, or 0 if it has none.
  unsigned height;
  bool takes_white; ///< It has white LEDs, and does not work their level out for itself.
} WledInfo;

/// Returns whether the bytes are an ArtPollReply, and if so reads it.
bool reply_read_artnet(const uint8_t* bytes, size_t size, ArtnetNode* node);

/// Reads the start of WLED's HTTP response to /json/info. False if its lights are not there (yet).
bool reply_read_wled(const uint8_t* bytes, size_t size, WledInfo* info);

#endif
