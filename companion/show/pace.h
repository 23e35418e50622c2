// SPDX-License-Identifier: ISC

#ifndef COMPANION_SHOW_PACE_H
#define COMPANION_SHOW_PACE_H

#include <stdbool.h>

/**
   Decides which frames become pictures, so that these come at a rig's rate on average.

   A frame is drawn as it arrives or not at all. Waiting for a tick would make every picture late,
   and a skipped frame is followed by a newer one within a hundredth of a second.
*/
typedef struct {
  double due_seconds;
} Pace;

/// Returns whether a frame that arrives now is to be drawn, and counts it if so.
bool pace_admits(Pace* pace, double fps, double now_seconds);

#endif
