// SPDX-License-Identifier: ISC

#ifndef COMPANION_RIG_FILE_CAPTURE_H
#define COMPANION_RIG_FILE_CAPTURE_H

#include "companion/rig/file/change.h"

/// Returns the text with a scene that gives each fixture of a valid source the wanted cue and
/// movement, or null. It has only the keys that this needs. A scene of that name keeps its place,
/// its fade and its number.
char* capture_scene(const RigSource* source, const char* name, const Scene* wanted, Error* error);

#endif
