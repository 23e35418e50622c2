// SPDX-License-Identifier: ISC

#ifndef COMPANION_OUTPUT_TARGET_H
#define COMPANION_OUTPUT_TARGET_H

#include "companion/base/error.h"

#include <stddef.h>

enum {
  DMX_UNIVERSE_SIZE = 512,
  TARGET_MAX_PIXELS = 1000000,
  TARGET_MAX_EXTRAS = 16,
};

/// A row of the table in protocol.h.
typedef struct Protocol Protocol;

/// What a protocol carries.
typedef enum {
  PAYLOAD_PIXELS, ///< A run of pixels.
  PAYLOAD_DMX,    ///< Universes of channels, which may hold pixels.
  PAYLOAD_FRAME,  ///< The music's frame itself, and no channels.
} Payload;

/// An option that is not the output's own, left as text for the caller.
typedef struct {
  char key[32]; ///< Spelt as in the caller's list.
  char value[96];
} TargetExtra;

/// A parsed URL, such as "ddp://wled.local?pixels=60" or "adalight:/dev/ttyUSB0". Plain data.
typedef struct {
  const Protocol* protocol;
  Payload payload;
  char name[320];    ///< The URL without its options, for messages.
  char address[256]; ///< A host or a device's path. Empty for the protocol's multicast groups.
  unsigned port;

  unsigned pixel_count;   ///< 0 if the URL does not say.
  unsigned universe;      ///< The first one, numbered as the protocol does.
  unsigned universe_size; ///< Channels sent in each universe, or 0 for as many pixels as fit.
  unsigned priority;      ///< Of an sACN source.
  unsigned sync_universe; ///< Where sACN's sync packets go, or 0 for none.
  unsigned sync;          ///< Whether an ArtSync follows each frame.
  unsigned channel;       ///< Open Pixel Control's.
  unsigned skip;          ///< Zero bytes before the pixels of ColorChord's raw UDP.
  unsigned baud;
  unsigned pause;     ///< Whether the line rests after a frame, while a strip is being written.
  unsigned boot_ms;   ///< The longest that a board needs after its port is opened.
  unsigned wled_safe; ///< Whether to avoid the bytes that WLED takes as commands.
  unsigned max_fps;   ///< 0 for no limit.
  char interface[16]; ///< The network interface for multicast, or empty for the system's choice.

  TargetExtra extras[TARGET_MAX_EXTRAS];
  size_t extra_count;
} Target;

/// The channel bytes of one frame. They are one run without gaps, which the protocol cuts up.
typedef struct {
  size_t channel_count; ///< 0 for PAYLOAD_FRAME.
  unsigned pixel_size;  ///< 3 for RGB, 4 for RGBW, or 1 for DMX channels that the caller lays out.
} OutputShape;

#endif
