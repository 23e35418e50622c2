// SPDX-License-Identifier: ISC

// A layer of the network: the same weights at every pitch, with pitches across the lanes.

#ifndef LIB_KERNEL_DENSE_H
#define LIB_KERNEL_DENSE_H

#include "lib/simd/vec.h"

#include <stdbool.h>
#include <stddef.h>

typedef struct {
  const float* weights; ///< A row of biases, then a row for each input.
  size_t input_count;
  size_t output_count;
  size_t width; ///< Floats in a row.
  bool rectified;

  const float* in;
  const int16_t* taps; ///< Where each input's row starts in `in`, or null if `in_stride` apart.
  size_t in_stride;
  float* out;
  size_t out_stride;
} Dense;

enum {
  DENSE_MOST_VECTORS = 5,
  DENSE_MOST_OUTPUTS = 12
};

// Computes a tile of outputs whose sums all fit in registers.
static ALWAYS_INLINE void dense_tile(const Dense layer, const size_t first_output,
                                     const size_t outputs, const size_t first_lane,
                                     const size_t vectors)
{
  Vec sums[DENSE_MOST_OUTPUTS][DENSE_MOST_VECTORS];
  const float* weights = layer.weights + first_output;
  UNROLLED
  for (size_t k = 0; k < outputs * vectors; ++k) {
    sums[k / vectors][k % vectors] = vec_all(weights[k / vectors]);
  }

  ROLLED
  for (size_t input = 0; input < layer.input_count; ++input) {
    const ptrdiff_t start = layer.taps ? layer.taps[input] : (ptrdiff_t)(input * layer.in_stride);
    const float* const row = layer.in + first_lane + start;
    weights += layer.output_count;
    UNROLLED
    for (size_t k = 0; k < outputs * vectors; ++k) {
      sums[k / vectors][k % vectors] += weights[k / vectors] * vec_load(row + k % vectors * LANES);
    }
  }

  UNROLLED
  for (size_t k = 0; k < outputs * vectors; ++k) {
    const Vec sum = sums[k / vectors][k % vectors];
    float* const row = layer.out + (first_output + k / vectors) * layer.out_stride + first_lane;
    vec_store(row + k % vectors * LANES, layer.rectified ? vec_max(sum, (Vec){0}) : sum);
  }
}

/// Computes a layer. Its sizes must be constants, so that the tile is chosen when compiling.
static ALWAYS_INLINE void dense(const Dense layer)
{
  const size_t all = (layer.width + LANES - 1) / LANES;
  const size_t vectors = all <= 3 ? all : REGISTERS == 32 ? 5 : 2;
  const size_t usual = vectors == 1 && layer.output_count % 12 == 0 ? 12 : 4;
  const size_t outputs = layer.output_count < usual ? layer.output_count : usual;
  ROLLED
  for (size_t lane = 0; lane < layer.width; lane += vectors * LANES) {
    ROLLED
    for (size_t output = 0; output < layer.output_count; output += outputs) {
      dense_tile(layer, output, outputs, lane, vectors);
    }
  }
}

#endif
