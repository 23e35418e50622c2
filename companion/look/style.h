// SPDX-License-Identifier: ISC

#ifndef COMPANION_LOOK_STYLE_H
#define COMPANION_LOOK_STYLE_H

#include "companion/look/theme.h"

/// Which way a look runs along its fixture.
typedef enum {
  DIRECTION_FORWARD,
  DIRECTION_BACKWARD,
  DIRECTION_OUTWARD, ///< From the middle to both ends.
  DIRECTION_INWARD,
  DIRECTION_COUNT,
} Direction;

/// Returns whether a direction makes two halves that mirror each other.
static inline bool direction_is_folded(const Direction direction)
{
  return direction == DIRECTION_OUTWARD || direction == DIRECTION_INWARD;
}

/// The members of a style that only some looks use. The table of looks says which.
typedef enum {
  PARAMETER_SPEED,
  PARAMETER_SIZE,
  PARAMETER_DIRECTION,
  PARAMETER_COLOUR,
  PARAMETER_COUNT,
} Parameter;

/// Speed and size run from this share of the usual to its inverse.
#define STYLE_LEAST_FACTOR 0.125

/// How a look is shown.
typedef struct {
  Theme theme;
  float pulse;                 ///< The depth of the movement, from 0 to 1.
  const struct LookType* idle; ///< The look between songs, or null for black.

  float speed, size; ///< 1 is the usual.
  Direction direction;
  ChordlightRgb colour;
} Style;

extern const char* const direction_names[DIRECTION_COUNT];
extern const char* const parameter_names[PARAMETER_COUNT];

Style style_default(void);

bool style_equals(const Style* a, const Style* b);

/// Takes into a style each member in which a change leads from `before` to `after`.
void style_follow_change(Style* style, const Style* before, const Style* after);

#endif
