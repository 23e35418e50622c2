// SPDX-License-Identifier: ISC

// One still colour, for front light. It takes no notice of the music.

#include "companion/look/painter.h"

static void paint(void* const state, const Music* const music, const Canvas canvas)
{
  (void)state;
  canvas_fill(canvas, music->style->colour);
}

const LookPainter solid_painter = {.paints_lamps = true, .ignores_music = true, .paint = paint};
