// SPDX-License-Identifier: ISC

#ifndef TESTS_RIG_RIG_TESTS_H
#define TESTS_RIG_RIG_TESTS_H

#include "companion/rig/rig.h"
#include "tests/support/suite.h"

#define COUNT(array) ((int)(sizeof(array) / sizeof *(array)))

/// The start of a section, to which a test adds keys from line 3.
#define STRIP "[strip a]\nto = ddp://127.0.0.1\n"
#define LAMP "[dmx a]\nto = artnet://127.0.0.1\n"

/// Returns the rig of a text that must be valid. It stands in "r.ini".
Rig* parse_rig(const char* text);

/// Asserts that a text has another in it.
void assert_contains(const char* text, const char* part);

void add_axis_tests(TCase* tests);
void add_definition_tests(TCase* tests);
void add_doubts_tests(TCase* tests);
void add_file_tests(TCase* tests);
void add_gdtf_tests(TCase* tests);
void add_group_tests(TCase* tests);
void add_lamp_tests(TCase* tests);
void add_map_tests(TCase* tests);
void add_patch_tests(TCase* tests);
void add_save_tests(TCase* tests);
void add_scene_tests(TCase* tests);
void add_style_tests(TCase* tests);
void add_wheel_tests(TCase* tests);

#endif
