// SPDX-License-Identifier: ISC

#ifndef LIB_NOTES_CHORD_H
#define LIB_NOTES_CHORD_H

#include "lib/grid.h"

/// Names the chord that the lit classes have made lately.
typedef struct {
  float recent[CLASSES]; ///< Smoothed levels.
  unsigned steps_heard;
  int root;
  ChordlightChord kind;
} ChordFinder;

/// Hears one step's levels, and sets the frame's chord. The frame's bass settles ties.
void chord_follow(ChordFinder* finder, ChordlightFrame* frame);

#endif
