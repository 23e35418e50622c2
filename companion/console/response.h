// SPDX-License-Identifier: ISC

// The API's answers, which are all JSON.

#ifndef COMPANION_CONSOLE_RESPONSE_H
#define COMPANION_CONSOLE_RESPONSE_H

#include "companion/console/http.h"

#include <jansson.h>

/// Takes the text, which may be null.
Response response_new(HttpStatus status, char* text);

/// Takes the JSON, which may be null, and returns it as the text of a response.
char* response_text(json_t* json);

/// Takes the JSON, which may be null.
Response response_succeed(json_t* json);

Response response_refuse(HttpStatus status, const char* reason);

Response response_refuse_method(const char* allowed);

#endif
