// SPDX-License-Identifier: ISC

#ifndef COMPANION_HOST_UPGRADE_H
#define COMPANION_HOST_UPGRADE_H

#include "lib/frame/energy.h"

#include <chordlight/frame.h>

/// Gives the frames of one plugin of the first release their energy. All zeros has heard none.
typedef struct {
  EnergyMeter meter;
  float valley; ///< The loudness before the last rise.
} FrameUpgrader;

/// Sets the energy of a frame that came some time after the one before.
void frame_upgrade(FrameUpgrader* upgrader, ChordlightFrame* frame, float seconds);

#endif
