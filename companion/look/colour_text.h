// SPDX-License-Identifier: ISC

#ifndef COMPANION_LOOK_COLOUR_TEXT_H
#define COMPANION_LOOK_COLOUR_TEXT_H

#include "companion/base/error.h"

#include <chordlight/colour.h>

enum {
  COLOUR_TEXT_SIZE = sizeof "#rrggbb"
};

/// Reads a name such as "orange", or "#ff8000" or "#f80". Six digits may go without the "#".
bool colour_parse(const char* text, ChordlightRgb* colour, Error* error);

/// Writes a colour as "#ff8000".
void colour_describe(ChordlightRgb colour, char text[COLOUR_TEXT_SIZE]);

#endif
