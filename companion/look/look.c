// SPDX-License-Identifier: ISC

#include "companion/look/look.h"

#include "companion/look/painter.h"
#include "companion/look/rgb.h"

#include <stdlib.h>
#include <string.h>

// A layout is painted at least this fine, so that no note can fall between two pixels.
static const size_t least_line_pixels = 48;
static const size_t least_matrix_side = 16;

struct Look {
  const LookPainter* painter;
  void* state;
  Layout layout;
  Canvas fine; ///< Has no pixels if the layout is fine enough itself.
  Music music;
};

static size_t refine(const size_t count, const size_t least)
{
  return count * ((least + count - 1) / count);
}

static Layout fine_layout(const Layout layout)
{
  if (layout.height == 1) {
    return (Layout){layout.shape, refine(layout.width, least_line_pixels), 1};
  }
  return (Layout){layout.shape, refine(layout.width, least_matrix_side),
                  refine(layout.height, least_matrix_side)};
}

Look* look_new(const LookType* const type, Layout layout)
{
  Look* const look = calloc(1, sizeof *look);
  if (!look) {
    return NULL;
  }
  // A single column has the same pixels in the same order as a strip.
  if (layout.shape == LAYOUT_MATRIX && (layout.width == 1 || layout.height == 1)) {
    layout = (Layout){LAYOUT_STRIP, layout_pixel_count(layout), 1};
  }
  look->painter = type->painter;
  look->layout = layout;
  look->state = calloc(1, type->painter->state_size);
  look->fine.layout = type->painter->paints_lamps ? layout : fine_layout(layout);

  const size_t fine_count = layout_pixel_count(look->fine.layout);
  const bool needs_fine = fine_count > layout_pixel_count(layout);
  look->fine.pixels = needs_fine ? calloc(fine_count, sizeof(ChordlightRgb)) : NULL;
  if (!look->state || (needs_fine && !look->fine.pixels)) {
    look_free(look);
    return NULL;
  }
  return look;
}

void look_free(Look* const look)
{
  if (look) {
    free(look->fine.pixels);
    free(look->state);
    free(look);
  }
}

static void clear(const Canvas canvas)
{
  memset(canvas.pixels, 0, layout_pixel_count(canvas.layout) * sizeof *canvas.pixels);
}

// Where lights add up past 1, all three components come down together, which keeps the hue.
static void finish(const Canvas canvas, const float gain)
{
  const size_t count = layout_pixel_count(canvas.layout);
  for (size_t i = 0; i < count; ++i) {
    const ChordlightRgb pixel = canvas.pixels[i];
    const ChordlightRgb fitted = rgb_scale(pixel, gain / greater(rgb_brightness(pixel), 1));
    canvas.pixels[i] =
        (ChordlightRgb){clamp_unit(fitted.red), clamp_unit(fitted.green), clamp_unit(fitted.blue)};
  }
}

static void paint(Look* const look, const Canvas canvas)
{
  const Canvas surface = look->fine.pixels ? look->fine : canvas;
  clear(surface);
  look->painter->paint(look->state, &look->music, surface);
  if (look->fine.pixels) {
    canvas_shrink(surface, canvas);
  }
  finish(canvas, look->music.brightness);
}

void look_render(Look* const look, const ChordlightFrame* const frame, const float pulse_depth,
                 const float elapsed_seconds, ChordlightRgb* const pixels)
{
  const Canvas canvas = {look->layout, pixels};
  const bool was_lit = look->music.brightness > 0;
  music_follow(&look->music, frame, pulse_depth, elapsed_seconds);
  if (look->music.brightness > 0) {
    paint(look, canvas);
    return;
  }
  if (was_lit) {
    memset(look->state, 0, look->painter->state_size);
  }
  clear(canvas);
}
