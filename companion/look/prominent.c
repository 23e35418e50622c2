// SPDX-License-Identifier: ISC

// Everything takes the colour of the leading note, and pumps with the drums.

#include "companion/look/painter.h"
#include "companion/look/rgb.h"

// A whole room that changes colour at once needs a visible cross-fade to stay pleasant.
static const float glide_seconds = 0.08F;

static void paint(void* const state, const Music* const music, const Canvas canvas)
{
  ChordlightRgb* const colour = state;
  *colour = music_glide_colour(music, *colour, music->colours[music->leading], glide_seconds);
  canvas_fill(canvas, music_vivid(music, *colour, 1 - music->pulse.duck));
}

const LookPainter prominent_painter = {
    .state_size = sizeof(ChordlightRgb), .paints_lamps = true, .paint = paint};
