// SPDX-License-Identifier: ISC

#ifndef COMPANION_RIG_SCENE_H
#define COMPANION_RIG_SCENE_H

#include "companion/rig/rig.h"
#include "companion/rig/settings.h"

/// Appends a scene to a rig that has its fixtures, and room for it. Without a section, it is the
/// default scene. `defaults` are the settings of [rig].
bool scene_add(Rig* rig, const Section* section, const Settings* defaults, Error* error);

#endif
