// SPDX-License-Identifier: ISC

#ifndef COMPANION_PATCH_HSV_H
#define COMPANION_PATCH_HSV_H

#include <chordlight/colour.h>

/// A colour's place round the circle of hues, its purity and its brightness, each from 0 to 1.
typedef struct {
  float hue, saturation, value;
} Hsv;

Hsv hsv_of(ChordlightRgb colour);

#endif
