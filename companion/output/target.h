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
  unsigned boot_ms;   ///< How long a board needs after its port is opened.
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

/// Reads a URL without touching the network or the device. Errors start with the URL.
///
/// `extra_keys` is null, or a null-terminated list of further options to accept, such as "look".
/// They end up in `extras`, and take part in the suggestion for a mistyped option.
bool target_parse(const char* url, const char* const* extra_keys, Target* target, Error* error);

/// Returns whether an output that is open for one target would serve the other as it is.
/// The pixel count and the extras do not count.
bool target_equal(const Target* a, const Target* b);

/// Checks that the protocol can carry frames of this shape. output_open() does so too.
bool target_check_shape(const Target* target, OutputShape shape, Error* error);

/// Returns how many of a frame's bytes go into each universe of a PAYLOAD_DMX target. Unless the
/// URL says otherwise, that is 512, or 510 for RGB so that no pixel straddles two.
size_t target_universe_size(const Target* target, OutputShape shape);

/// Returns the most frames a second that the line and the `fps` option let through, or infinity.
double target_max_fps(const Target* target, OutputShape shape);

/// Returns true and says what would help if the baud rate is too low for smooth light.
/// output_open() logs this.
bool target_is_slow(const Target* target, OutputShape shape, Error* warning);

/// Returns the protocol's name as people write it, such as "Art-Net".
const char* target_protocol_name(const Target* target);

#endif
