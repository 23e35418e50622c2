// SPDX-License-Identifier: ISC

// When to let go of a device, so that it returns to its own effect or to another sender.

#ifndef COMPANION_SHOW_RELEASE_H
#define COMPANION_SHOW_RELEASE_H

#include "companion/show/light.h"

/// Counts a light's silence, once it is drawn. Returns its claim on its device, which sinks from 1
/// to 0 just before the fixture's release is due.
float release_follow(Light* light, Faders faders, float elapsed_seconds);

#endif
