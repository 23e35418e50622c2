// SPDX-License-Identifier: ISC

#include "companion/show/pace.h"

#include <math.h>

// A late picture lets the next come this much sooner, as a share of the period. That keeps the
// average rate, yet never sends two back to back.
static const double most_catch_up = 0.5;

bool pace_admits(Pace* const pace, const double fps, const double now_seconds)
{
  if (now_seconds < pace->due_seconds) {
    return false;
  }
  const double period_seconds = 1 / fps;
  pace->due_seconds =
      fmax(pace->due_seconds, now_seconds - most_catch_up * period_seconds) + period_seconds;
  return true;
}
