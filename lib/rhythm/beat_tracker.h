// SPDX-License-Identifier: ISC

// A clock that is steered onto the likeliest beats, and runs on by itself where there are none.

#ifndef LIB_RHYTHM_BEAT_TRACKER_H
#define LIB_RHYTHM_BEAT_TRACKER_H

#include "lib/rhythm/bar_filter.h"
#include "lib/rhythm/network.h"
#include "lib/rhythm/tempo_filter.h"

#include <stdint.h>

typedef struct {
  TempoFilter tempo_filter;
  BarFilter bar_filter;
  BeatGrid clock;
  float speed;         ///< Beats a frame, which differs from the tempo to make up errors of phase.
  float steady_period; ///< The clock's, averaged over a few beats.
  float support;       ///< The probability of the grid that the clock follows.
  float confidence;
  uint32_t beat_count;
  unsigned bar_beat;
  unsigned steps_to_choice;
  int coast_steps; ///< For which the clock may run on with no pulse.
} BeatTracker;

void beat_tracker_reset(BeatTracker* tracker);

/// Runs the clock for one frame.
void beat_tracker_tick(BeatTracker* tracker);

/// Hears one step, after the tick of its last frame. In long silence `evidence` is null.
void beat_tracker_hear(BeatTracker* tracker, const BeatEvidence* evidence);

#endif
