// SPDX-License-Identifier: ISC

#include <chordlight/colour.h>

#include "lib/scalar.h"

#include <math.h>

// The hue of C, C# and so on, in degrees.
static const float palettes[][CHORDLIGHT_CLASS_COUNT] = {
    [CHORDLIGHT_PALETTE_COLORCHORD] = {15, 0, 330, 300, 270, 240, 195, 150, 105, 60, 45, 30},
    [CHORDLIGHT_PALETTE_WHEEL] = {0, 30, 60, 90, 120, 150, 180, 210, 240, 270, 300, 330},
    [CHORDLIGHT_PALETTE_FIFTHS] = {0, 210, 60, 270, 120, 330, 180, 30, 240, 90, 300, 150},
    [CHORDLIGHT_PALETTE_SCRIABIN] = {0, 270, 60, 315, 190, 345, 240, 30, 290, 120, 330, 210},
    // Amber to yellow and cyan to blue, in turns, so that neighbouring notes always differ.
    [CHORDLIGHT_PALETTE_COLOUR_BLIND] = {60, 180, 52, 192, 44, 204, 36, 216, 28, 228, 20, 240},
};

static float wrap_hue(const float degrees)
{
  if (degrees >= 0 && degrees < 360) {
    return degrees;
  }
  const float wrapped = degrees - 360 * floorf(degrees / 360);
  return wrapped >= 0 && wrapped < 360 ? wrapped : 0;
}

float chordlight_pitch_hue(const ChordlightPalette palette, const float pitch)
{
  const float* const hues = palettes[palette <= CHORDLIGHT_PALETTE_COLOUR_BLIND ? palette : 0];
  const float below = floorf(pitch);
  const float from = hues[chordlight_pitch_class(below)];
  const float turn = wrap_hue(hues[chordlight_pitch_class(below + 1)] - from + 180) - 180;
  return wrap_hue(from + (pitch - below) * turn);
}

static inline ChordlightRgb hexagon_rgb(const float wrapped_degrees)
{
  const float sixths = wrapped_degrees * (1 / 60.0F);
  return (ChordlightRgb){clamp(fabsf(sixths - 3) - 1, 0, 1), clamp(2 - fabsf(sixths - 2), 0, 1),
                         clamp(2 - fabsf(sixths - 4), 0, 1)};
}

ChordlightRgb chordlight_hue_rgb(const float hue_degrees)
{
  return hexagon_rgb(wrap_hue(hue_degrees));
}

ChordlightRgb chordlight_frame_rgb(const ChordlightFrame* const frame)
{
  // Apart from the sums, this loop becomes vector code.
  float reds[CHORDLIGHT_CLASS_COUNT], greens[CHORDLIGHT_CLASS_COUNT], blues[CHORDLIGHT_CLASS_COUNT];
  _Pragma("GCC unroll 1") for (int i = 0; i < CHORDLIGHT_CLASS_COUNT; ++i)
  {
    const ChordlightRgb colour = hexagon_rgb(frame->hues[i]);
    reds[i] = frame->levels[i] * colour.red;
    greens[i] = frame->levels[i] * colour.green;
    blues[i] = frame->levels[i] * colour.blue;
  }

  ChordlightRgb sum = {0, 0, 0};
  float brightest = 0;
  for (int i = 0; i < CHORDLIGHT_CLASS_COUNT; ++i) {
    sum = (ChordlightRgb){sum.red + reds[i], sum.green + greens[i], sum.blue + blues[i]};
    brightest = greater(brightest, frame->levels[i]);
  }
  const float largest = greater(sum.red, greater(sum.green, sum.blue));
  const float scale = largest > 0 ? brightest / largest : 0;
  return (ChordlightRgb){lesser(sum.red * scale, 1), lesser(sum.green * scale, 1),
                         lesser(sum.blue * scale, 1)};
}
