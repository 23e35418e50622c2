// SPDX-License-Identifier: ISC

#include "lib/simd/vec.h"

#include "lib/kernel/kernels.h"

#include <stdbool.h>

enum {
  CUE_COUNT = sizeof(TalkCues) / sizeof(float)
};

// Computes the layer at `weights`, and returns those of the next.
static ALWAYS_INLINE const float* layer(const float* const weights, const float* const inputs,
                                        const size_t input_count, const bool is_rectified,
                                        float* const outputs)
{
  for (size_t i = 0; i < TALK_CHANNELS; i += LANES) {
    Vec sum = vec_load(weights + i);
    UNROLLED
    for (size_t k = 0; k < input_count; ++k) {
      sum += inputs[k] * vec_load(weights + (1 + k) * TALK_CHANNELS + i);
    }
    vec_store(outputs + i, is_rectified ? vec_max(sum, (Vec){0}) : sum);
  }
  return weights + (1 + input_count) * TALK_CHANNELS;
}

void KERNEL(talk_network)(TalkNetwork* const network, const TalkCues* const cues)
{
  float inputs[2 * TALK_CHANNELS];
  VECTOR_ALIGNED float news[TALK_CHANNELS];
  VECTOR_ALIGNED float gates[TALK_CHANNELS];
  memcpy(inputs, cues, sizeof *cues);
  const float* weights = layer(talk_weights, inputs, CUE_COUNT, true, network->channels[0]);
  weights = layer(weights, network->channels[0], TALK_CHANNELS, false, news);
  weights = layer(weights, network->channels[0], TALK_CHANNELS, false, gates);
  for (size_t i = 0; i < TALK_CHANNELS; i += LANES) {
    vec_glide(network->channels[1] + i, vec_load(news + i), vec_logistic(vec_load(gates + i)));
  }

  // The last layer's first two outputs are where the odds should head, and how fast.
  memcpy(inputs, network->channels, sizeof inputs);
  weights = layer(weights, inputs, 2 * (size_t)TALK_CHANNELS, true, news);
  layer(weights, news, TALK_CHANNELS, false, gates);
  network->odds += vec_logistic(vec_all(gates[1]))[0] * (gates[0] - network->odds);
}
