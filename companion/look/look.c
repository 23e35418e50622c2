// SPDX-License-Identifier: ISC

#include "companion/look/look.h"

#include "companion/look/painter.h"
#include "companion/look/rgb.h"
#include "companion/look/styling.h"

#include <stdlib.h>
#include <string.h>

// A layout is painted at least this fine, so that no note can fall between two pixels.
static const size_t least_line_pixels = 48;
static const size_t least_matrix_side = 16;

// Both sides of a matrix grow alike, so that circles stay round, unless that takes more than this.
static const size_t most_fine_pixels = 4096;

struct Look {
  const LookType* type;
  void* state;
  Styling styling;
  Canvas canvas;
  Canvas fine; ///< Has no pixels if the layout is fine enough itself.
  bool is_lit;
};

static size_t factor_to_reach(const size_t count, const size_t least)
{
  return (least + count - 1) / count;
}

static Layout fine_layout(const Layout layout)
{
  if (layout.height == 1) {
    return (Layout){layout.shape, layout.width * factor_to_reach(layout.width, least_line_pixels),
                    1};
  }
  const size_t across = factor_to_reach(layout.width, least_matrix_side);
  const size_t down = factor_to_reach(layout.height, least_matrix_side);
  const size_t both = across > down ? across : down;
  const bool keeps_shape = both * both * layout_pixel_count(layout) <= most_fine_pixels;
  return (Layout){layout.shape, layout.width * (keeps_shape ? both : across),
                  layout.height * (keeps_shape ? both : down)};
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
  look->type = type;
  look->canvas = (Canvas){layout, calloc(layout_pixel_count(layout), sizeof(ChordlightRgb))};
  look->state = calloc(1, type->painter->state_size + 1);
  look->fine.layout = type->painter->paints_lamps ? layout : fine_layout(layout);

  const size_t fine_count = layout_pixel_count(look->fine.layout);
  const bool needs_fine = fine_count > layout_pixel_count(layout);
  look->fine.pixels = needs_fine ? calloc(fine_count, sizeof(ChordlightRgb)) : NULL;
  if (!look->state || !look->canvas.pixels || (needs_fine && !look->fine.pixels)) {
    look_free(look);
    return NULL;
  }
  return look;
}

void look_free(Look* const look)
{
  if (look) {
    free(look->fine.pixels);
    free(look->canvas.pixels);
    free(look->state);
    free(look);
  }
}

// NaN is not. This has no branch, and each colour its own result, so that the loop is vector code.
static int is_unit(const float value)
{
  return (value >= 0) & (value <= 1);
}

static bool is_in_range(const Canvas canvas)
{
  const size_t count = layout_pixel_count(canvas.layout);
  int red = 1;
  int green = 1;
  int blue = 1;
  for (size_t i = 0; i < count; ++i) {
    red &= is_unit(canvas.pixels[i].red);
    green &= is_unit(canvas.pixels[i].green);
    blue &= is_unit(canvas.pixels[i].blue);
  }
  return red & green & blue;
}

// Where lights add up past 1, all three components come down together, which keeps the hue.
static void finish(const Canvas canvas, const float gain)
{
  if (gain <= 1 && is_in_range(canvas)) {
    canvas_dim(canvas, gain);
    return;
  }
  const size_t count = layout_pixel_count(canvas.layout);
  for (size_t i = 0; i < count; ++i) {
    const ChordlightRgb pixel = canvas.pixels[i];
    const ChordlightRgb fitted = rgb_scale(pixel, gain / greater(rgb_brightness(pixel), 1));
    canvas.pixels[i] =
        (ChordlightRgb){clamp_unit(fitted.red), clamp_unit(fitted.green), clamp_unit(fitted.blue)};
  }
}

static void paint_in_direction(const Look* const look, const Music* const music,
                               const Canvas canvas)
{
  const Direction direction =
      look_type_uses(look->type, PARAMETER_DIRECTION) ? music->style->direction : DIRECTION_FORWARD;
  const bool is_folded = direction_is_folded(direction);
  Canvas part = canvas;
  if (is_folded) {
    part.layout.width = (canvas.layout.width + 1) / 2;
    part.layout.shape = canvas.layout.shape == LAYOUT_RING ? LAYOUT_STRIP : canvas.layout.shape;
  }
  canvas_clear(part);
  look->type->painter->paint(look->state, music, part);
  if (direction == DIRECTION_BACKWARD || direction == DIRECTION_INWARD) {
    canvas_reverse(part);
  }
  if (is_folded) {
    canvas_unfold(canvas);
  }
}

void look_paint(Look* const look, const Music* const music, const Style* const style)
{
  const LookPainter* const painter = look->type->painter;
  const float brightness = painter->ignores_music ? 1 : music->brightness;
  if (brightness > 0) {
    const Music styled = styling_apply(&look->styling, music, style);
    paint_in_direction(look, &styled, look->fine.pixels ? look->fine : look->canvas);
    if (look->fine.pixels) {
      canvas_shrink(look->fine, look->canvas, styled.vividness);
    }
    finish(look->canvas, brightness);
  } else if (look->is_lit) {
    memset(look->state, 0, painter->state_size);
    look->styling = (Styling){0};
    canvas_clear(look->canvas);
  }
  look->is_lit = brightness > 0;
}

const ChordlightRgb* look_pixels(const Look* const look)
{
  return look->canvas.pixels;
}
