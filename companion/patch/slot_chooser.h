// SPDX-License-Identifier: ISC

#ifndef COMPANION_PATCH_SLOT_CHOOSER_H
#define COMPANION_PATCH_SLOT_CHOOSER_H

#include "companion/rig/wheel.h"

/// A wheel takes some tenths of a second to turn, and shows every colour on its way.
#define WHEEL_HOLD_SECONDS 2.0F

/// Chooses the slot of one colour wheel. All zeros has chosen none.
typedef struct {
  bool has_chosen;
  size_t slot;
  float reluctance_seconds;     ///< Counts down from its last turn.
  float votes[WHEEL_MAX_SLOTS]; ///< How much of the last moments' light was nearest to each slot.
} SlotChooser;

/// Takes in a head's light, and turns to the slot that has mostly been nearest of late, if the
/// wheel has stood for long enough. Black turns nothing. Only its first choice does not wait for
/// `may_turn`.
void slot_chooser_follow(SlotChooser* chooser, const ColourWheel* wheel, ChordlightRgb light,
                         bool may_turn, float elapsed_seconds);

/// Lets the wheel take the next colour at once.
void slot_chooser_forget(SlotChooser* chooser);

#endif
