// SPDX-License-Identifier: ISC

#include "tests/plugin/metronome.h"

enum {
  NS_PER_SECOND = 1000000000
};

Metronome metronome_start(void)
{
  Metronome metronome;
  clock_gettime(CLOCK_MONOTONIC, &metronome.next_tick);
  return metronome;
}

void metronome_wait(Metronome* const metronome, const double seconds)
{
  struct timespec* const tick = &metronome->next_tick;
  tick->tv_nsec += (long)(seconds * NS_PER_SECOND);
  tick->tv_sec += tick->tv_nsec / NS_PER_SECOND;
  tick->tv_nsec %= NS_PER_SECOND;
  clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, tick, NULL);
}
