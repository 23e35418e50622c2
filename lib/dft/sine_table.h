// SPDX-License-Identifier: ISC

#ifndef LIB_DFT_SINE_TABLE_H
#define LIB_DFT_SINE_TABLE_H

#include <stddef.h>

enum {
  TABLE_LANE_GROUP = 32, ///< A table's width is a multiple of this.
  TABLE_MOST_AGE = 25,   ///< Samples summed in one run. Longer tables crowd the cache.
};

/**
   Fading sines and cosines for the bins of one octave.

   Each bin has a pole, whose angle is its frequency and whose radius is its leak. Row `n` holds
   every pole to the power `n`: the weight of a sample `n` samples old. Rows, like the sums that
   they feed, are `width` real parts and then `width` imaginary parts.
*/
typedef struct {
  size_t width;
  size_t most_age; ///< The last row.
  float* rows;
  float* gains; ///< What makes a bin's own sine at full scale sum to 1.
} SineTable;

/// Adds samples, oldest first, to an octave's sums: `sum = pole * sum + gain * sample` for each.
typedef void AccumulateKernel(const SineTable* table, const float* samples, size_t count,
                              float* sums);

#endif
