// SPDX-License-Identifier: ISC

#ifndef COMPANION_AUDIO_DOWNMIX_H
#define COMPANION_AUDIO_DOWNMIX_H

#include <stddef.h>

enum {
  DOWNMIX_MAX_CHANNELS = 1024
};

/**
   Brings two or more channels to stereo.

   The front pair keeps its sides and every other channel joins both. A channel that would cancel
   what a side already holds is turned upside down there, so that no note is lost.
*/
typedef struct {
  size_t channel_count;
  size_t front[2];                         ///< The channels at the left and at the right.
  float polarity[2][DOWNMIX_MAX_CHANNELS]; ///< 1 or -1, and 0 before the first block.
} Downmix;

/// Mixes `count` interleaved samples of each channel into the two sides.
void downmix_run(Downmix* downmix, const float* interleaved, size_t count, float* left,
                 float* right);

#endif
