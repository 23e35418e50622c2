// SPDX-License-Identifier: ISC

#ifndef COMPANION_RENDER_BEAMS_H
#define COMPANION_RENDER_BEAMS_H

// Lamps and their light in the haze, in the units of the scenery.

#include "companion/patch/readback.h"

#include <cairo.h>

/// One head of a lamp, as it is drawn.
typedef struct {
  double x, y;
  double room; ///< From its neighbour.
  ChordlightRgb colour;
} Lens;

/// Adds the cone of a lamp that hangs on the truss, and its pool on the floor.
void beams_draw_wash(cairo_t* cairo, const Lens* lens);

/// Adds the beam of a head that stands on the floor. At the middle of its tilt it points up, and
/// at the middle of its pan more tilt leans it toward the audience.
void beams_draw_spot(cairo_t* cairo, const Lens* lens, Bearing bearing);

/// Draws the lamp itself.
void beams_draw_lens(cairo_t* cairo, const Lens* lens);

#endif
