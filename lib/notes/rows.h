// SPDX-License-Identifier: ISC

#ifndef LIB_NOTES_ROWS_H
#define LIB_NOTES_ROWS_H

#include "lib/grid.h"
#include "lib/simd/aligned.h"

// A layer reads rows that follow each other. Where its taps reach sideways, zeros lie between them.
enum {
  NARROW_MARGIN = MOST_LANES,
  WIDE_MARGIN = 3 * MOST_LANES,
  NARROW_ROW = NOTE_COUNT + NARROW_MARGIN,
  WIDE_ROW = NOTE_COUNT + WIDE_MARGIN,
  FOLDED_ROW = 2 * CLASS_SLOTS,
};

#endif
