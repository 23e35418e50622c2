// SPDX-License-Identifier: ISC

#ifndef PLUGIN_DISPLAY_DISPLAY_H
#define PLUGIN_DISPLAY_DISPLAY_H

#include <chordlight/frame.h>

#include <stdint.h>

/// Returns the height that suits a width, from 1 to `max_height`, or 0 if that is 0.
uint32_t display_height(uint32_t width, uint32_t max_height);

/**
   Draws a frame for a mixer strip: a bar for each note over a keyboard, and the chord's name.

   Writes `width * height` opaque pixels as 0xAARRGGBB, row after row with no padding, which is
   cairo's ARGB32 with a stride of `4 * width`. Any size works. It keeps no state.
*/
void display_draw(const ChordlightFrame* frame, uint32_t width, uint32_t height, uint32_t* pixels);

#endif
