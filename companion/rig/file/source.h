// SPDX-License-Identifier: ISC

#ifndef COMPANION_RIG_FILE_SOURCE_H
#define COMPANION_RIG_FILE_SOURCE_H

#include "companion/rig/rig.h"

/// A rig file as it is before a change.
typedef struct {
  const char* text;
  const char* path;
  const Rig* rig; ///< Null if the text has a mistake.
} RigSource;

#endif
