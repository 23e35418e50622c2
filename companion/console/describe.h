// SPDX-License-Identifier: ISC

// The JSON of the API's answers, as docs/api.md has it. Each is null if memory runs out.

#ifndef COMPANION_CONSOLE_DESCRIBE_H
#define COMPANION_CONSOLE_DESCRIBE_H

#include "companion/control/controls.h"
#include "companion/discover/discover.h"

#include <jansson.h>

/// Returns the show as it is now.
json_t* describe_state(ControlContext context);

/// Returns all that there is to choose from, which stays the same while the program runs.
json_t* describe_catalogue(ControlContext context);

/// Returns what a search found.
json_t* describe_discovery(const Discovery* discovery);

#endif
