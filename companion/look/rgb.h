// SPDX-License-Identifier: ISC

// Arithmetic for loops over pixels, all of which can become vector instructions.

#ifndef COMPANION_LOOK_RGB_H
#define COMPANION_LOOK_RGB_H

#include "lib/scalar.h"

#include <chordlight/colour.h>

#include <stdbool.h>

/// Clamps to the range from 0 to 1. NaN becomes 0.
static inline float clamp_unit(const float value)
{
  return clamp(value, 0, 1);
}

/// Turns an amount far too small to see into 0.
static inline float flush(const float amount)
{
  return amount > 1e-5F ? amount : 0;
}

/// Rises in an S from 0 at 0 to 1 at 1.
static inline float ease(const float value)
{
  const float t = clamp_unit(value);
  return t * t * (3 - 2 * t);
}

/// Returns the largest component.
static inline float rgb_brightness(const ChordlightRgb colour)
{
  return greater(colour.red, greater(colour.green, colour.blue));
}

static inline ChordlightRgb rgb_scale(const ChordlightRgb colour, const float gain)
{
  return (ChordlightRgb){colour.red * gain, colour.green * gain, colour.blue * gain};
}

static inline ChordlightRgb rgb_add(const ChordlightRgb a, const ChordlightRgb b)
{
  return (ChordlightRgb){a.red + b.red, a.green + b.green, a.blue + b.blue};
}

/// Goes from one colour at 0 to the other at 1.
static inline ChordlightRgb rgb_mix(const ChordlightRgb from, const ChordlightRgb to,
                                    const float share)
{
  return rgb_add(rgb_scale(from, 1 - share), rgb_scale(to, share));
}

/// Like rgb_mix(), for use again and again: it reaches 0, where a plain mix sinks into denormals.
static inline ChordlightRgb rgb_settle(const ChordlightRgb from, const ChordlightRgb to,
                                       const float share)
{
  const ChordlightRgb mixed = rgb_mix(from, to, share);
  return (ChordlightRgb){flush(mixed.red), flush(mixed.green), flush(mixed.blue)};
}

/// Far hues mix to grey. This takes a share of that grey out again, and leaves a darker, vivid
/// blend.
static inline ChordlightRgb rgb_vivid(const ChordlightRgb colour, const float share)
{
  const float grey = share * lesser(colour.red, lesser(colour.green, colour.blue));
  return (ChordlightRgb){colour.red - grey, colour.green - grey, colour.blue - grey};
}

static inline bool rgb_equals(const ChordlightRgb a, const ChordlightRgb b)
{
  return a.red == b.red && a.green == b.green && a.blue == b.blue;
}

/// Moves a colour toward the white of its own brightness, all the way at 1.
static inline ChordlightRgb rgb_whiten(const ChordlightRgb colour, const float share)
{
  const float white = rgb_brightness(colour);
  return rgb_mix(colour, (ChordlightRgb){white, white, white}, share);
}

/// Keeps a colour's hue and sets its brightness. Black stays black.
static inline ChordlightRgb rgb_at_brightness(const ChordlightRgb colour, const float brightness)
{
  return rgb_scale(colour, brightness / greater(rgb_brightness(colour), 1e-12F));
}

#endif
