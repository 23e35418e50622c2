// SPDX-License-Identifier: ISC

#include "plugin/display/display.h"

#include "plugin/display/font.h"

#include <chordlight/colour.h>

#include <math.h>
#include <string.h>

static const ChordlightRgb background = {0.055F, 0.06F, 0.08F};
static const ChordlightRgb white_lane = {0.1F, 0.11F, 0.14F};
static const ChordlightRgb white_key = {0.62F, 0.63F, 0.67F};
static const ChordlightRgb black_key = {0.16F, 0.17F, 0.2F};
static const ChordlightRgb white = {1, 1, 1};

// Lower than this, the bars need all the room and the chord's name is left out.
static const int least_height_for_name = 32;

// The name grows by one size for each this many pixels of width.
static const int width_a_font_size = 90;

typedef struct {
  uint32_t* pixels;
  int width, height;
} Image;

// Edges, of which the right and the bottom lie outside.
typedef struct {
  int left, top, right, bottom;
} Box;

static ChordlightRgb mix(const ChordlightRgb from, const ChordlightRgb to, const float share)
{
  return (ChordlightRgb){from.red + (to.red - from.red) * share,
                         from.green + (to.green - from.green) * share,
                         from.blue + (to.blue - from.blue) * share};
}

static uint32_t to_byte(const float amount)
{
  return (uint32_t)(amount * 255 + 0.5F);
}

static void fill(const Image image, const Box box, const ChordlightRgb colour)
{
  const uint32_t argb =
      0xFF000000U | to_byte(colour.red) << 16 | to_byte(colour.green) << 8 | to_byte(colour.blue);
  for (int y = box.top > 0 ? box.top : 0; y < box.bottom && y < image.height; ++y) {
    for (int x = box.left > 0 ? box.left : 0; x < box.right && x < image.width; ++x) {
      image.pixels[(size_t)y * (size_t)image.width + (size_t)x] = argb;
    }
  }
}

static ChordlightRgb class_colour(const ChordlightFrame* const frame, const int pitch_class)
{
  const float hue = frame->hues[pitch_class];
  return chordlight_hue_rgb(isfinite(hue) ? hue : 0);
}

// A bar is brightest at its top, whose last row is blended so that it moves smoothly.
static void draw_bar(const Image image, const Box lane, const ChordlightRgb behind,
                     const ChordlightRgb colour, const float level)
{
  const float height = level * (float)(lane.bottom - lane.top);
  fill(image, lane, behind);
  for (int row = 0; (float)row < height; ++row) {
    const float cover = fminf(height - (float)row, 1);
    const float glow = 0.5F + 0.5F * fminf((float)(row + 1) / height, 1);
    const int y = lane.bottom - 1 - row;
    fill(image, (Box){lane.left, y, lane.right, y + 1}, mix(behind, colour, cover * glow));
  }
}

static void draw_class(const Image image, const ChordlightFrame* const frame, const int pitch_class,
                       const int top)
{
  // Columns of equal width look tidier than ones that use every last pixel.
  const int pitch =
      image.width >= CHORDLIGHT_CLASS_COUNT ? image.width / CHORDLIGHT_CLASS_COUNT : 1;
  const int gap = pitch >= 3 ? 1 + pitch / 16 : 0;
  const int left = (image.width - CHORDLIGHT_CLASS_COUNT * pitch + gap) / 2 + pitch_class * pitch;
  const int right = left + pitch - gap;
  const int bottom = image.height - gap;
  const int key_top = bottom - image.height / 10;

  const bool is_black = chordlight_class_name(pitch_class)[1] == '#';
  const float level = fminf(fmaxf(frame->levels[pitch_class], 0), 1);
  const ChordlightRgb colour = class_colour(frame, pitch_class);
  draw_bar(image, (Box){left, top, right, key_top - gap}, is_black ? background : white_lane,
           colour, level);
  fill(image, (Box){left, key_top, right, bottom},
       mix(is_black ? black_key : white_key, colour, fminf(3 * level, 1)));
}

static void draw_glyph(const Image image, const char character, const int left, const int top,
                       const int size, const ChordlightRgb colour)
{
  for (int y = 0; y < GLYPH_HEIGHT; ++y) {
    for (int x = 0; x < GLYPH_WIDTH; ++x) {
      if (font_has_dot(character, x, y)) {
        const Box dot = {left + x * size, top + y * size, left + (x + 1) * size,
                         top + (y + 1) * size};
        fill(image, dot, colour);
      }
    }
  }
}

static void draw_chord(const Image image, const ChordlightFrame* const frame, const int size)
{
  const char* const name = chordlight_chord_name(frame->chord_root, frame->chord);
  if (!*name) {
    return;
  }
  const int length = (int)strlen(name);
  const int advance = (GLYPH_WIDTH + 1) * size;
  const int left = (image.width - length * advance + size) / 2;
  const ChordlightRgb colour = mix(class_colour(frame, frame->chord_root), white, 0.65F);
  for (int i = 0; name[i]; ++i) {
    draw_glyph(image, name[i], left + i * advance, 2 * size, size, colour);
  }
}

uint32_t display_height(const uint32_t width, const uint32_t max_height)
{
  const uint32_t wanted = width / 3 * 2 + 1;
  return wanted < max_height ? wanted : max_height;
}

void display_draw(const ChordlightFrame* const frame, const uint32_t width, const uint32_t height,
                  uint32_t* const pixels)
{
  const Image image = {pixels, (int)width, (int)height};
  fill(image, (Box){0, 0, image.width, image.height}, background);

  const int font_size = (int)fminf(1 + (float)image.width / (float)width_a_font_size,
                                   (float)image.height / (float)least_height_for_name);
  if (font_size > 0) {
    draw_chord(image, frame, font_size);
  }
  for (int i = 0; i < CHORDLIGHT_CLASS_COUNT; ++i) {
    draw_class(image, frame, i, (GLYPH_HEIGHT + 2) * font_size);
  }
}
