// SPDX-License-Identifier: ISC

// What a show keeps when its rig is replaced.

#ifndef COMPANION_SHOW_RELOAD_H
#define COMPANION_SHOW_RELOAD_H

#include "companion/show/stage.h"

/// Takes over the scene, the lights and the open outputs that an earlier stage has in common.
void reload_inherit(Stage* stage, Stage* old);

#endif
