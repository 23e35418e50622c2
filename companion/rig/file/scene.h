// SPDX-License-Identifier: ISC

#ifndef COMPANION_RIG_FILE_SCENE_H
#define COMPANION_RIG_FILE_SCENE_H

#include "companion/rig/file/settings.h"
#include "companion/rig/rig.h"

/// Appends a scene to a rig that has its fixtures, and room for it. Without a section, it is the
/// default scene. `defaults` are the settings of [rig].
bool scene_add(Rig* rig, const Section* section, const Settings* defaults, Error* error);

#endif
