// SPDX-License-Identifier: ISC

// The part of the API that tells of the show and of the devices round it.

#ifndef COMPANION_CONSOLE_ROUTES_H
#define COMPANION_CONSOLE_ROUTES_H

#include "companion/console/api_state.h"

/// A path below /api/ that is no control.
typedef struct {
  const char* name;
  const char* method;
  Parameters parameters;
  Response (*answer)(struct Api* api, const Values* values);
} Route;

extern const Route routes[];
extern const size_t route_count;

/// Returns the route of that name, or null.
const Route* route_find(const char* name);

#endif
