// SPDX-License-Identifier: ISC

// Counts beats in bars of four or three, by the forward pass of a hidden Markov model.

#ifndef LIB_RHYTHM_BAR_FILTER_H
#define LIB_RHYTHM_BAR_FILTER_H

#include "lib/rhythm/weights.h"

/// All zeros is a filter that knows nothing.
typedef struct {
  float chances[BAR_PLACES];  ///< Of the current beat's place.
  float log_odds[BAR_PLACES]; ///< What has been heard of it so far.
} BarFilter;

/// Hears the odds of each place. The weights of one whole beat should add up to 1 or less.
void bar_filter_hear(BarFilter* filter, const float* log_odds, float weight);

/// Moves on to the next beat, and returns its likeliest place in the bar, from 1.
unsigned bar_filter_advance(BarFilter* filter);

#endif
