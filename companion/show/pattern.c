// SPDX-License-Identifier: ISC

#include "companion/show/pattern.h"

#include "companion/base/suggest.h"

#include <math.h>
#include <strings.h>

static const ChordlightRgb black = {0, 0, 0};
static const ChordlightRgb red = {1, 0, 0};
static const ChordlightRgb green = {0, 1, 0};
static const ChordlightRgb blue = {0, 0, 1};
static const ChordlightRgb white = {1, 1, 1};

// Still lit after gamma, yet easy on the eyes and on a small power supply.
static const ChordlightRgb grey = {0.25F, 0.25F, 0.25F};

static ChordlightRgb order_colour(const size_t index, const size_t count, const double phase)
{
  (void)index;
  (void)count;
  const ChordlightRgb steps[] = {red, green, blue, black};
  return steps[(size_t)(phase * 4)];
}

static ChordlightRgb count_colour(const size_t index, const size_t count, const double phase)
{
  (void)phase;
  if (index == 0) {
    return green;
  }
  if (index == count - 1) {
    return red;
  }
  return index % 10 == 9 ? blue : grey;
}

static ChordlightRgb direction_colour(const size_t index, const size_t count, const double phase)
{
  // On a long fixture the dot has a tail, so that no pixel falls between two pictures.
  const size_t length = 1 + count / 100;
  const size_t head = (size_t)(phase * (double)count);
  return index <= head && head - index < length ? white : black;
}

static ChordlightRgb white_colour(const size_t index, const size_t count, const double phase)
{
  (void)index;
  (void)count;
  (void)phase;
  return white;
}

const Pattern patterns[] = {
    {"order", "red, green, blue, then dark; if you see green, red, blue, set order=grb, and so on",
     4, true, order_colour},
    {"count",
     "the first pixel is green, the last red and every tenth blue; "
     "if no red one ends the fixture, change pixels",
     4, true, count_colour},
    {"direction",
     "a dot runs from left to right, and row by row from the top; "
     "if not, change reverse, serpentine or rotate",
     4, true, direction_colour},
    {"white", "full white, which draws the most current; if it is tinted, set white_balance", 4,
     false, white_colour},
};

const size_t pattern_count = sizeof patterns / sizeof patterns[0];

const Pattern* pattern_find(const char* const name, Error* const error)
{
  Suggestion suggestion = {.word = name};
  for (size_t i = 0; i < pattern_count; ++i) {
    if (!strcasecmp(patterns[i].name, name)) {
      return &patterns[i];
    }
    suggestion_offer(&suggestion, patterns[i].name);
  }
  suggestion_error(&suggestion, "pattern", error);
  return NULL;
}

void pattern_render(const Pattern* const pattern, const Layout layout, const double seconds,
                    const float gain, ChordlightRgb* const pixels)
{
  const size_t count = layout_pixel_count(layout);
  const double phase = fmod(seconds / pattern->seconds, 1);
  for (size_t i = 0; i < count; ++i) {
    const ChordlightRgb colour = pattern->colour(i, count, phase);
    pixels[i] = (ChordlightRgb){gain * colour.red, gain * colour.green, gain * colour.blue};
  }
}
