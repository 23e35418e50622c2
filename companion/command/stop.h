// SPDX-License-Identifier: ISC

#ifndef COMPANION_COMMAND_STOP_H
#define COMPANION_COMMAND_STOP_H

#include "companion/base/error.h"

/// Turns the signals that would end the program into a request to stop. Call it before the rest.
bool stop_catch_signals(Error* error);

/// Asks every thread to stop.
void stop_request(void);

/// Returns whether the program is to stop.
bool stop_requested(void);

/// Waits until a time of clock_now(), or for a descriptor to be readable if it is not -1.
/// Returns false as soon as the program is to stop.
bool stop_wait(int descriptor, double until_seconds);

/// Returns whether Ctrl-Z was pressed since the last call. Suspending is then up to the caller.
bool stop_suspension_requested(void);

#endif
