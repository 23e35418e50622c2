// SPDX-License-Identifier: ISC

/*
  A frame as one OSC 1.0 message in one UDP datagram. Two integers come first:

    token  is random, and fixed for the life of a plugin instance
    flags  has goodbye in bit 0 and a request for the status in bit 1,; others are to be ignored

  The rows of frame_fields.h follow as integers and floats, a 64-bit one with its high half first.
  `sequence` rises from each message of a token to the next, and notes past note_count are zeros.
  docs/plugin.md numbers the arguments. Later releases may append more, and a receiver ignores them.
*/

#ifndef WIRE_FRAME_OSC_H
#define WIRE_FRAME_OSC_H

#include "wire/frame_fields.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define FRAME_OSC_ADDRESS "/chordlight/frame"

/// OSC pads each string with zeros to a whole number of words.
#define OSC_PADDED(size) (((size) + 3) / 4 * 4)

enum {
  FRAME_OSC_ARGUMENT_COUNT = 2 + FRAME_SIZE / 4,

  /// The size in bytes of the message that this release writes.
  FRAME_OSC_SIZE = OSC_PADDED(sizeof FRAME_OSC_ADDRESS) +
                   OSC_PADDED(sizeof "," + FRAME_OSC_ARGUMENT_COUNT) + 4 * FRAME_OSC_ARGUMENT_COUNT,
};

typedef struct {
  ChordlightFrame frame;
  uint32_t token; ///< Tells apart instances that share a source ID, such as a duplicated track's.
  bool goodbye;   ///< The frame is dark and the sender now falls silent. It may come back.
  bool wants_status; ///< The sender would like an answer. See status_osc.h.
  bool lacks_energy; ///< Set by reading: the sender is of the first release.
} FrameMessage;

/// Writes a message of exactly FRAME_OSC_SIZE bytes.
void frame_osc_encode(const FrameMessage* message, uint8_t packet[FRAME_OSC_SIZE]);

/**
   Reads any bytes, and returns whether they are a frame's message.

   If so, all of the frame's values are finite and within their ranges, whatever was sent.
   Fields that an earlier release lacks are as in silence, but for presences, which are its levels.
*/
bool frame_osc_decode(const uint8_t* packet, size_t size, FrameMessage* message);

#endif
