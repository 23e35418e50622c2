// SPDX-License-Identifier: ISC

/*
  A frame as one OSC 1.0 message in one UDP datagram. Its arguments, counted from 0:

    0        i  token: random, and fixed for the life of a plugin instance
    1        i  flags: bit 0 is goodbye, and the others are to be ignored
    2        i  source_id
    3        i  sequence: rises from each message of a token to the next, and wraps
    4, 5     i  position: the high, then the low 32 bits
    6-17     f  levels, C to B
    18-29    f  hues, C to B
    30-32    i  bass_class, chord_root, chord
    33-35    f  tuning_hz, loudness, onset
    36-51    f  bands
    52       i  note_count
    53-100   f  twelve notes of pitch, level, hue, spread; zeros past note_count

  Later releases may append arguments, so a receiver ignores any that follow these.
*/

#ifndef WIRE_FRAME_OSC_H
#define WIRE_FRAME_OSC_H

#include <chordlight/frame.h>

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define FRAME_OSC_ADDRESS "/chordlight/frame"

/// The size in bytes of the message that this release writes.
enum {
  FRAME_OSC_SIZE = 528
};

typedef struct {
  uint32_t token; ///< Tells apart instances that share a source ID, such as a duplicated track's.
  bool goodbye;   ///< The frame is dark and the sender now falls silent. It may come back.
  ChordlightFrame frame;
} FrameMessage;

/// Writes a message of exactly FRAME_OSC_SIZE bytes.
void frame_osc_encode(const FrameMessage* message, uint8_t packet[FRAME_OSC_SIZE]);

/**
   Reads any bytes, and returns whether they are a frame's message.

   If so, all of the frame's values are finite and within their ranges, whatever was sent.
*/
bool frame_osc_decode(const uint8_t* packet, size_t size, FrameMessage* message);

#endif
