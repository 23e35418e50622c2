// SPDX-License-Identifier: ISC

#ifndef COMPANION_LOOK_CANVAS_H
#define COMPANION_LOOK_CANVAS_H

#include "companion/look/layout.h"

#include <chordlight/colour.h>

/// The pixels that a look paints on.
typedef struct {
  Layout layout;
  ChordlightRgb* pixels;
} Canvas;

/// A stretch of a row, measured in pixels from its left edge.
typedef struct {
  float from, to;
  float softness; ///< The width of each edge. Bands that touch add up to an even light.
} Band;

/// Returns one row as a canvas of its own.
Canvas canvas_row(Canvas canvas, size_t y);

/// Gives every pixel one colour.
void canvas_fill(Canvas canvas, ChordlightRgb colour);

/// Multiplies every pixel by a gain.
void canvas_dim(Canvas canvas, float gain);

/// Adds light to a band of the first row. On a ring, it goes round.
void canvas_add_band(Canvas canvas, Band band, ChordlightRgb colour);

/// Copies the first row to all others.
void canvas_repeat_row(Canvas canvas);

/// Gives each pixel of `small` the mixed hue and the top brightness of the area that it covers.
void canvas_shrink(Canvas large, Canvas small);

#endif
