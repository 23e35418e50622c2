// SPDX-License-Identifier: ISC

#ifndef TOOLS_GALLERY_TAKE_H
#define TOOLS_GALLERY_TAKE_H

#include "companion/look/mixer.h"

#include <stdbool.h>

enum {
  MOST_FRAMES = 8192,
  MOST_PIXELS = 4096
};

/// The demo song, as the analyser hears it.
typedef struct {
  ChordlightFrame frames[MOST_FRAMES];
  float peaks[MOST_FRAMES]; ///< The largest sample of each frame.
  size_t count;
  double frame_seconds;
} Take;

/// A fixture's pixels at one moment.
typedef struct {
  Layout layout;
  ChordlightRgb pixels[MOST_PIXELS];
} Still;

/// Plays the demo song to an analyser with default settings.
bool take_record(Take* take);

/// Returns the frame at a time.
const ChordlightFrame* take_frame(const Take* take, double seconds);

/// Returns the time at which a chord of far-apart hues stands most evenly on a busy beat.
double take_best_moment(const Take* take);

/**
   Plays the song through a look and the flash limiter, up to a time.

   Writes `count` stills, evenly spread over that time. Ends the program if memory runs out.
*/
void take_play(const Take* take, Cue cue, Layout layout, double seconds, Still* stills,
               size_t count);

#endif
