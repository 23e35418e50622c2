// SPDX-License-Identifier: ISC

// What the training scripts call through ctypes. native.py mirrors it.

#ifndef TRAINING_NATIVE_H
#define TRAINING_NATIVE_H

#include <stddef.h>

typedef struct {
  const float* values;
  float* slopes;      ///< Null where no gradient is wanted.
  size_t step_stride; ///< In floats.
} Channel;

/// Widths and offsets count vectors of 16 floats. Counts of taps, outputs and vectors divide by 4.
typedef struct {
  size_t step_count, width, channel_count, tap_count, output_count, circular, rectified;
  const Channel* channels;
  const long (*taps)[2]; ///< An offset and a channel.
  const float* weights;  ///< [output][tap]
  const float* bias;
  float* out; ///< [step][output][width]
} LayerJob;

void training_forward(const LayerJob* layer);

/// Adds to the slopes of weights and biases, which have 16 lanes each for the caller to sum.
void training_backward(const LayerJob* layer, const float* out_slopes, float* weight_slopes,
                       float* bias_slopes);

/// Writes the features of up to `most_steps` steps, and returns the samples in a step, or 0.
size_t training_features(double rate_hz, const float* samples, size_t count, float* levels,
                         size_t most_steps);

#endif
