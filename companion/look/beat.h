// SPDX-License-Identifier: ISC

#ifndef COMPANION_LOOK_BEAT_H
#define COMPANION_LOOK_BEAT_H

#include <chordlight/frame.h>

#include <stdbool.h>
#include <stdint.h>

/// The beat as a look should show it: a little ahead of the frames. All zeros has none.
typedef struct {
  float lock;     ///< From 0, where looks go by onsets alone, to 1, where they trust the beat.
  float seconds;  ///< The length of a beat, or 0.
  float phase;    ///< From 0 at a beat up to 1 at the next.
  uint32_t count; ///< Rises at each beat, and wraps.
  int place;      ///< In the bar, from 1, or 0 if that is not known.
  bool has_begun; ///< A beat falls on this picture.

  int last_place;      ///< As in the last frame.
  int beats_in_bar;    ///< In the last whole one, or 0.
  float since_seconds; ///< Since a beat last began.
} Beat;

/// Returns whether the beat is sure enough to step, turn and change looks on.
static inline bool beat_is_locked(const Beat* const beat)
{
  return beat->lock > 0.5F;
}

/// Takes in the newest frame, whose values are within their ranges.
void beat_follow(Beat* beat, const ChordlightFrame* frame, float elapsed_seconds);

#endif
