// SPDX-License-Identifier: ISC

#ifndef TESTS_SHOW_PARTS_H
#define TESTS_SHOW_PARTS_H

#include "tests/support/suite.h"

#include <chordlight/frame.h>

/// Pitch classes whose hues are a primary or a secondary colour.
enum {
  RED = 1,
  BLUE = 5,
  YELLOW = 9,
  NO_NOTE = CHORDLIGHT_NO_CLASS
};

/// Returns a frame with one note at full level, or a silent one.
ChordlightFrame note_frame(int pitch_class, uint32_t source_id, uint32_t sequence);

void add_cue_tests(TCase* tests);
void add_group_tests(TCase* tests);
void add_release_tests(TCase* tests);
void add_movement_tests(TCase* tests);
void add_sources_tests(TCase* tests);
void add_tap_tests(TCase* tests);

#endif
