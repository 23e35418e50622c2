// SPDX-License-Identifier: ISC

#ifndef PLUGIN_DISPLAY_FONT_H
#define PLUGIN_DISPLAY_FONT_H

#include <stdbool.h>

enum {
  GLYPH_WIDTH = 5,
  GLYPH_HEIGHT = 9, ///< Seven rows, and two for the tails of g and j.
};

/// Returns whether a dot of a glyph is set. The font has just the characters of chord names.
bool font_has_dot(char character, int x, int y);

#endif
