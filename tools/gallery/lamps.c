// SPDX-License-Identifier: ISC

#include "tools/gallery/lamps.h"

#include <math.h>

// An LED that is off still shows.
static const ChordlightRgb unlit = {0.1F, 0.105F, 0.135F};

static void add_stop(cairo_pattern_t* const gradient, const double offset,
                     const ChordlightRgb colour, const double opacity)
{
  cairo_pattern_add_color_stop_rgba(gradient, offset, colour.red, colour.green, colour.blue,
                                    opacity);
}

// Adds light to the path, or through a mask, fading from a point out to a radius.
static void add_glow(cairo_t* const cairo, const ChordlightRgb colour, const double x,
                     const double y, const double radius, const double strength,
                     cairo_pattern_t* const mask)
{
  cairo_pattern_t* const gradient = cairo_pattern_create_radial(x, y, 0, x, y, radius);
  for (int i = 0; i <= 8; ++i) {
    add_stop(gradient, i / 8.0, colour, strength * pow(1 - i / 8.0, 2));
  }
  cairo_save(cairo);
  cairo_set_operator(cairo, CAIRO_OPERATOR_ADD);
  cairo_set_source(cairo, gradient);
  if (mask) {
    cairo_mask(cairo, mask);
  } else {
    cairo_fill(cairo);
  }
  cairo_restore(cairo);
  cairo_pattern_destroy(gradient);
}

static void draw_halo(cairo_t* const cairo, const ChordlightRgb colour, const double x,
                      const double y, const double radius, const double strength)
{
  cairo_arc(cairo, x, y, radius, 0, 2 * M_PI);
  add_glow(cairo, colour, x, y, radius, strength, NULL);
}

static void draw_led(cairo_t* const cairo, const ChordlightRgb colour, const double x,
                     const double y, const double radius)
{
  const float dark = 1 - fmaxf(colour.red, fmaxf(colour.green, colour.blue));
  const float rest = dark * dark;
  cairo_set_source_rgb(cairo, colour.red + rest * unlit.red, colour.green + rest * unlit.green,
                       colour.blue + rest * unlit.blue);
  cairo_arc(cairo, x, y, radius, 0, 2 * M_PI);
  cairo_fill(cairo);
}

void lamps_draw_grid(cairo_t* const cairo, const Still* const still, const double left,
                     const double top, const double pitch)
{
  const Layout layout = still->layout;
  const double strength = layout.height > 1 ? 0.13 : 0.3;
  for (int pass = 0; pass < 2; ++pass) {
    for (size_t i = 0; i < layout_pixel_count(layout); ++i) {
      const size_t row = i / layout.width;
      const double x = left + ((double)(i % layout.width) + 0.5) * pitch;
      const double y = top + ((double)row + 0.5) * pitch;
      if (pass == 0) {
        draw_halo(cairo, still->pixels[i], x, y, 2.8 * pitch, strength);
      } else {
        draw_led(cairo, still->pixels[i], x, y, 0.39 * pitch);
      }
    }
  }
}

void lamps_draw_ring(cairo_t* const cairo, const Still* const still, const double x, const double y,
                     const double radius)
{
  const double step = 2 * M_PI / (double)still->layout.width;
  for (int pass = 0; pass < 2; ++pass) {
    for (size_t i = 0; i < still->layout.width; ++i) {
      const double led_x = x + radius * sin((double)i * step);
      const double led_y = y - radius * cos((double)i * step);
      if (pass == 0) {
        draw_halo(cairo, still->pixels[i], led_x, led_y, 2.8 * step * radius, 0.3);
      } else {
        draw_led(cairo, still->pixels[i], led_x, led_y, 0.37 * step * radius);
      }
    }
  }
}

void lamps_draw_can(cairo_t* const cairo, const ChordlightRgb colour, const double x,
                    const double y, const double radius)
{
  cairo_set_source_rgb(cairo, 0.02, 0.02, 0.03);
  cairo_arc(cairo, x, y, 1.2 * radius, 0, 2 * M_PI);
  cairo_fill_preserve(cairo);
  cairo_set_source_rgb(cairo, 0.2, 0.21, 0.26);
  cairo_set_line_width(cairo, 1.5);
  cairo_stroke(cairo);
  draw_halo(cairo, colour, x, y, 2.6 * radius, 0.7);
  draw_led(cairo, colour, x, y, 0.28 * radius);
  for (int i = 0; i < 6; ++i) {
    draw_led(cairo, colour, x + 0.68 * radius * cos(i * M_PI / 3),
             y + 0.68 * radius * sin(i * M_PI / 3), 0.28 * radius);
  }
}

void lamps_draw_beam(cairo_t* const cairo, const ChordlightRgb colour, const double x,
                     const double y, const double lean)
{
  const double length = 640;
  const int layer_count = 32;
  // Wedges of growing width make a mask with soft sides.
  cairo_push_group_with_content(cairo, CAIRO_CONTENT_ALPHA);
  cairo_set_operator(cairo, CAIRO_OPERATOR_ADD);
  cairo_set_source_rgba(cairo, 0, 0, 0, 1.0 / layer_count);
  for (int i = 1; i <= layer_count; ++i) {
    const double spread = 0.08 + 0.2 * i / layer_count;
    cairo_move_to(cairo, x, y);
    cairo_arc(cairo, x, y, length, lean - M_PI_2 - spread, lean - M_PI_2 + spread);
    cairo_fill(cairo);
  }
  cairo_pattern_t* const mask = cairo_pop_group(cairo);
  add_glow(cairo, colour, x, y, length, 0.7, mask);
  cairo_pattern_destroy(mask);
}

void lamps_draw_film(cairo_t* const cairo, const Still* const stills, const size_t count,
                     const double left, const double top)
{
  for (size_t x = 0; x < count; ++x) {
    const size_t length = stills[x].layout.width;
    for (size_t i = 0; i < length; ++i) {
      const ChordlightRgb colour = stills[x].pixels[i];
      cairo_set_source_rgb(cairo, colour.red, colour.green, colour.blue);
      cairo_rectangle(cairo, left + (double)x, top + (double)(length - 1 - i), 1, 1);
      cairo_fill(cairo);
    }
  }
}
