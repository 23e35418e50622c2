// SPDX-License-Identifier: ISC

#ifndef LIB_DFT_HALFBAND_H
#define LIB_DFT_HALFBAND_H

#include <stddef.h>

enum {
  HALFBAND_MOST_PAIRS = 9
};

/// A low-pass filter for halving a sample rate. Its middle tap is 1/2, and other even taps are 0.
typedef struct {
  unsigned pair_count;
  float taps[HALFBAND_MOST_PAIRS]; ///< For the samples 1, 3, 5... either side of the middle.
} Halfband;

/// Returns the shortest filter that keeps aliases out of the band below `edge` times the input
/// rate.
Halfband halfband_design(double edge);

/// Returns how many samples before the newest one a filter reads.
static inline size_t halfband_reach(const Halfband* const filter)
{
  return 4 * (size_t)filter->pair_count - 2;
}

/**
   Writes `count` samples at half the rate. Output `i` ends with `in[2 * i + halfband_reach()]`.

   It reads up to four vectors, and writes up to one, past the end.
*/
typedef void HalveKernel(const Halfband* filter, const float* in, size_t count, float* out);

#endif
