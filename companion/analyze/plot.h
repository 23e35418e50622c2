// SPDX-License-Identifier: ISC

#ifndef COMPANION_ANALYZE_PLOT_H
#define COMPANION_ANALYZE_PLOT_H

#include <chordlight/colour.h>

#include <cairo.h>

/// A part of a picture, in pixels.
typedef struct {
  int left, top, width, height;
} Panel;

/// A way to write text.
typedef struct {
  double size;
  ChordlightRgb colour;
  cairo_font_weight_t weight;
} Typeface;

/// The part of a text that stands at its place.
typedef enum {
  PLOT_START,
  PLOT_MIDDLE,
  PLOT_END
} PlotAnchor;

/// The type of ticks' labels.
extern const Typeface plot_label_type;

/// Returns a colour that is a share of the way from one to another.
ChordlightRgb plot_blend(ChordlightRgb from, ChordlightRgb to, float share);

/// Sets a pixel of an image surface. Mark the surface as dirty afterwards.
void plot_pixel(cairo_surface_t* image, int x, int y, ChordlightRgb colour);

/// Fills a rectangle with white at an opacity.
void plot_rule(cairo_t* cairo, Panel rule, double opacity);

/// Returns the width of a text.
double plot_text_width(cairo_t* cairo, const Typeface* type, const char* text);

/// Writes UTF-8 text whose capitals are centred on `y`.
void plot_text(cairo_t* cairo, const Typeface* type, double x, double y, PlotAnchor anchor,
               const char* text);

/// Writes a heading above a panel.
void plot_heading(cairo_t* cairo, const Panel* panel, const char* text);

/// Marks round times under a panel that spans `seconds`.
void plot_time_axis(cairo_t* cairo, const Panel* panel, double seconds);

#endif
