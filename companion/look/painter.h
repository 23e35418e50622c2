// SPDX-License-Identifier: ISC

#ifndef COMPANION_LOOK_PAINTER_H
#define COMPANION_LOOK_PAINTER_H

#include "companion/look/canvas.h"
#include "companion/look/music.h"

#include <stdbool.h>
#include <stddef.h>

/**
   The part that differs from look to look. A new look is one of these, and a row in table.c.

   look.c does the rest: it applies the style, keeps pixels in range, and sets the brightness. So
   a painter works at full brightness, but for the pulse, which each look shows in its own way.
*/
typedef struct LookPainter {
  /// The size of the look's own memory. It is all zeros at first, and again after each silence.
  size_t state_size;

  /// Whether it paints small layouts itself. If not, it gets a finer canvas, which is then shrunk.
  bool paints_lamps;

  /// Whether it stays at full brightness whatever the music does, even in silence.
  bool ignores_music;

  /// Moves on by the music's elapsed time, and adds light to a black canvas.
  void (*paint)(void* state, const Music* music, Canvas canvas);
} LookPainter;

#endif
