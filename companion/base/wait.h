// SPDX-License-Identifier: ISC

#ifndef COMPANION_BASE_WAIT_H
#define COMPANION_BASE_WAIT_H

#include <stdbool.h>

/// Returns the whole milliseconds from now until a time of clock_now(), and 0 if it has passed.
int wait_milliseconds(double deadline);

/// Waits for poll() events or an error on a descriptor. False if the deadline comes first.
bool wait_for_descriptor(int fd, short events, double deadline);

#endif
