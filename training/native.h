// SPDX-License-Identifier: ISC

// What the training scripts call through ctypes. native.py mirrors it.

#ifndef TRAINING_NATIVE_H
#define TRAINING_NATIVE_H

#include "lib/talk/cues.h"

#include <stddef.h>

/// The clips that go through the network together. They are the last index of every array.
enum {
  TRAINING_LANES = 8
};

typedef struct {
  const float* values;
  float* slopes;      ///< Null where no gradient is wanted.
  size_t step_stride; ///< In floats.
} Channel;

/// Widths and offsets count vectors of 8 floats. Counts of taps, outputs and vectors divide by 4.
typedef struct {
  size_t step_count, width, channel_count, tap_count, output_count, circular, rectified;
  const Channel* channels;
  const long (*taps)[2]; ///< An offset and a channel.
  const float* weights;  ///< [output][tap]
  const float* bias;
  float* out; ///< [step][output][width]
} LayerJob;

void training_forward(const LayerJob* layer);

/// Adds to the slopes of weights and biases, which have 8 lanes each for the caller to sum.
void training_backward(const LayerJob* layer, const float* out_slopes, float* weight_slopes,
                       float* bias_slopes);

/// From 0, each step moves `width` states toward their aims by the share that is their rate.
void training_follow(size_t steps, size_t width, const float* aims, const float* rates,
                     float* states);

/// `carried` is `width` zeros to work in.
void training_follow_back(size_t steps, size_t width, const float* aims, const float* rates,
                          const float* states, const float* slopes, float* aim_slopes,
                          float* rate_slopes, float* carried);

/// Runs the classes' recurrent layer. `sums` brings the share of its other inputs, and is left with
/// the whole sums after the logistic curve.
void training_remember(size_t steps, const float* weights, float* sums, float* states);

/// Also writes what each step read from the one before to `pasts`, for the slopes of the weights.
void training_remember_back(size_t steps, const float* weights, const float* squashed,
                            const float* states, const float* slopes, float* sum_slopes,
                            float* pasts);

/// Raises each row of classes to the largest of their notes.
void training_fold(size_t rows, const float* notes, float* classes);

void training_fold_back(size_t rows, const float* notes, const float* classes, const float* slopes,
                        float* note_slopes);

/// Writes the features of up to `most_steps` steps, and returns the samples in a step, or 0.
size_t training_features(double rate_hz, const float* samples, size_t count, float* levels,
                         size_t most_steps);

/// Writes up to `most_cues` of what the talk network hears.
void training_cues(double rate_hz, const float* samples, size_t count, TalkCues* cues,
                   size_t most_cues);

#endif
