// SPDX-License-Identifier: ISC

// A layer of the network: the same weights at every pitch, with pitches across the lanes.

#ifndef LIB_KERNEL_DENSE_H
#define LIB_KERNEL_DENSE_H

#include "lib/simd/vec.h"

#include "lib/notes/network.h"

#include <stdbool.h>

enum {
  DENSE_MOST_VECTORS = 5,
  DENSE_MOST_OUTPUTS = 12
};

typedef struct {
  const float* in;
  float* out;
  size_t out_stride;
  size_t width; ///< Floats in a row.
  bool rectified;
} Rows;

// Computes some outputs of a tile, few enough that their sums all stay in registers.
static ALWAYS_INLINE void dense_part(const Layer layer, const Rows rows, const size_t first_output,
                                     const size_t outputs, const size_t first_lane,
                                     const size_t vectors)
{
  const size_t tile = first_output / layer.tile_size;
  const int16_t* const taps = layer.taps + tile * layer.tap_count;
  const float* weights = layer.weights + tile * layer.tap_count * layer.tile_size + first_output;

  Vec sums[DENSE_MOST_OUTPUTS][DENSE_MOST_VECTORS];
  UNROLLED
  for (size_t k = 0; k < outputs * vectors; ++k) {
    sums[k / vectors][k % vectors] = vec_all(weights[k / vectors]);
  }

  ROLLED
  for (size_t tap = 0; tap < layer.tap_count; ++tap) {
    const float* const row = rows.in + first_lane + taps[tap];
    weights += layer.tile_size;
    UNROLLED
    for (size_t v = 0; v < vectors; ++v) {
      const Vec input = vec_load_once(row + v * LANES);
      UNROLLED
      for (size_t o = 0; o < outputs; ++o) {
        sums[o][v] += weights[o] * input;
      }
    }
  }

  UNROLLED
  for (size_t k = 0; k < outputs * vectors; ++k) {
    const Vec sum = sums[k / vectors][k % vectors];
    float* const row = rows.out + (first_output + k / vectors) * rows.out_stride + first_lane;
    vec_store(row + k % vectors * LANES, rows.rectified ? vec_max(sum, (Vec){0}) : sum);
  }
}

/// Computes a layer. Its sizes must be constants, so that its parts are chosen when compiling.
static ALWAYS_INLINE void dense(const Layer layer, const Rows rows)
{
  const size_t all = (rows.width + LANES - 1) / LANES;
  const size_t vectors = all <= 3 ? all : REGISTERS == 32 ? 5 : 2;
  const size_t usual = vectors == 1 && layer.tile_size % 12 == 0 ? 12 : 4;
  const size_t outputs = layer.tile_size < usual ? layer.tile_size : usual;
  ROLLED
  for (size_t lane = 0; lane < rows.width; lane += vectors * LANES) {
    ROLLED
    for (size_t output = 0; output < layer.output_count; output += outputs) {
      dense_part(layer, rows, output, outputs, lane, vectors);
    }
  }
}

#endif
