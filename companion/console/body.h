// SPDX-License-Identifier: ISC

#ifndef COMPANION_CONSOLE_BODY_H
#define COMPANION_CONSOLE_BODY_H

#include "companion/console/http.h"
#include "companion/control/controls.h"

#include <jansson.h>

/// The values that were posted.
typedef struct {
  Values values;
  json_t* json; ///< Owns their strings.
} Body;

/// Reads a JSON object whose keys are the parameters. Unless it returns HTTP_OK, the body is clear.
HttpStatus body_read(Body* body, const Request* request, const Parameters* parameters,
                     Error* error);

/// Frees what a body holds.
void body_clear(Body* body);

#endif
