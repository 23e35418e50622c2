// SPDX-License-Identifier: ISC

#ifndef COMPANION_CONSOLE_BODY_H
#define COMPANION_CONSOLE_BODY_H

#include "companion/console/http.h"
#include "companion/control/controls.h"

#include <jansson.h>

/// The one parameter whose value is an object. It is left in the JSON.
#define BODY_OBJECT_KEY "keys"

/// The values that were posted.
typedef struct {
  Values values;
  json_t* json; ///< Owns their strings.
} Body;

/// Reads a JSON object whose keys are the parameters. Unless it returns HTTP_OK, the body is clear.
HttpStatus body_read(Body* body, const Request* request, const Parameters* parameters,
                     Error* error);

/// Checks that a body is sent as a file.
HttpStatus body_check_file(const Request* request, Error* error);

/// Frees what a body holds.
void body_clear(Body* body);

#endif
