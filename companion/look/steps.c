// SPDX-License-Identifier: ISC

#include "companion/look/steps.h"

#include <math.h>

// How long a step takes that a hit began, and where it then waits for the next.
static const float hit_step_seconds = 0.45F;
static const double last_phase = 0.999;

void steps_follow(Steps* const steps, const Beat* const beat, const Pulse* const pulse,
                  const float elapsed_seconds)
{
  const bool is_locked = beat_is_locked(beat);
  double count = floor(steps->position);
  double phase = steps->position - count;
  if (is_locked ? beat->has_begun : pulse->hit_count != steps->hit_count) {
    const bool starts_bar = is_locked && beat->place == 1;
    count = starts_bar ? STEPS_PER_BAR * (floor(count / STEPS_PER_BAR) + 1) : count + 1;
    phase = is_locked ? beat->phase : 0;
  } else {
    phase = is_locked ? fmax(phase, beat->phase) : phase + elapsed_seconds / hit_step_seconds;
  }
  steps->position = count + fmin(phase, last_phase);
  steps->hit_count = pulse->hit_count;
}
