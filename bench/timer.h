// SPDX-License-Identifier: ISC

#ifndef BENCH_TIMER_H
#define BENCH_TIMER_H

#include <time.h>

static inline double seconds_on(const clockid_t clock)
{
  struct timespec now;
  clock_gettime(clock, &now);
  return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

/// Returns the CPU time that this thread has used.
static inline double cpu_seconds(void)
{
  return seconds_on(CLOCK_THREAD_CPUTIME_ID);
}

#endif
