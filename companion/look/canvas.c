// SPDX-License-Identifier: ISC

#include "companion/look/canvas.h"

#include "companion/look/rgb.h"

#include <math.h>
#include <string.h>

void canvas_clear(const Canvas canvas)
{
  memset(canvas.pixels, 0, layout_pixel_count(canvas.layout) * sizeof *canvas.pixels);
}

void canvas_fill(const Canvas canvas, const ChordlightRgb colour)
{
  const size_t count = layout_pixel_count(canvas.layout);
  for (size_t i = 0; i < count; ++i) {
    canvas.pixels[i] = colour;
  }
}

void canvas_dim(const Canvas canvas, const float gain)
{
  const size_t count = layout_pixel_count(canvas.layout);
  for (size_t i = 0; i < count; ++i) {
    canvas.pixels[i] = rgb_scale(canvas.pixels[i], gain);
  }
}

void canvas_add(const Canvas canvas, const ChordlightRgb* const pixels, const float gain)
{
  const size_t count = layout_pixel_count(canvas.layout);
  for (size_t i = 0; i < count; ++i) {
    canvas.pixels[i] = rgb_add(canvas.pixels[i], rgb_scale(pixels[i], gain));
  }
}

void canvas_reverse(const Canvas canvas)
{
  for (size_t y = 0; y < canvas.layout.height; ++y) {
    ChordlightRgb* left = canvas_row(canvas, y).pixels;
    for (ChordlightRgb* right = left + canvas.layout.width - 1; left < right; ++left, --right) {
      const ChordlightRgb swapped = *left;
      *left = *right;
      *right = swapped;
    }
  }
}

void canvas_unfold(const Canvas canvas)
{
  const size_t width = canvas.layout.width;
  const size_t half = (width + 1) / 2;
  for (size_t y = canvas.layout.height; y-- > 0;) {
    ChordlightRgb* const row = canvas_row(canvas, y).pixels;
    memmove(row + width - half, canvas.pixels + y * half, half * sizeof *row);
    for (size_t x = 0; x < width - half; ++x) {
      row[x] = row[width - 1 - x];
    }
  }
}

size_t canvas_block_count(const Canvas canvas, const float wanted)
{
  // Blocks of one and of two pixels side by side would limp.
  const float width = (float)canvas.layout.width;
  const float count = greater(2 * roundf(wanted / 2), 2);
  return (size_t)(width < 2 * count ? width : count);
}

static int column_at(const Canvas canvas, const float x)
{
  return (int)lesser(greater(x, 0), (float)canvas.layout.width);
}

static void add_edge(const Canvas canvas, const int begin, const int end, const Band band,
                     const ChordlightRgb colour)
{
  const float slope = 1 / band.softness;
  for (int x = begin; x < end; ++x) {
    const float centre = (float)x + 0.5F;
    const float cover =
        ease((centre - band.from) * slope + 0.5F) - ease((centre - band.to) * slope + 0.5F);
    canvas.pixels[x] = rgb_add(canvas.pixels[x], rgb_scale(colour, cover));
  }
}

static void add_straight_band(const Canvas canvas, const Band band, const ChordlightRgb colour)
{
  const float half = band.softness / 2;
  const int begin = column_at(canvas, band.from - half);
  const int end = column_at(canvas, band.to + half + 1);
  const int full_begin = column_at(canvas, band.from + half + 1);
  const int full_end = column_at(canvas, greater(band.to - half, (float)full_begin));
  add_edge(canvas, begin, full_begin, band, colour);
  for (int x = full_begin; x < full_end; ++x) {
    canvas.pixels[x] = rgb_add(canvas.pixels[x], colour);
  }
  add_edge(canvas, full_end, end, band, colour);
}

void canvas_add_band(const Canvas canvas, const Band band, const ChordlightRgb colour)
{
  if (canvas.layout.shape != LAYOUT_RING) {
    add_straight_band(canvas, band, colour);
    return;
  }
  const float length = (float)canvas.layout.width;
  const float first_turn = -floorf(band.from / length) - 2;
  for (int i = 0; i < 4; ++i) {
    const float shift = (first_turn + (float)i) * length;
    add_straight_band(canvas, (Band){band.from + shift, band.to + shift, band.softness}, colour);
  }
}

void canvas_repeat_row(const Canvas canvas)
{
  const size_t row_bytes = canvas.layout.width * sizeof *canvas.pixels;
  for (size_t y = 1; y < canvas.layout.height; ++y) {
    memcpy(canvas_row(canvas, y).pixels, canvas.pixels, row_bytes);
  }
}

// Averaging would let a narrow note fade to nothing on a few lamps.
ChordlightRgb canvas_merge(const ChordlightRgb* const corner, const ptrdiff_t stride,
                           const size_t width, const size_t height, const float vividness)
{
  ChordlightRgb sum = {0, 0, 0};
  float top = 0;
  for (size_t y = 0; y < height; ++y) {
    for (size_t x = 0; x < width; ++x) {
      const ChordlightRgb pixel = corner[(ptrdiff_t)y * stride + (ptrdiff_t)x];
      const float brightness = rgb_brightness(pixel);
      sum = rgb_add(sum, rgb_scale(pixel, brightness * brightness));
      top = greater(top, brightness);
    }
  }
  return rgb_at_brightness(rgb_vivid(sum, vividness), top);
}

void canvas_shrink(const Canvas large, const Canvas small, const float vividness)
{
  const size_t across = large.layout.width / small.layout.width;
  const size_t down = large.layout.height / small.layout.height;
  for (size_t y = 0; y < small.layout.height; ++y) {
    const ChordlightRgb* const from = canvas_row(large, y * down).pixels;
    ChordlightRgb* const to = canvas_row(small, y).pixels;
    for (size_t x = 0; x < small.layout.width; ++x) {
      to[x] =
          canvas_merge(from + x * across, (ptrdiff_t)large.layout.width, across, down, vividness);
    }
  }
}
