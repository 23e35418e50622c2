// SPDX-License-Identifier: ISC

#ifndef COMPANION_RIG_HEADS_H
#define COMPANION_RIG_HEADS_H

#include "companion/rig/profile.h"

/// Finishes a profile. Each part that can make the lamp's colours has heads of its own. Within a
/// part, and among the other channels, the nth channel of each colour goes to the nth head.
/// Channels that the colour does not need become fixed, and off.
bool heads_assign(Profile* profile, Error* error);

#endif
