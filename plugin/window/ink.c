// SPDX-License-Identifier: ISC

#include "plugin/window/ink.h"

#include <math.h>

const ChordlightRgb ink_night = {0.04F, 0.045F, 0.065F};
const ChordlightRgb ink_panel = {0.085F, 0.093F, 0.125F};
const ChordlightRgb ink_track = {0.19F, 0.205F, 0.26F};
const ChordlightRgb ink_faint = {0.48F, 0.51F, 0.6F};
const ChordlightRgb ink_label = {0.68F, 0.71F, 0.79F};
const ChordlightRgb ink_bright = {0.96F, 0.97F, 1};

void ink_use(cairo_t* const cairo, const ChordlightRgb colour, const double opacity)
{
  cairo_set_source_rgba(cairo, colour.red, colour.green, colour.blue, opacity);
}

void ink_stop(cairo_pattern_t* const gradient, const double offset, const ChordlightRgb colour,
              const double opacity)
{
  cairo_pattern_add_color_stop_rgba(gradient, offset, colour.red, colour.green, colour.blue,
                                    opacity);
}

void ink_fill_gradient(cairo_t* const cairo, cairo_pattern_t* const gradient)
{
  cairo_set_source(cairo, gradient);
  cairo_fill(cairo);
  cairo_pattern_destroy(gradient);
}

void ink_rounded(cairo_t* const cairo, const double x, const double y, const double width,
                 const double height, const double radius)
{
  cairo_new_sub_path(cairo);
  cairo_arc(cairo, x + width - radius, y + radius, radius, -M_PI_2, 0);
  cairo_arc(cairo, x + width - radius, y + height - radius, radius, 0, M_PI_2);
  cairo_arc(cairo, x + radius, y + height - radius, radius, M_PI_2, M_PI);
  cairo_arc(cairo, x + radius, y + radius, radius, M_PI, 3 * M_PI_2);
  cairo_close_path(cairo);
}

void ink_text(cairo_t* const cairo, const TextStyle style, const double x, const double y,
              const char* const text)
{
  cairo_select_font_face(cairo, "sans-serif", CAIRO_FONT_SLANT_NORMAL,
                         style.is_bold ? CAIRO_FONT_WEIGHT_BOLD : CAIRO_FONT_WEIGHT_NORMAL);
  cairo_set_font_size(cairo, style.size);
  cairo_text_extents_t extents;
  cairo_text_extents(cairo, text, &extents);
  cairo_move_to(cairo, x - extents.x_advance * style.alignment / 2, y + 0.36 * style.size);
  cairo_show_text(cairo, text);
  cairo_new_path(cairo);
}
