// SPDX-License-Identifier: ISC

#ifndef COMPANION_LOOK_DIRECTOR_H
#define COMPANION_LOOK_DIRECTOR_H

#include "companion/look/intensity.h"
#include "companion/look/layout.h"
#include "companion/look/table.h"

/**
   Decides when `auto` changes its look, and to which. All zeros has heard no song.

   It goes by the music alone, and starts anew after each pause. So the directors of all fixtures
   change together, and a song always gets the same show.
*/
typedef struct {
  Intensity intensity;
  Passage passage;
  unsigned change_count;
  float fade_seconds; ///< Of the last change.

  float held_seconds;                          ///< Since the last change.
  unsigned held_bars;                          ///< Likewise.
  float silent_seconds;                        ///< Since the music was last heard.
  float free_seconds;                          ///< Since it last had a beat.
  float class_seconds[CHORDLIGHT_CLASS_COUNT]; ///< How long each has been the root.
  int root;                                    ///< In the last picture.

  const LookType* looks[FORM_MATRIX + 1];              ///< The choice for each form, or null.
  unsigned last_uses[FORM_MATRIX + 1][LOOK_TYPE_ROOM]; ///< The change that last chose each look.
} Director;

void director_follow(Director* director, const Music* music);

/// Returns the look that a layout should show now. It has a painter.
const LookType* director_look(const Director* director, Layout layout);

#endif
