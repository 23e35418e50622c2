// SPDX-License-Identifier: ISC

#ifndef COMPANION_LOOK_STEPS_H
#define COMPANION_LOOK_STEPS_H

#include "companion/look/pulse.h"

enum {
  STEPS_PER_BAR = 4
};

/**
   The clock of the looks that move in steps. All zeros is its start.

   It takes a step at each beat, or at each strong hit where no beat is known, and else stands
   still.
*/
typedef struct {
  double position;    ///< Never falls. A bar starts at a multiple of STEPS_PER_BAR.
  uint32_t hit_count; ///< As last seen.
} Steps;

void steps_follow(Steps* steps, const Beat* beat, const Pulse* pulse, float elapsed_seconds);

#endif
