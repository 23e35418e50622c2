// SPDX-License-Identifier: ISC

#include "tests/plugin/parts.h"
#include "tests/support/suite.h"

void add_tests(TCase* const tests)
{
  add_audio_tests(tests);
  add_beat_tests(tests);
  add_control_tests(tests);
  add_cue_tests(tests);
  add_format_tests(tests);
  add_midi_tests(tests);
  add_output_tests(tests);
  add_pacer_tests(tests);
  add_sender_tests(tests);
  add_status_tests(tests);
}
