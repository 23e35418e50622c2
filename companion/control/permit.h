// SPDX-License-Identifier: ISC

// Whoever has the page controls the lights, and must not gain the user's files by that.

#ifndef COMPANION_CONTROL_PERMIT_H
#define COMPANION_CONTROL_PERMIT_H

#include "companion/base/error.h"

/// Checks that a URL from a request names no file other than a serial port.
bool permit_url(const char* url, Error* error);

/// Likewise for the value of any key of a rig.
bool permit_value(const char* key, const char* value, Error* error);

#endif
