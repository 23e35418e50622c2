// SPDX-License-Identifier: ISC

#ifndef COMPANION_RIG_DIMMERS_H
#define COMPANION_RIG_DIMMERS_H

#include "companion/rig/profile.h"

/// Looks for what each follower governs, in a profile whose heads are assigned. It may be a master,
/// the dimmer of some LEDs, or that of a second light, and definitions seldom say which. One stays
/// a follower, and in doubt, unless the names tell: as a gate, a second light would snap to full.
void dimmers_settle(Profile* profile);

#endif
