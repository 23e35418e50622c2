// SPDX-License-Identifier: ISC

// The controls and the MIDI that cue the stage.

#include "tests/plugin/parts.h"
#include "tests/plugin/rack.h"

static int scene_after(Rack* const rack, const uint8_t status, const uint8_t number,
                       const uint8_t velocity)
{
  rack_send_midi(rack, PORT_MIDI_IN, 0, (uint8_t[]){status, number, velocity});
  rack_play(rack, &silence, 0.02);
  return rack->frame.cue_scene;
}

START_TEST(by_default_nothing_is_cued_even_on_a_synthesisers_track)
{
  Rack* const rack = rack_new(VARIANT_MONO, true);
  rack_connect(rack, PORT_MASTER, NULL);
  ck_assert_int_eq(scene_after(rack, 0xC0, 4, 0), 0);
  ck_assert_int_eq(scene_after(rack, 0x90, 40, 100), 0);
  ck_assert(rack->frame_count > 0 && rack->frame.cue_dimming == 0 && !rack->frame.cue_blackout);
  rack_free(rack);
}
END_TEST

START_TEST(every_frame_repeats_the_controls_even_while_bypass_fades)
{
  Rack* const rack = rack_new(VARIANT_STEREO, true);
  rack->controls[PORT_SCENE] = 254.6F;
  rack->controls[PORT_MASTER] = 0.25F;
  rack->controls[PORT_BLACKOUT] = 1;
  rack_play(rack, &a4, 0.1);
  const uint32_t count = rack->frame.cue_count;
  rack->controls[PORT_ENABLED] = 0;
  rack_play(rack, &a4, 0.5);
  ck_assert_int_eq(rack->frame.cue_scene, 255);
  ck_assert_uint_eq(rack->frame.cue_count, count);
  ck_assert(rack->frame.cue_dimming == 0.75F && rack->frame.cue_blackout == 1);
  rack_free(rack);
}
END_TEST

START_TEST(program_0_calls_scene_1_and_may_call_it_again)
{
  Rack* const rack = rack_new(VARIANT_MONO, true);
  rack->controls[PORT_MIDI_CUES] = MIDI_CUES_PROGRAMS;
  rack->controls[PORT_CUE_CHANNEL] = 10;
  ck_assert_int_eq(scene_after(rack, 0xC9, 0, 0), 1);
  const uint32_t count = rack->frame.cue_count;
  ck_assert_int_eq(scene_after(rack, 0xC0, 5, 0), 1);
  ck_assert_int_eq(scene_after(rack, 0x99, 50, 100), 1);
  ck_assert_int_eq(scene_after(rack, 0xC9, 200, 0), 1);
  ck_assert_int_eq(scene_after(rack, 0xC9, 0, 0), 1);
  ck_assert_uint_eq(rack->frame.cue_count, count + 1);

  // Ardour does this at a stop.
  rack->descriptor->deactivate(rack->instance);
  rack->descriptor->activate(rack->instance);
  ck_assert_int_eq(scene_after(rack, 0xB9, 7, 100), 1);
  ck_assert_int_eq(scene_after(rack, 0xC9, 127, 0), 128);
  rack_free(rack);
}
END_TEST

START_TEST(a_note_calls_a_scene_that_outlasts_it)
{
  Rack* const rack = rack_new(VARIANT_MONO, true);
  rack->controls[PORT_MIDI_CUES] = MIDI_CUES_NOTES;
  ck_assert_int_eq(scene_after(rack, 0x90, 36, 1), 1);
  ck_assert_int_eq(scene_after(rack, 0x90, 38, 127), 3);
  ck_assert_int_eq(scene_after(rack, 0x80, 38, 64), 3);
  ck_assert_int_eq(scene_after(rack, 0x90, 36, 0), 3);
  ck_assert_int_eq(scene_after(rack, 0x90, 35, 100), 3);
  ck_assert_int_eq(scene_after(rack, 0xC0, 9, 0), 3);
  rack->controls[PORT_MIDI_CUES] = MIDI_CUES_OFF;
  ck_assert_int_eq(scene_after(rack, 0x90, 40, 100), 0);
  rack_free(rack);
}
END_TEST

START_TEST(midi_counts_only_while_scene_is_0)
{
  Rack* const rack = rack_new(VARIANT_MONO, true);
  rack->controls[PORT_MIDI_CUES] = MIDI_CUES_PROGRAMS;
  ck_assert_int_eq(scene_after(rack, 0xC0, 1, 0), 2);
  rack->controls[PORT_SCENE] = 9;
  ck_assert_int_eq(scene_after(rack, 0xC0, 2, 0), 9);
  rack->controls[PORT_SCENE] = 0;
  ck_assert_int_eq(scene_after(rack, 0xB0, 7, 100), 0);
  ck_assert_int_eq(scene_after(rack, 0xC0, 3, 0), 4);
  rack_free(rack);
}
END_TEST

START_TEST(the_events_of_both_ports_act_in_the_order_of_their_samples)
{
  Rack* const rack = rack_new(VARIANT_MONO, true);
  rack->controls[PORT_MIDI_CUES] = MIDI_CUES_PROGRAMS;
  rack_send_midi(rack, _i ? PORT_CONTROL : PORT_MIDI_IN, 100, (uint8_t[]){0xC0, 1, 0});
  rack_send_midi(rack, _i ? PORT_MIDI_IN : PORT_CONTROL, 2000, (uint8_t[]){0xC0, 2, 0});
  rack_send_midi(rack, _i ? PORT_CONTROL : PORT_MIDI_IN, 4090, (uint8_t[]){0xC0, 3, 0});
  rack_run(rack, 4096);
  ck_assert_uint_lt(rack->frame.position, 4090);
  ck_assert_int_eq(rack->frame.cue_scene, 3);
  rack_run(rack, 4096);
  ck_assert_int_eq(rack->frame.cue_scene, 4);
  rack_free(rack);
}
END_TEST

void add_cue_tests(TCase* const tests)
{
  tcase_add_test(tests, by_default_nothing_is_cued_even_on_a_synthesisers_track);
  tcase_add_test(tests, every_frame_repeats_the_controls_even_while_bypass_fades);
  tcase_add_test(tests, program_0_calls_scene_1_and_may_call_it_again);
  tcase_add_test(tests, a_note_calls_a_scene_that_outlasts_it);
  tcase_add_test(tests, midi_counts_only_while_scene_is_0);
  tcase_add_loop_test(tests, the_events_of_both_ports_act_in_the_order_of_their_samples, 0, 2);
}
