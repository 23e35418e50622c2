// SPDX-License-Identifier: ISC

#ifndef COMPANION_RIG_MAP_HINTS_H
#define COMPANION_RIG_MAP_HINTS_H

#include <stdbool.h>
#include <stddef.h>

/// What the rig says of a mapped fixture. Each number is 0 if it says nothing.
typedef struct {
  size_t width;
  size_t height;
  size_t led_count;
  bool is_matrix;
} MapHints;

#endif
