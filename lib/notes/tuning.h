// SPDX-License-Identifier: ISC

#ifndef LIB_NOTES_TUNING_H
#define LIB_NOTES_TUNING_H

#include "lib/grid.h"

/// Follows the music's tuning, where several classes agree. One bent or sour note moves nothing.
typedef struct {
  float weight[CLASS_SLOTS];     ///< How much each class has sounded lately, from 0 to 1.
  float offset_sum[CLASS_SLOTS]; ///< The same, times its distance from the tuning in semitones.
  unsigned steps_heard;
} Tuning;

/// Hears one step's notes, and returns the semitones by which to retune now: mostly 0.
float tuning_follow(Tuning* tuning, const float* levels, const float* detune);

#endif
