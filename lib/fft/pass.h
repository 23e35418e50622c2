// SPDX-License-Identifier: ISC

#ifndef LIB_FFT_PASS_H
#define LIB_FFT_PASS_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
  float re, im;
} Complex;

/// One transform, by the plain code or by a vector kernel. A real one has half as many points.
typedef struct {
  Complex* data;
  size_t count;

  /// At `half + j`, the parts of exp(i pi b j / half), where `half` is a power of two above j.
  const float *cosines, *sines;

  float sign;  ///< 1 forward, and -1 for the inverse, which conjugates the roots.
  float scale; ///< Applied by the transform, and not by the untangling.
} FftPass;

/// Does what the plain code of lib/fft/fft.c does, or returns false if there are too few points.
typedef bool FftKernel(const FftPass* pass);

/// Counts on with the bits reversed, in a range that is a power of two: Knuth's step R4.
static inline size_t next_reversed(size_t reversed, const size_t range)
{
  size_t bit = range / 2;
  while (reversed & bit) {
    reversed -= bit;
    bit /= 2;
  }
  return reversed + bit;
}

#endif
