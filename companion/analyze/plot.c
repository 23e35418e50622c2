// SPDX-License-Identifier: ISC

#include "companion/analyze/plot.h"

#include "companion/analyze/duration.h"

#include <math.h>
#include <stddef.h>
#include <stdint.h>

enum {
  TICK_LENGTH = 5,
  LEAST_TICK_SPACING = 100
};

const Typeface plot_label_type = {13, {0.58F, 0.61F, 0.69F}, CAIRO_FONT_WEIGHT_NORMAL};
static const Typeface heading_type = {14, {0.82F, 0.84F, 0.9F}, CAIRO_FONT_WEIGHT_BOLD};

ChordlightRgb plot_blend(const ChordlightRgb from, const ChordlightRgb to, const float share)
{
  return (ChordlightRgb){from.red + share * (to.red - from.red),
                         from.green + share * (to.green - from.green),
                         from.blue + share * (to.blue - from.blue)};
}

static uint32_t byte_of(const float amount)
{
  return (uint32_t)lrintf(255 * fminf(fmaxf(amount, 0), 1));
}

void plot_pixel(cairo_surface_t* const image, const int x, const int y, const ChordlightRgb colour)
{
  void* const row = cairo_image_surface_get_data(image) + y * cairo_image_surface_get_stride(image);
  ((uint32_t*)row)[x] =
      byte_of(colour.red) << 16 | byte_of(colour.green) << 8 | byte_of(colour.blue);
}

void plot_rule(cairo_t* const cairo, const Panel rule, const double opacity)
{
  cairo_set_source_rgba(cairo, 1, 1, 1, opacity);
  cairo_rectangle(cairo, rule.left, rule.top, rule.width, rule.height);
  cairo_fill(cairo);
}

double plot_text_width(cairo_t* const cairo, const Typeface* const type, const char* const text)
{
  cairo_select_font_face(cairo, "sans-serif", CAIRO_FONT_SLANT_NORMAL, type->weight);
  cairo_set_font_size(cairo, type->size);
  cairo_text_extents_t extents;
  cairo_text_extents(cairo, text, &extents);
  return extents.x_advance;
}

void plot_text(cairo_t* const cairo, const Typeface* const type, const double x, const double y,
               const PlotAnchor anchor, const char* const text)
{
  const double start = x - plot_text_width(cairo, type, text) * anchor / PLOT_END;
  cairo_set_source_rgb(cairo, type->colour.red, type->colour.green, type->colour.blue);
  cairo_move_to(cairo, round(start), round(y + 0.36 * type->size));
  cairo_show_text(cairo, text);
}

void plot_heading(cairo_t* const cairo, const Panel* const panel, const char* const text)
{
  plot_text(cairo, &heading_type, panel->left, panel->top - 15, PLOT_START, text);
}

static double tick_seconds(const double least_seconds)
{
  static const double steps[] = {0.0001, 0.0002, 0.0005, 0.001, 0.002, 0.005, 0.01, 0.02,
                                 0.05,   0.1,    0.2,    0.5,   1,     2,     5,    10,
                                 15,     30,     60,     120,   300,   600,   900,  1800};
  for (size_t i = 0; i < sizeof steps / sizeof *steps; ++i) {
    if (steps[i] >= least_seconds) {
      return steps[i];
    }
  }
  return 3600 * ceil(least_seconds / 3600);
}

void plot_time_axis(cairo_t* const cairo, const Panel* const panel, const double seconds)
{
  const double step = tick_seconds(seconds * LEAST_TICK_SPACING / panel->width);
  const int decimals = step < 1 ? (int)ceil(-log10(step) - 0.1) : 0;
  const int bottom = panel->top + panel->height;
  for (int i = 0; i * step <= seconds; ++i) {
    const int x = panel->left + (int)((panel->width - 1) * i * step / seconds);
    plot_rule(cairo, (Panel){x, bottom, 1, TICK_LENGTH}, 0.45);
    plot_text(cairo, &plot_label_type, x, bottom + 17, PLOT_MIDDLE,
              duration_text(i * step, decimals).text);
  }
  plot_text(cairo, &plot_label_type, panel->left + panel->width / 2.0, bottom + 40, PLOT_MIDDLE,
            seconds < 3600 ? "Time (minutes:seconds)" : "Time (hours:minutes:seconds)");
}
