// SPDX-License-Identifier: ISC

#ifndef COMPANION_CONTROL_TERMINAL_H
#define COMPANION_CONTROL_TERMINAL_H

#include "companion/base/error.h"

/// Checks that a path is a serial port or a pseudo-terminal, and that nobody is working at it.
/// It opens nothing, since opening is enough to set off some devices, such as a watchdog.
bool terminal_check_free(const char* path, Error* error);

#endif
