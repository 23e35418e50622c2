// SPDX-License-Identifier: ISC

#ifndef TESTS_PLUGIN_PARTS_H
#define TESTS_PLUGIN_PARTS_H

#include <check.h>

void add_audio_tests(TCase* tests);
void add_beat_tests(TCase* tests);
void add_control_tests(TCase* tests);
void add_cue_tests(TCase* tests);
void add_format_tests(TCase* tests);
void add_midi_tests(TCase* tests);
void add_output_tests(TCase* tests);
void add_pacer_tests(TCase* tests);
void add_sender_tests(TCase* tests);
void add_status_tests(TCase* tests);

#endif
