// SPDX-License-Identifier: ISC

#ifndef PLUGIN_WINDOW_INK_H
#define PLUGIN_WINDOW_INK_H

#include <chordlight/colour.h>

#include <cairo.h>
#include <stdbool.h>

// The window's own colours. They are nearly grey, as hue is for the notes.
extern const ChordlightRgb ink_night, ink_panel, ink_track, ink_faint, ink_label, ink_bright;

// But for these, which tell how the companion is.
extern const ChordlightRgb ink_good, ink_warning;

typedef enum {
  ALIGN_LEFT,
  ALIGN_CENTRE,
  ALIGN_RIGHT
} Alignment;

typedef struct {
  double size;
  Alignment alignment;
  bool is_bold;
} TextStyle;

/// Paints in a colour from now on.
void ink_use(cairo_t* cairo, ChordlightRgb colour, double opacity);

/// Adds a colour to a gradient.
void ink_stop(cairo_pattern_t* gradient, double offset, ChordlightRgb colour, double opacity);

/// Fills the path with a gradient, and frees the gradient.
void ink_fill_gradient(cairo_t* cairo, cairo_pattern_t* gradient);

/// Adds a rectangle with round corners to the path.
void ink_rounded(cairo_t* cairo, double x, double y, double width, double height, double radius);

/// Writes one line, with the middle of its capitals at `y`.
void ink_text(cairo_t* cairo, TextStyle style, double x, double y, const char* text);

/// Likewise, but cuts UTF-8 that is wider than some width, and ends it with an ellipsis.
void ink_text_within(cairo_t* cairo, TextStyle style, double x, double y, double width,
                     const char* text);

#endif
