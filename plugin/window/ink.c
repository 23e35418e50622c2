// SPDX-License-Identifier: ISC

#include "plugin/window/ink.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

const ChordlightRgb ink_night = {0.04F, 0.045F, 0.065F};
const ChordlightRgb ink_panel = {0.085F, 0.093F, 0.125F};
const ChordlightRgb ink_track = {0.19F, 0.205F, 0.26F};
const ChordlightRgb ink_faint = {0.48F, 0.51F, 0.6F};
const ChordlightRgb ink_label = {0.68F, 0.71F, 0.79F};
const ChordlightRgb ink_bright = {0.96F, 0.97F, 1};
const ChordlightRgb ink_good = {0.29F, 0.87F, 0.5F};
const ChordlightRgb ink_warning = {0.98F, 0.75F, 0.14F};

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

// Also chooses the font.
static double measure(cairo_t* const cairo, const TextStyle style, const char* const text)
{
  cairo_select_font_face(cairo, "sans-serif", CAIRO_FONT_SLANT_NORMAL,
                         style.is_bold ? CAIRO_FONT_WEIGHT_BOLD : CAIRO_FONT_WEIGHT_NORMAL);
  cairo_set_font_size(cairo, style.size);
  cairo_text_extents_t extents;
  cairo_text_extents(cairo, text, &extents);
  return extents.x_advance;
}

void ink_text(cairo_t* const cairo, const TextStyle style, const double x, const double y,
              const char* const text)
{
  cairo_move_to(cairo, x - measure(cairo, style, text) * style.alignment / 2,
                y + 0.36 * style.size);
  cairo_show_text(cairo, text);
  cairo_new_path(cairo);
}

void ink_text_within(cairo_t* const cairo, const TextStyle style, const double x, const double y,
                     const double width, const char* const text)
{
  char cut[512];
  const char* shown = text;
  int length = (int)strnlen(text, sizeof cut - sizeof "…");
  while (length > 0 && measure(cairo, style, shown) > width) {
    do {
      --length;
    } while (length > 0 && (text[length] & 0xC0) == 0x80);
    snprintf(cut, sizeof cut, "%.*s…", length, text);
    shown = cut;
  }
  ink_text(cairo, style, x, y, shown);
}
