// SPDX-License-Identifier: ISC

#ifndef COMPANION_BASE_CLOCK_H
#define COMPANION_BASE_CLOCK_H

#include <time.h>

/// Returns the monotonic time in seconds.
double clock_now(void);

/// Returns a time of clock_now() in the form that CLOCK_MONOTONIC waits take.
struct timespec clock_timespec(double seconds);

/// Sleeps until a time of clock_now(), or until a signal arrives.
void clock_sleep_until(double seconds);

#endif
