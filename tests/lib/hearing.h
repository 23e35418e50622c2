// SPDX-License-Identifier: ISC

// Runs music through an analyser, and judges the frames against the notes.

#ifndef TESTS_LIB_HEARING_H
#define TESTS_LIB_HEARING_H

#include "tests/support/music.h"

#include <chordlight/analyser.h>

enum {
  CLASS_C = 0,
  CLASS_E = 4,
  CLASS_G = 7,
  CLASS_A = 9,
  CLASS_COUNT = CHORDLIGHT_CLASS_COUNT
};

typedef struct {
  double rate_hz;
  size_t count;
  ChordlightFrame frames[];
} Hearing;

typedef struct {
  double f_measure;  ///< Lit classes against sounding ones.
  double true_light; ///< The share of light on sounding classes.
  double flicker;    ///< The levels' second difference at 60 Hz, over their sum.
} Marks;

/// Returns a new analyser with one setting changed.
ChordlightAnalyser* analyser_with(double rate_hz, ChordlightSetting setting, float value);

/// Returns every frame, for free(), and frees the analyser. `right` may be null.
Hearing* hear_in_blocks(ChordlightAnalyser* analyser, const Music* left, const Music* right,
                        size_t block);

/// Hears and frees mono music, with one setting changed.
Hearing* hear_with(Music* music, ChordlightSetting setting, float value);

/// Hears and frees mono music, with the initial settings.
Hearing* hear(Music* music);

/// Returns the newest frame at a time.
const ChordlightFrame* frame_at(const Hearing* hearing, double seconds);

/// Returns the brightest class, or CHORDLIGHT_NO_CLASS in the dark.
int brightest_class(const ChordlightFrame* frame);

/// Returns the highest level of any class between two times.
float most_light(const Hearing* hearing, double from_seconds, double to_seconds);

/// Returns the levels' summed distance over their sum after half a second, with `b` turned down.
double level_distance(const Hearing* a, const Hearing* b, int semitones);

Marks judge(const Hearing* hearing, const Music* music);

#endif
