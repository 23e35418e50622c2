// SPDX-License-Identifier: ISC

// Draws pixels as the lamps that would show them. Every colour is a pixel's own.

#ifndef TOOLS_GALLERY_LAMPS_H
#define TOOLS_GALLERY_LAMPS_H

#include "tools/gallery/take.h"

#include <cairo.h>

/// Draws a strip or a matrix from its top left corner, with its LEDs `pitch` apart.
void lamps_draw_grid(cairo_t* cairo, const Still* still, double left, double top, double pitch);

/// Draws a ring round its centre, clockwise from the top.
void lamps_draw_ring(cairo_t* cairo, const Still* still, double x, double y, double radius);

/// Draws one par can's lens.
void lamps_draw_can(cairo_t* cairo, ChordlightRgb colour, double x, double y, double radius);

/// Draws a beam that rises from a can, leaning to the right by an angle in radians.
void lamps_draw_beam(cairo_t* cairo, ChordlightRgb colour, double x, double y, double lean);

/// Draws stills of a strip side by side, one pixel each, with the strip's start at the bottom.
void lamps_draw_film(cairo_t* cairo, const Still* stills, size_t count, double left, double top);

#endif
