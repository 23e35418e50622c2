// SPDX-License-Identifier: ISC

#ifndef COMPANION_LOOK_CHORD_H
#define COMPANION_LOOK_CHORD_H

#include "companion/look/theme.h"

#include <chordlight/frame.h>

enum {
  TONE_COUNT = 3
};

/// The chord as a few steady choices of colour. All zeros is a lone C.
typedef struct {
  int tones[TONE_COUNT]; ///< Classes: the root, and what stands for its third and its fifth.

  /// For a theme of each size, how far its colours have been turned so that each new root showed.
  size_t turns[THEME_MAX_COLOURS];
  int named_root; ///< Of the last chord that had a name, plus 1, or 0.
} Chord;

/// Takes in the newest frame, the root, and the levels of the last moments, whose largest is 1.
void chord_follow_tones(Chord* chord, const ChordlightFrame* frame, int root,
                        const float levels[CHORDLIGHT_CLASS_COUNT]);

#endif
