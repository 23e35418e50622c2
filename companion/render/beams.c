// SPDX-License-Identifier: ISC

#include "companion/render/beams.h"

#include "companion/render/scenery.h"

#include <math.h>

static const double largest_radius = 11;

static const double pool_y = SCENERY_WALL_END_Y + 34;
static const double pool_flatness = 0.2;
static const double widest_pool = 85;

static const double spot_length = 560;
static const double spot_end_radius = 30;

// A beam that comes toward the audience grows by this share.
static const double perspective = 0.5;

/// A cone in the haze, from a lens to a far end.
typedef struct {
  double x, y;
  double radius;
  double near_opacity, far_opacity;
} Cone;

static double radius_of(const Lens* const lens)
{
  return fmin(lens->room * 0.4, largest_radius);
}

static void add_stop(cairo_pattern_t* const pattern, const double place, const ChordlightRgb colour,
                     const double opacity)
{
  cairo_pattern_add_color_stop_rgba(pattern, place, colour.red, colour.green, colour.blue, opacity);
}

static void fill_with(cairo_t* const cairo, cairo_pattern_t* const pattern)
{
  cairo_set_operator(cairo, CAIRO_OPERATOR_ADD);
  cairo_set_source(cairo, pattern);
  cairo_fill(cairo);
  cairo_pattern_destroy(pattern);
}

/// A narrow cone within the wide one makes the edge soft.
static void draw_cone(cairo_t* const cairo, const Lens* const lens, const Cone cone)
{
  static const double shares[] = {1, 0.6};
  const double length = hypot(cone.x - lens->x, cone.y - lens->y);
  cairo_save(cairo);
  cairo_translate(cairo, lens->x, lens->y);
  cairo_rotate(cairo, atan2(cone.y - lens->y, cone.x - lens->x));
  for (size_t i = 0; i < sizeof shares / sizeof *shares; ++i) {
    const double near = shares[i] * radius_of(lens) * 0.8;
    const double far = shares[i] * cone.radius;
    cairo_move_to(cairo, 0, -near);
    cairo_line_to(cairo, length, -far);
    cairo_line_to(cairo, length, far);
    cairo_line_to(cairo, 0, near);
    cairo_pattern_t* const haze = cairo_pattern_create_linear(0, 0, length, 0);
    add_stop(haze, 0, lens->colour, cone.near_opacity);
    add_stop(haze, 0.4, lens->colour, cone.far_opacity);
    add_stop(haze, 1, lens->colour, 0);
    fill_with(cairo, haze);
  }
  cairo_restore(cairo);
}

static void draw_glow(cairo_t* const cairo, const Lens* const lens, const double y,
                      const double radius, const double flatness)
{
  cairo_save(cairo);
  cairo_translate(cairo, lens->x, y);
  cairo_scale(cairo, radius, radius * flatness);
  cairo_arc(cairo, 0, 0, 1, 0, 2 * M_PI);
  cairo_pattern_t* const glow = cairo_pattern_create_radial(0, 0, 0, 0, 0, 1);
  add_stop(glow, 0, lens->colour, 0.55);
  add_stop(glow, 0.5, lens->colour, 0.3);
  add_stop(glow, 1, lens->colour, 0);
  fill_with(cairo, glow);
  cairo_restore(cairo);
}

void beams_draw_wash(cairo_t* const cairo, const Lens* const lens)
{
  const double radius = fmin(lens->room * 0.75, widest_pool);
  draw_cone(cairo, lens, (Cone){lens->x, pool_y, radius, 0.2, 0.07});
  draw_glow(cairo, lens, pool_y, radius, pool_flatness);
}

void beams_draw_spot(cairo_t* const cairo, const Lens* const lens, const Bearing bearing)
{
  const double pan = bearing.pan * M_PI / 180;
  const double tilt = bearing.tilt * M_PI / 180;
  const double nearness = 1 + perspective * sin(tilt) * cos(pan);
  const double length = spot_length * nearness;
  draw_cone(cairo, lens,
            (Cone){lens->x + length * sin(tilt) * sin(pan), lens->y - length * cos(tilt),
                   spot_end_radius * nearness * nearness, 0.45, 0.22});
}

void beams_draw_lens(cairo_t* const cairo, const Lens* const lens)
{
  const double radius = radius_of(lens);
  cairo_arc(cairo, lens->x, lens->y, radius * 1.25, 0, 2 * M_PI);
  cairo_set_source_rgb(cairo, 0.14, 0.145, 0.17);
  cairo_fill(cairo);
  cairo_arc(cairo, lens->x, lens->y, radius, 0, 2 * M_PI);
  cairo_set_source_rgb(cairo, lens->colour.red, lens->colour.green, lens->colour.blue);
  cairo_fill(cairo);
}
