// SPDX-License-Identifier: ISC

// How a DAW's cues lie over the show's own controls, which they never change.

#ifndef COMPANION_SHOW_DAW_H
#define COMPANION_SHOW_DAW_H

#include "companion/show/stage.h"

/// All zeros has heard no cue.
typedef struct {
  DawCues cues;      ///< What the DAW asks for, even while that is ignored.
  bool is_ignored;   ///< By the operator's wish.
  bool is_overruled; ///< The operator has chosen a scene since the DAW's last call.
  bool has_warned_of_place;
} Daw;

/// Takes up the newest cues, and fades the stage to the scene that they call or back to its own.
void daw_follow(Daw* daw, DawCues cues, Stage* stage);

#endif
