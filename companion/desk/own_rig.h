// SPDX-License-Identifier: ISC

// The user's own rig, which may be absent, have no fixture yet, or be broken.

#ifndef COMPANION_DESK_OWN_RIG_H
#define COMPANION_DESK_OWN_RIG_H

#include "companion/control/editor.h"
#include "companion/desk/home.h"
#include "companion/desk/problems.h"

/// Returns the rig, or if that is broken the last good one, or else one with only a preview.
/// `*is_stand_in` tells of that last case. Returns null if memory runs out.
Rig* own_rig_load(const Home* home, Problems* problems, bool* is_stand_in, Error* error);

/// Gives the show the file as it is now, and returns true. If it is broken, the show stays as it
/// is.
bool own_rig_reload(const Home* home, Problems* problems, Editor* editor);

#endif
