// SPDX-License-Identifier: ISC

// The part of the API that sets up the rig.

#ifndef COMPANION_CONSOLE_RIG_ROUTES_H
#define COMPANION_CONSOLE_RIG_ROUTES_H

#include "companion/console/body.h"
#include "companion/control/editor.h"

/// One request to such a route.
typedef struct {
  Editor* editor;
  Show* show;
  const Request* request;
  const Body* body;
  HttpStatus refusal; ///< The status if there is no answer. It starts as HTTP_BAD_REQUEST.
  Error error;
} RigCall;

typedef struct {
  const char* name; ///< Follows "/api/".
  const char* method;
  Parameters parameters;
  size_t max_file_size; ///< If the body is a file rather than JSON. Otherwise 0.

  /// Returns the answer, or null to refuse.
  json_t* (*answer)(RigCall* call);
} RigRoute;

extern const RigRoute rig_routes[];
extern const size_t rig_route_count;

/// Returns the route of that name, or null.
const RigRoute* rig_route_find(const char* name);

#endif
