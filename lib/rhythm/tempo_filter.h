// SPDX-License-Identifier: ISC

/*
  The forward pass of a hidden Markov model over tempo and phase.

  Evidence bears on a hypothesis only at its beats. So each waits, untouched, in the row of the step
  of its last beat, and a step costs one row, not the whole table.
*/

#ifndef LIB_RHYTHM_TEMPO_FILTER_H
#define LIB_RHYTHM_TEMPO_FILTER_H

#include "lib/grid.h"
#include "lib/rhythm/weights.h"

#include <stdbool.h>

enum {
  TEMPO_COUNT = 64,   ///< Evenly spaced in octaves, 2% apart.
  HORIZON_STEPS = 64, ///< More than the longest period.
};

/// A steady run of beats.
typedef struct {
  float period; ///< In steps, or 0 for no beats.
  float phase;  ///< From 0 at a beat up to 1.
} BeatGrid;

typedef struct {
  VECTOR_ALIGNED float waiting[HORIZON_STEPS][TEMPO_COUNT]; ///< Odds, in a ring of steps.

  // By tempo:
  float overdue[TEMPO_COUNT]; ///< The odds that the fraction of a period holds for one more step.
  float masses[TEMPO_COUNT];  ///< The sum of all its odds, at the last review.
  float favour[TEMPO_COUNT];  ///< What a beat's odds are multiplied by.
  float periods[TEMPO_COUNT]; ///< Longest first.
  float late_shares[TEMPO_COUNT]; ///< The periods' fractions.
  unsigned offsets[TEMPO_COUNT];  ///< From a row of `waiting` to its place a period earlier.

  float total;  ///< Of `masses`.
  unsigned now; ///< The row of the next step.
} TempoFilter;

void tempo_filter_reset(TempoFilter* filter);

/// Takes a step, at which a beat is `odds` times as likely as at any other.
void tempo_filter_step(TempoFilter* filter, float odds);

/**
   Sums up the odds, which must be done every few steps.

   Also makes some tempi likelier from now on, by the logarithms of TEMPO_CLASSES odds.
*/
void tempo_filter_review(TempoFilter* filter, const float* log_odds, float trust);

/// After a review, moves `grid` to the likeliest, unless it is nearly as likely. Returns its
/// chance.
float tempo_filter_choose(const TempoFilter* filter, BeatGrid* grid);

#endif
