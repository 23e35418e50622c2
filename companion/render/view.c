// SPDX-License-Identifier: ISC

#include "companion/render/view.h"

#include "companion/analyze/duration.h"
#include "companion/analyze/plot.h"
#include "companion/look/rgb.h"
#include "companion/render/beams.h"
#include "companion/render/scenery.h"

#include <math.h>
#include <stdlib.h>

enum {
  MAX_SIDE = 1024, ///< Of the pixels that are drawn of one fixture.
  GLOW_WIDTH = 64, ///< Of the small picture that is enlarged for the glow.
};

static const Typeface name_type = {13, {0.5F, 0.53F, 0.6F}, CAIRO_FONT_WEIGHT_NORMAL};
static const double name_distance = 12;

// An LED that is off can still be seen.
static const ChordlightRgb dark_led = {0.075F, 0.08F, 0.1F};

// In the picture's pixels: LEDs that stand closer than this run together.
static const double least_led_pitch = 7;
static const double led_gap_share = 0.2;

static const double glow_opacity = 0.45;

struct StageView {
  const Rig* rig;
  double scale;
  ChordlightRgb* pixels; ///< Room for the largest fixture.
  cairo_surface_t* backdrop;
  cairo_surface_t* image;
  cairo_surface_t* glow;
  Prop props[];
};

static cairo_t* begin(const StageView* const view, cairo_surface_t* const surface)
{
  cairo_t* const cairo = cairo_create(surface);
  cairo_scale(cairo, view->scale, view->scale);
  return cairo;
}

static void draw_name(cairo_t* const cairo, const Fixture* const fixture, const Prop* const prop)
{
  const cairo_matrix_t* const frame = &prop->frame;
  const double lamp_distance = prop->mount == MOUNT_TRUSS ? -24 : 26;
  const double y =
      frame->y0 + (prop->mount == MOUNT_WALL ? frame->yy + name_distance : lamp_distance);
  if (plot_text_width(cairo, &name_type, fixture->name) < fmax(frame->xx, 50)) {
    plot_text(cairo, &name_type, frame->x0 + frame->xx / 2, y, PLOT_MIDDLE, fixture->name);
  }
}

static void draw_backdrop(const StageView* const view)
{
  cairo_t* const cairo = begin(view, view->backdrop);
  cairo_set_source_rgb(cairo, 0.02, 0.022, 0.035);
  cairo_paint(cairo);
  plot_rule(cairo, (Panel){0, SCENERY_WALL_END_Y, SCENERY_WIDTH, SCENERY_HEIGHT}, 0.025);
  bool has_truss = false;
  for (size_t i = 0; i < view->rig->fixture_count; ++i) {
    const Prop* const prop = &view->props[i];
    has_truss = has_truss || prop->mount == MOUNT_TRUSS;
    if (prop->mount != MOUNT_NONE && (prop->mount != MOUNT_WALL || !prop->is_crowded)) {
      draw_name(cairo, &view->rig->fixtures[i], prop);
    }
  }
  if (has_truss) {
    plot_rule(cairo, (Panel){0, SCENERY_TRUSS_Y - 14, SCENERY_WIDTH, 4}, 0.12);
  }
  cairo_destroy(cairo);
}

StageView* view_new(const Rig* const rig, const int width)
{
  StageView* const view = calloc(1, sizeof(StageView) + rig->fixture_count * sizeof(Prop));
  if (!view) {
    return NULL;
  }
  size_t most = 1;
  for (size_t i = 0; i < rig->fixture_count; ++i) {
    const size_t count = layout_pixel_count(rig->fixtures[i].layout);
    most = count > most ? count : most;
  }
  const int height = width * SCENERY_HEIGHT / SCENERY_WIDTH;
  view->rig = rig;
  view->scale = (double)width / SCENERY_WIDTH;
  view->pixels = malloc(most * sizeof(ChordlightRgb));
  view->backdrop = cairo_image_surface_create(CAIRO_FORMAT_RGB24, width, height);
  view->image = cairo_image_surface_create(CAIRO_FORMAT_RGB24, width, height);
  view->glow = cairo_image_surface_create(CAIRO_FORMAT_RGB24, GLOW_WIDTH,
                                          GLOW_WIDTH * SCENERY_HEIGHT / SCENERY_WIDTH);
  if (!view->pixels) {
    view_free(view);
    return NULL;
  }
  scenery_place(rig, view->props);
  draw_backdrop(view);
  return view;
}

void view_free(StageView* const view)
{
  if (view) {
    cairo_surface_destroy(view->glow);
    cairo_surface_destroy(view->image);
    cairo_surface_destroy(view->backdrop);
    free(view->pixels);
    free(view);
  }
}

/// A pixel without an LED is negative.
static void read_fixture(const StageView* const view, const Fixture* const fixture,
                         const uint8_t* const channels)
{
  for (size_t i = 0; fixture->map && i < layout_pixel_count(fixture->layout); ++i) {
    view->pixels[i] = (ChordlightRgb){-1, -1, -1};
  }
  readback_pixels(fixture, channels, view->pixels);
}

static ChordlightRgb led_colour(const ChordlightRgb pixel)
{
  return rgb_add(pixel, rgb_scale(dark_led, 1 - rgb_brightness(pixel)));
}

static void draw_ring(cairo_t* const cairo, const StageView* const view, const size_t count,
                      const cairo_matrix_t* const frame)
{
  const size_t dots = count < MAX_SIDE / 4 ? count : MAX_SIDE / 4;
  const double dot = frame->xx * fmin(fmax(1.1 / (double)dots, 0.012), 0.07);
  const double radius = frame->xx / 2 - dot;
  for (size_t i = 0; i < dots; ++i) {
    const double angle = 2 * M_PI * (double)i / (double)dots;
    const ChordlightRgb colour = led_colour(view->pixels[i * count / dots]);
    cairo_set_source_rgb(cairo, colour.red, colour.green, colour.blue);
    cairo_arc(cairo, frame->x0 + frame->xx / 2 + radius * sin(angle),
              frame->y0 + frame->yy / 2 - radius * cos(angle), dot, 0, 2 * M_PI);
    cairo_fill(cairo);
  }
}

/// Darkens the space between LEDs that stand far enough apart, in the unit square.
static void part_leds(cairo_t* const cairo, const Layout layout)
{
  for (int is_down = 0; is_down < 2; ++is_down) {
    const size_t count = is_down ? layout.height : layout.width;
    const double pitch = 1 / (double)count;
    double x = is_down ? 0 : pitch;
    double y = is_down ? pitch : 0;
    cairo_user_to_device_distance(cairo, &x, &y);
    for (size_t i = 1; hypot(x, y) >= least_led_pitch && i < count; ++i) {
      const double start = pitch * ((double)i - led_gap_share / 2);
      const double gap = pitch * led_gap_share;
      cairo_rectangle(cairo, is_down ? 0 : start, is_down ? start : 0, is_down ? 1 : gap,
                      is_down ? gap : 1);
    }
    cairo_set_source_rgba(cairo, 0, 0, 0, 0.7);
    cairo_fill(cairo);
  }
}

static void draw_grid(cairo_t* const cairo, const StageView* const view, const Layout layout,
                      const cairo_matrix_t* const frame)
{
  const size_t width = layout.width < MAX_SIDE ? layout.width : MAX_SIDE;
  const size_t height = layout.height < MAX_SIDE ? layout.height : MAX_SIDE;
  cairo_surface_t* const grid =
      cairo_image_surface_create(CAIRO_FORMAT_RGB24, (int)width, (int)height);
  for (size_t y = 0; !cairo_surface_status(grid) && y < height; ++y) {
    const ChordlightRgb* const row = view->pixels + y * layout.height / height * layout.width;
    for (size_t x = 0; x < width; ++x) {
      plot_pixel(grid, (int)x, (int)y, led_colour(row[x * layout.width / width]));
    }
  }
  cairo_surface_mark_dirty(grid);

  cairo_save(cairo);
  cairo_transform(cairo, frame);
  cairo_rectangle(cairo, 0, 0, 1, 1);
  cairo_save(cairo);
  cairo_scale(cairo, 1 / (double)width, 1 / (double)height);
  cairo_set_source_surface(cairo, grid, 0, 0);
  cairo_pattern_set_filter(cairo_get_source(cairo), CAIRO_FILTER_NEAREST);
  cairo_pattern_set_extend(cairo_get_source(cairo), CAIRO_EXTEND_PAD);
  cairo_fill(cairo);
  cairo_restore(cairo);
  part_leds(cairo, layout);
  cairo_restore(cairo);
  cairo_surface_destroy(grid);
}

static void draw_lamps(cairo_t* const cairo, const StageView* const view,
                       const Fixture* const fixture, const Prop* const prop,
                       const uint8_t* const channels)
{
  const size_t count = fixture->layout.width;
  const double room = prop->frame.xx / (double)count;
  for (size_t head = 0; head < count; ++head) {
    const size_t index = fixture_layout_index(fixture, head);
    const Lens lens = {prop->frame.x0 + room * ((double)index + 0.5), prop->frame.y0, room,
                       view->pixels[index]};
    if (!prop->is_crowded && prop->mount == MOUNT_TRUSS) {
      beams_draw_wash(cairo, &lens);
    } else if (!prop->is_crowded) {
      beams_draw_spot(cairo, &lens, readback_bearing(fixture, channels, head));
    }
    beams_draw_lens(cairo, &lens);
  }
}

static void draw_mount(cairo_t* const cairo, const StageView* const view,
                       const OutputSlot* const slots, const Mount mount)
{
  for (size_t i = 0; i < view->rig->fixture_count; ++i) {
    const Fixture* const fixture = &view->rig->fixtures[i];
    const Prop* const prop = &view->props[i];
    if (prop->mount != mount) {
      continue;
    }
    read_fixture(view, fixture, slots[fixture->output].channels);
    if (mount != MOUNT_WALL) {
      draw_lamps(cairo, view, fixture, prop, slots[fixture->output].channels);
    } else if (fixture->layout.shape == LAYOUT_RING) {
      draw_ring(cairo, view, fixture->layout.width, &prop->frame);
    } else {
      draw_grid(cairo, view, fixture->layout, &prop->frame);
    }
  }
}

/// Spreads the light of what has been drawn, by making it small and large again.
static void add_glow(cairo_t* const cairo, const StageView* const view)
{
  const double shrink = (double)GLOW_WIDTH / cairo_image_surface_get_width(view->image);
  cairo_t* const small = cairo_create(view->glow);
  cairo_scale(small, shrink, shrink);
  cairo_set_source_surface(small, view->image, 0, 0);
  cairo_paint(small);
  cairo_destroy(small);

  cairo_save(cairo);
  cairo_scale(cairo, (double)SCENERY_WIDTH / GLOW_WIDTH, (double)SCENERY_WIDTH / GLOW_WIDTH);
  cairo_set_source_surface(cairo, view->glow, 0, 0);
  cairo_pattern_set_filter(cairo_get_source(cairo), CAIRO_FILTER_BILINEAR);
  cairo_pattern_set_extend(cairo_get_source(cairo), CAIRO_EXTEND_PAD);
  cairo_set_operator(cairo, CAIRO_OPERATOR_SCREEN);
  cairo_paint_with_alpha(cairo, glow_opacity);
  cairo_restore(cairo);
}

cairo_surface_t* view_draw(StageView* const view, const OutputSlot* const slots,
                           const double seconds)
{
  cairo_t* const cairo = cairo_create(view->image);
  cairo_set_source_surface(cairo, view->backdrop, 0, 0);
  cairo_paint(cairo);
  cairo_scale(cairo, view->scale, view->scale);

  draw_mount(cairo, view, slots, MOUNT_WALL);
  add_glow(cairo, view);
  draw_mount(cairo, view, slots, MOUNT_TRUSS);
  draw_mount(cairo, view, slots, MOUNT_FLOOR);
  plot_text(cairo, &name_type, SCENERY_WIDTH - 10, SCENERY_HEIGHT - 14, PLOT_END,
            duration_text(floor(seconds), 0).text);

  const bool ok = !cairo_status(cairo);
  cairo_destroy(cairo);
  return ok ? view->image : NULL;
}
