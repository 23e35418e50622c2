// SPDX-License-Identifier: ISC

#ifndef COMPANION_LOOK_PULSE_H
#define COMPANION_LOOK_PULSE_H

#include "companion/look/beat.h"

#include <stdbool.h>
#include <stdint.h>

enum {
  PULSE_LOW_BAND_COUNT = 6 ///< Up to 230 Hz: a kick drum, and the body of a snare.
};

/**
   The movement that drums give to a look. All zeros is rest.

   Full light cannot get brighter, so the light ducks between the hits, and each hit lifts it back.
   Where the beat is known, each beat is a hit, and the onsets between them are kept small.
   With no drums, `duck` and `lift` are 0.
*/
typedef struct {
  float duck;         ///< The share of its brightness that a look gives up now.
  float lift;         ///< How much of that share the last hit still gives back.
  uint32_t hit_count; ///< Counts the strong hits, and wraps.

  float onset_valley;                    ///< The onset before its last rise.
  float loudness_mean;                   ///< As an amplitude, over the last moments.
  float loudness_top;                    ///< Likewise, over the last seconds.
  float low_means[PULSE_LOW_BAND_COUNT]; ///< As amplitudes, over the last moments.
  float top_attack;                      ///< The sharpest attack lately.
  float attack, attack_seconds;          ///< The one that is under way, and its age.
  float height, seconds;                 ///< Of the hit that is showing, and its age.
  float strong_height, strong_seconds;   ///< Of the last strong hit, and its age.
  float drive, drive_seconds;            ///< The height of the hits that recur, and its age.
  float earlier_height;                  ///< How far an earlier hit vouches for this one.
} Pulse;

/// Takes in the newest frame, whose values are within their ranges.
void pulse_follow(Pulse* pulse, const ChordlightFrame* frame, const Beat* beat,
                  float elapsed_seconds);

#endif
