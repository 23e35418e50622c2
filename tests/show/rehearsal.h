// SPDX-License-Identifier: ISC

// A stage with no device, clock or thread, whose channel bytes a test reads.

#ifndef TESTS_SHOW_REHEARSAL_H
#define TESTS_SHOW_REHEARSAL_H

#include "companion/show/stage.h"

enum {
  REHEARSAL_FPS = 60
};

typedef struct {
  Stage* stage;
  Sources* sources;
  Faders faders;
  uint32_t picture_count;
} Rehearsal;

/// Starts with a rig's text, which must be valid.
__attribute__((format(printf, 1, 2))) Rehearsal rehearsal_begin(const char* format, ...);

void rehearsal_end(const Rehearsal* rehearsal);

/// Draws one picture.
void rehearsal_step(Rehearsal* rehearsal, ChordlightFrame frame);

/// Holds one note, or NO_NOTE.
void rehearsal_play(Rehearsal* rehearsal, int pitch_class, double seconds);

/// Fades to a scene in its own time.
void rehearsal_cue(const Rehearsal* rehearsal, const char* scene);

/// Changes to another rig's text, as a reload does.
void rehearsal_edit(Rehearsal* rehearsal, const char* text);

/// Returns the bytes of an RGB pixel of an output as 0xRRGGBB.
uint32_t rehearsal_pixel(const Rehearsal* rehearsal, size_t output, size_t pixel);

#endif
