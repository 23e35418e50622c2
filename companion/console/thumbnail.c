// SPDX-License-Identifier: ISC

#include "companion/console/thumbnail.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum {
  MAX_SIDE = 512, ///< More would be finer than a phone's screen.
  DIGITS_PER_PIXEL = 6,
};

static const char* const shape_names[] = {
    [LAYOUT_STRIP] = "strip",
    [LAYOUT_RING] = "ring",
    [LAYOUT_MATRIX] = "matrix",
    [LAYOUT_GROUP] = "group",
};

Layout thumbnail_layout(const Layout layout, const size_t max_pixels)
{
  Layout small = layout;
  while (layout_pixel_count(small) > max_pixels || small.width > MAX_SIDE ||
         small.height > MAX_SIDE) {
    small.width = (small.width + 1) / 2;
    small.height = (small.height + 1) / 2;
  }
  return small;
}

static float sum_of(const ChordlightRgb colour)
{
  return colour.red + colour.green + colour.blue;
}

static ChordlightRgb brightest(const Layout layout, const ChordlightRgb* const pixels,
                               const Layout small, const size_t index)
{
  const size_t column = index % small.width;
  const size_t row = index / small.width;
  const size_t left = column * layout.width / small.width;
  const size_t right = (column + 1) * layout.width / small.width;
  const size_t top = row * layout.height / small.height;
  const size_t bottom = (row + 1) * layout.height / small.height;

  ChordlightRgb best = {0, 0, 0};
  for (size_t y = top; y < bottom; ++y) {
    for (size_t x = left; x < right; ++x) {
      const ChordlightRgb colour = pixels[y * layout.width + x];
      best = sum_of(colour) > sum_of(best) ? colour : best;
    }
  }
  return best;
}

static unsigned char to_byte(const float amount)
{
  return (unsigned char)lrintf(255 * fminf(fmaxf(amount, 0), 1));
}

char* thumbnail_hex(const Layout layout, const ChordlightRgb* const pixels, const Layout small)
{
  const size_t count = layout_pixel_count(small);
  char* const hex = malloc(count * DIGITS_PER_PIXEL + 1);
  for (size_t i = 0; hex && i < count; ++i) {
    const ChordlightRgb colour = brightest(layout, pixels, small, i);
    snprintf(hex + i * DIGITS_PER_PIXEL, DIGITS_PER_PIXEL + 1, "%02x%02x%02x", to_byte(colour.red),
             to_byte(colour.green), to_byte(colour.blue));
  }
  return hex;
}

json_t* thumbnail_describe(const Layout layout, const ChordlightRgb* const pixels,
                           const size_t max_pixels)
{
  const Layout small = thumbnail_layout(layout, max_pixels);
  char* const hex = thumbnail_hex(layout, pixels, small);
  // clang-format off
  json_t* const picture = json_pack("{ss si si ss}",
                                    "shape", shape_names[small.shape],
                                    "width", (int)small.width,
                                    "height", (int)small.height,
                                    "rgb", hex);
  // clang-format on
  free(hex);
  return picture;
}
