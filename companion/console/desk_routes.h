// SPDX-License-Identifier: ISC

// The part of the API that only `chordlight console` has.

#ifndef COMPANION_CONSOLE_DESK_ROUTES_H
#define COMPANION_CONSOLE_DESK_ROUTES_H

#include "companion/control/controls.h"
#include "companion/desk/desk.h"

typedef struct {
  const char* name; ///< Follows "/api/".
  const char* method;
  Parameters parameters;

  /// Returns the answer, or null to refuse.
  json_t* (*answer)(Desk* desk, const Values* values, Error* error);
} DeskRoute;

extern const DeskRoute desk_routes[];
extern const size_t desk_route_count;

/// Returns the route of that name, or null.
const DeskRoute* desk_route_find(const char* name);

/// Adds the desk's keys to the state of its show.
void desk_describe(Desk* desk, json_t* state);

#endif
