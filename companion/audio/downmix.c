// SPDX-License-Identifier: ISC

#include "companion/audio/downmix.h"

#include <math.h>
#include <stdbool.h>

// Unrelated channels correlate less than this, so their polarity rests.
static const float cancelling_correlation = -0.5F;

static float choose_polarity(const float* const side, const float* const channel,
                             const size_t stride, const size_t count, const float polarity)
{
  float product = 0;
  float side_power = 0;
  float channel_power = 0;
  for (size_t i = 0; i < count; ++i) {
    const float sample = polarity * channel[i * stride];
    product += side[i] * sample;
    side_power += side[i] * side[i];
    channel_power += sample * sample;
  }
  const bool cancels = product < cancelling_correlation * sqrtf(side_power * channel_power);
  return cancels ? -polarity : polarity;
}

// A change of polarity takes a whole block, so that it does not click.
static void add_channel(float* const side, const float* const channel, const size_t stride,
                        const size_t count, const float gain, float* const polarity)
{
  const bool first = *polarity == 0;
  const float to = choose_polarity(side, channel, stride, count, first ? 1 : *polarity);
  const float from = first ? to : *polarity;
  const float step = (to - from) / (float)count;
  for (size_t i = 0; i < count; ++i) {
    side[i] += gain * (from + step * (float)i) * channel[i * stride];
  }
  *polarity = to;
}

static void mix_side(Downmix* const downmix, const int index, const float* const interleaved,
                     const size_t count, float* const side)
{
  const size_t stride = downmix->channel_count;
  const float gain = 1 / sqrtf((float)stride - 1);
  for (size_t i = 0; i < count; ++i) {
    side[i] = gain * interleaved[i * stride + downmix->front[index]];
  }
  for (size_t channel = 0; channel < stride; ++channel) {
    if (channel != downmix->front[0] && channel != downmix->front[1]) {
      float* const polarity = &downmix->polarity[index][channel];
      add_channel(side, interleaved + channel, stride, count, gain, polarity);
    }
  }
}

void downmix_run(Downmix* const downmix, const float* const interleaved, const size_t count,
                 float* const left, float* const right)
{
  if (downmix->channel_count > 2) {
    mix_side(downmix, 0, interleaved, count, left);
    mix_side(downmix, 1, interleaved, count, right);
    return;
  }
  for (size_t i = 0; i < count; ++i) {
    left[i] = interleaved[2 * i];
    right[i] = interleaved[2 * i + 1];
  }
}
