// SPDX-License-Identifier: ISC

#ifndef LIB_RHYTHM_BEAT_H
#define LIB_RHYTHM_BEAT_H

#include <math.h>

/// Returns how far a number of beats is past the nearest whole one, from -0.5 to 0.5.
static inline float past_nearest_beat(const float beats)
{
  return beats - (float)(int)(beats + copysignf(0.5F, beats));
}

#endif
