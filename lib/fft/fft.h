// SPDX-License-Identifier: ISC

#ifndef LIB_FFT_FFT_H
#define LIB_FFT_FFT_H

#include "lib/kernel/kernels.h"
#include "lib/simd/aligned.h"

#include <chordlight/fft.h>

struct ChordlightFft {
  const Kernels* kernels;
  int b;
  FftPass passes[2]; ///< For each direction, without the data. The recurrence has no table.
  VECTOR_ALIGNED float table[];
};

#endif
