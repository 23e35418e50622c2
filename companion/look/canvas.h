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

/// Returns some rows as a canvas of their own.
static inline Canvas canvas_rows(const Canvas canvas, const size_t top, const size_t count)
{
  const size_t width = canvas.layout.width;
  return (Canvas){{canvas.layout.shape, width, count}, canvas.pixels + top * width};
}

/// Returns one row as a canvas of its own.
static inline Canvas canvas_row(const Canvas canvas, const size_t y)
{
  return canvas_rows(canvas, y, 1);
}

/// Makes every pixel black.
void canvas_clear(Canvas canvas);

/// Gives every pixel one colour.
void canvas_fill(Canvas canvas, ChordlightRgb colour);

/// Multiplies every pixel by a gain.
void canvas_dim(Canvas canvas, float gain);

/// Adds pixels of the same layout, times a gain.
void canvas_add(Canvas canvas, const ChordlightRgb* pixels, float gain);

/// Swaps the left for the right.
void canvas_reverse(Canvas canvas);

/// Spreads a picture of half the width, rounded up, from the middle to both ends. It lies at the
/// start.
void canvas_unfold(Canvas canvas);

/// Returns into how many equal blocks to cut a row: about as many as wanted, or one for each lamp.
size_t canvas_block_count(Canvas canvas, float wanted);

/// Adds light to a band of the first row. On a ring, it goes round.
void canvas_add_band(Canvas canvas, Band band, ChordlightRgb colour);

/// Copies the first row to all others.
void canvas_repeat_row(Canvas canvas);

/// Returns the mixed hue and the top brightness of an area, whose rows are `stride` pixels apart.
ChordlightRgb canvas_merge(const ChordlightRgb* corner, ptrdiff_t stride, size_t width,
                           size_t height, float vividness);

/// Gives each pixel of `small` the merged colour of the area that it covers.
void canvas_shrink(Canvas large, Canvas small, float vividness);

#endif
