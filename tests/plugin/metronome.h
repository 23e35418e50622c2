// SPDX-License-Identifier: ISC

#ifndef TESTS_PLUGIN_METRONOME_H
#define TESTS_PLUGIN_METRONOME_H

#include <time.h>

/// Holds a test to the pace of a sound card.
typedef struct {
  struct timespec next_tick;
} Metronome;

Metronome metronome_start(void);

/// Sleeps until the next tick, which comes so many seconds after the last.
void metronome_wait(Metronome* metronome, double seconds);

#endif
