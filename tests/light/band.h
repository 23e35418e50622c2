// SPDX-License-Identifier: ISC

// Seeded stage music: a drum kit, and bands that play over it on a steady beat.

#ifndef TESTS_LIGHT_BAND_H
#define TESTS_LIGHT_BAND_H

#include "tests/support/music.h"

#define BAND_RATE_HZ 24000.0

typedef enum {
  BAND_POP,   ///< Clean chords and a bass over a backbeat.
  BAND_METAL, ///< Two distorted guitars in low fifths, over a backbeat.
  BAND_DANCE, ///< Chords and an off-beat bass over a kick on every beat.
  BAND_COUNT,
} Band;

/// A part of a song, in seconds. Its first beat is at its start.
typedef struct {
  double from, to, beat;
} Stretch;

void band_add_kick(Music* music, double onset, double gain);

void band_add_hat(Music* music, double onset, double gain);

/// Adds a kick and a snare in turn on the beats, and a hi-hat between them.
void band_add_drums(Music* music, Stretch stretch, double gain);

/// Adds a whole band, which changes its chord every four beats.
void band_play(Music* music, Band band, Stretch stretch, uint32_t seed);

#endif
