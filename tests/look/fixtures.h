// SPDX-License-Identifier: ISC

#ifndef TESTS_LOOK_FIXTURES_H
#define TESTS_LOOK_FIXTURES_H

#include "companion/look/mixer.h"
#include "tests/support/suite.h"

/// A look with its pixels.
typedef struct {
  Mixer* mixer;
  Layout layout;
  size_t count;
  ChordlightRgb* pixels;
} Stage;

/// Makes the look of that name.
Stage stage_new(const char* look_name, Layout layout);

/// Renders one frame for a time, at a rate.
void stage_play(Stage stage, const ChordlightFrame* frame, float seconds, int rate_hz);

void stage_free(Stage stage);

/// Returns a frame of MIDI notes in ColorChord's hues, led by the first. The list ends with 0.
ChordlightFrame frame_of(const int* notes);
#define FRAME(...) frame_of((const int[]){__VA_ARGS__, 0})

/// Returns the next number from 0 up to 1 of a seeded sequence.
float random_unit(unsigned* seed);

float top_brightness(Stage stage);

/// Returns the largest difference in one component.
float difference(ChordlightRgb a, ChordlightRgb b);

float mean_difference(Stage a, Stage b);

/// Adds a test for the index of each look but `solid`.
void add_for_musical_looks(TCase* tests, const TTest* test);

void add_look_tests(TCase* tests);
void add_style_tests(TCase* tests);
void add_limiter_tests(TCase* tests);
void add_preview_tests(TCase* tests);

#endif
