// SPDX-License-Identifier: ISC

#ifndef COMPANION_LOOK_SPAN_H
#define COMPANION_LOOK_SPAN_H

#include "companion/look/canvas.h"
#include "companion/look/rgb.h"

#include <math.h>
#include <stdbool.h>

enum {
  SPAN_LENGTH = 64
};

/// The size of a canvas, in units of its longer side.
typedef struct {
  float width, height;
  float period; ///< The way round a ring, and far too long to matter on other shapes.
} Field;

/// Some pixels and their places in the field, laid out so that loops over them become vector code.
typedef struct {
  float x[SPAN_LENGTH], y[SPAN_LENGTH];
  float red[SPAN_LENGTH], green[SPAN_LENGTH], blue[SPAN_LENGTH];
  bool is_straight; ///< All of it lies in one row.
} Span;

/// Sets the colours of a whole span.
typedef void Shader(const void* picture, Span* restrict span);

/// Returns the field of a layout. A line has no height.
Field field_of(Layout layout);

/// Returns a class's own place: along a line, or round a matrix like the hours of a clock.
void field_home(Field field, float pitch_class, float* x, float* y);

/// Paints a canvas whose every pixel is a function of its place.
void span_shade(Canvas canvas, Shader* shader, const void* picture);

/// Returns the squared distance from a pixel to a place, the short way round a ring.
static inline float span_distance_squared(const Span* const span, const int i, const float x,
                                          const float y, const float period)
{
  const float direct = fabsf(span->x[i] - x);
  const float across = lesser(direct, period - direct);
  const float down = span->y[i] - y;
  return across * across + down * down;
}

static inline void span_set(Span* const span, const int i, const ChordlightRgb colour)
{
  span->red[i] = colour.red;
  span->green[i] = colour.green;
  span->blue[i] = colour.blue;
}

static inline ChordlightRgb span_get(const Span* const span, const int i)
{
  return (ChordlightRgb){span->red[i], span->green[i], span->blue[i]};
}

#endif
