// SPDX-License-Identifier: ISC

#include "companion/patch/hsv.h"

#include "companion/look/rgb.h"

#include <math.h>

/// The colour's largest component is 1.
static float hue_of(const ChordlightRgb colour, const float saturation)
{
  if (saturation <= 0) {
    return 0;
  }
  if (colour.red >= colour.green && colour.red >= colour.blue) {
    return fmodf(6 + (colour.green - colour.blue) / saturation, 6) / 6;
  }
  if (colour.green >= colour.blue) {
    return (2 + (colour.blue - colour.red) / saturation) / 6;
  }
  return (4 + (colour.red - colour.green) / saturation) / 6;
}

Hsv hsv_of(const ChordlightRgb colour)
{
  const float peak = rgb_brightness(colour);
  if (peak <= 0) {
    return (Hsv){0, 0, 0};
  }
  const ChordlightRgb full = {colour.red / peak, colour.green / peak, colour.blue / peak};
  const float saturation = 1 - lesser(full.red, lesser(full.green, full.blue));
  return (Hsv){hue_of(full, saturation), saturation, peak};
}
