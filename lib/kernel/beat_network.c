// SPDX-License-Identifier: ISC

#include "lib/simd/vec.h"

#include "lib/kernel/kernels.h"

enum {
  VECTORS = BEAT_CHANNELS / LANES,
  TAPS = 3,

  /// Inputs that are summed apart, so that no multiply-add waits for the one before.
  STRANDS = VECTORS < 4 ? 4 : 2,
};

_Static_assert(sizeof(Accents) == BEAT_INPUTS * sizeof(float), "the weights are for other accents");
_Static_assert(sizeof(BeatEvidence) == BEAT_CHANNELS * sizeof(float), "the last layer is a row");

typedef struct {
  Vec of[VECTORS];
} Channels;

// Computes the layer at `*weights`, and moves them on to the next.
static ALWAYS_INLINE Channels layer(const float** const weights, const float* const inputs,
                                    const size_t input_count)
{
  const float* const rows = *weights + BEAT_CHANNELS;
  Vec sums[STRANDS][VECTORS] = {0};
  ROLLED
  for (size_t first = 0; first < input_count; first += 8) {
    UNROLLED
    for (size_t k = 0; k < 8 * (size_t)VECTORS; ++k) {
      const size_t i = k / VECTORS;
      sums[i % STRANDS][k % VECTORS] +=
          inputs[first + i] * vec_load(rows + first * BEAT_CHANNELS + k * LANES);
    }
  }

  Channels out;
  UNROLLED
  for (size_t v = 0; v < VECTORS; ++v) {
    out.of[v] = vec_load(*weights + v * LANES);
    UNROLLED
    for (size_t strand = 0; strand < STRANDS; ++strand) {
      out.of[v] += sums[strand][v];
    }
  }
  *weights = rows + input_count * BEAT_CHANNELS;
  return out;
}

void KERNEL(beat_network)(BeatNetwork* const network, const Accents* const accents,
                          BeatEvidence* const evidence)
{
  static const unsigned dilations[BEAT_BLOCKS] = BEAT_DILATIONS;
  const float* weights = beat_weights;

  float inputs[BEAT_INPUTS];
  memcpy(inputs, accents, sizeof inputs);
  Channels stream = layer(&weights, inputs, BEAT_INPUTS);

  VECTOR_ALIGNED float taps[TAPS * BEAT_CHANNELS];
  float(*ring)[BEAT_CHANNELS] = network->history;
  ROLLED
  for (size_t block = 0; block < BEAT_BLOCKS; ++block) {
    const unsigned dilation = dilations[block];
    const unsigned oldest = network->oldest[block];
    const unsigned middle = oldest < dilation ? oldest + dilation : oldest - dilation;
    UNROLLED
    for (size_t i = 0; i < BEAT_CHANNELS; i += LANES) {
      vec_store(taps + i, stream.of[i / LANES]);
      vec_store(taps + BEAT_CHANNELS + i, vec_load(ring[middle] + i));
      vec_store(taps + 2 * (size_t)BEAT_CHANNELS + i, vec_load(ring[oldest] + i));
      vec_store(ring[oldest] + i, stream.of[i / LANES]);
    }
    network->oldest[block] = oldest + 1 < 2 * dilation ? oldest + 1 : 0;
    ring += 2 * (size_t)dilation;

    const Channels gathered = layer(&weights, taps, (size_t)TAPS * BEAT_CHANNELS);
    UNROLLED
    for (size_t v = 0; v < VECTORS; ++v) {
      vec_store(taps + v * LANES, vec_max(gathered.of[v], (Vec){0}));
    }
    const Channels mixed = layer(&weights, taps, BEAT_CHANNELS);
    UNROLLED
    for (size_t v = 0; v < VECTORS; ++v) {
      stream.of[v] += mixed.of[v];
    }
  }

  memcpy(taps, &stream, sizeof stream);
  const Channels out = layer(&weights, taps, BEAT_CHANNELS);
  memcpy(evidence, &out, sizeof out);
}
