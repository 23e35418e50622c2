// SPDX-License-Identifier: ISC

#ifndef COMPANION_LOOK_LAYOUT_H
#define COMPANION_LOOK_LAYOUT_H

#include <stddef.h>

/// How a look's pixels stand in the room.
typedef enum {
  LAYOUT_STRIP,  ///< A line with two ends.
  LAYOUT_RING,   ///< A closed line.
  LAYOUT_MATRIX, ///< Rows of square pixels.
  LAYOUT_GROUP,  ///< Separate lamps in a row, one pixel each.
} LayoutShape;

/**
   The pixels that a look paints: row after row from the top left, as the audience sees them.

   Wiring (reversed, serpentine, rotated) is the patch's business.
*/
typedef struct {
  LayoutShape shape;
  size_t width;  ///< At least 1.
  size_t height; ///< At least 1, and exactly 1 unless the shape is a matrix.
} Layout;

/// Returns how many pixels a layout has.
static inline size_t layout_pixel_count(const Layout layout)
{
  return layout.width * layout.height;
}

#endif
