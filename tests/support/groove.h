// SPDX-License-Identifier: ISC

// A seeded band with known beats and bars. It shares nothing with the training.

#ifndef TESTS_SUPPORT_GROOVE_H
#define TESTS_SUPPORT_GROOVE_H

#include "tests/support/music.h"

enum {
  GROOVE_MOST_BEATS = 256
};

/// One song. It starts on the first beat of a bar.
typedef struct {
  double start, end; ///< Seconds.
  double bpm;
  double last_bpm;  ///< The tempo drifts to this, unless it is 0.
  double looseness; ///< The most seconds by which a stroke is early or late.
  unsigned bar;     ///< Beats in a bar: 3, or else 4.
  uint32_t seed;
} Groove;

typedef struct {
  size_t count;
  double seconds[GROOVE_MOST_BEATS];
  int places[GROOVE_MOST_BEATS]; ///< In the bar, from 1.
} Beats;

/// Adds drums, bass and a chord for each bar. Returns the beats.
Beats groove_play(Music* music, Groove groove);

#endif
