// SPDX-License-Identifier: ISC

#ifndef COMPANION_LOOK_LOOK_H
#define COMPANION_LOOK_LOOK_H

#include "companion/look/layout.h"
#include "companion/look/pulse.h"

#include <chordlight/colour.h>
#include <chordlight/frame.h>

#include <stddef.h>

/// One way to turn frames into pixels, at work on one layout. One thread at a time may use it.
typedef struct Look Look;

/// A row of the table of looks.
typedef struct {
  const char* name;                  ///< As users write it, such as "linear".
  const char* summary;               ///< One line for help texts.
  const struct LookPainter* painter; ///< See painter.h.
} LookType;

/// Every look. The first is the default.
extern const LookType look_types[];
extern const size_t look_type_count;

/// Returns the look of that name in any letter case, or null.
const LookType* look_type_find(const char* name);

/// Makes a look that starts from black. Returns null if memory runs out.
Look* look_new(const LookType* type, Layout layout);

/// Frees a look, which may be null.
void look_free(Look* look);

/**
   Moves a look on by the time since the last call, and writes all of its layout's pixels.

   Call it at any rate, steady or not, with the newest frame, which may repeat. Components run from
   0 to 1 whatever the frame holds. A null frame is silence, in which every pixel becomes exactly 0
   within LOOK_FADE_OUT_SECONDS. `pulse_depth` runs from 0 to 1. It does not allocate.
*/
void look_render(Look* look, const ChordlightFrame* frame, float pulse_depth, float elapsed_seconds,
                 ChordlightRgb* pixels);

/// The longest that any look glows on in silence.
#define LOOK_FADE_OUT_SECONDS 0.5F

#endif
