// SPDX-License-Identifier: ISC

#ifndef COMPANION_DESK_HOME_H
#define COMPANION_DESK_HOME_H

#include "companion/base/error.h"

#include <limits.h>

/// Where the user's own files are, by the XDG Base Directory Specification.
typedef struct {
  char rig[PATH_MAX];
  char state_folder[PATH_MAX];
  char state[PATH_MAX];
  char last_good_rig[PATH_MAX];
  char url[PATH_MAX]; ///< Tells a second start where the running console is.
} Home;

/// Finds the paths, and makes their folders.
bool home_prepare(Home* home, Error* error);

#endif
