// SPDX-License-Identifier: ISC

#include "plugin/engine/wiring.h"
#include "tests/plugin/parts.h"
#include "tests/plugin/rack.h"

#include <math.h>
#include <string.h>

// Plays A4 on the left and a quieter C4 on the right with one control set, and returns the rack.
static Rack* play_with(const PortId id, const float value)
{
  static float quiet_c4[RATE];
  Rack* const rack = rack_new(VARIANT_STEREO, true);
  rack->controls[id] = value;
  rack_fill(rack, &(Sound){{60}}, RATE);
  for (int i = 0; i < RATE; ++i) {
    quiet_c4[i] = rack->in[0][i] / 2;
  }
  rack_fill(rack, &a4, RATE);
  memcpy(rack->in[1], quiet_c4, sizeof quiet_c4);
  rack_run(rack, RATE);
  return rack;
}

static float output_with(const PortId id, const float value, const PortId output)
{
  Rack* const rack = play_with(id, value);
  const float result = rack->controls[output];
  rack_free(rack);
  return result;
}

START_TEST(each_control_reaches_the_analysis)
{
  const PortId level_a = PORT_LEVEL_C + A;
  const PortId hue_a = PORT_HUE_C + A;
  ck_assert_float_lt(output_with(PORT_CHANNEL, CHORDLIGHT_CHANNEL_LEFT, PORT_LEVEL_C), 0.05F);
  ck_assert_float_lt(output_with(PORT_CHANNEL, CHORDLIGHT_CHANNEL_RIGHT, level_a), 0.05F);
  ck_assert_float_lt(output_with(PORT_LOWEST_NOTE, 65, PORT_LEVEL_C), 0.05F);
  ck_assert_float_lt(output_with(PORT_HIGHEST_NOTE, 64, level_a), 0.05F);
  ck_assert_float_lt(output_with(PORT_SENSITIVITY, 0, PORT_LEVEL_C),
                     output_with(PORT_SENSITIVITY, 1, PORT_LEVEL_C));
  ck_assert_float_eq_tol(output_with(PORT_PALETTE, CHORDLIGHT_PALETTE_WHEEL, hue_a), 270, 5);
  ck_assert_float_eq_tol(output_with(PORT_HUE_ROTATION, 90, hue_a), 150, 5);
}
END_TEST

START_TEST(the_gate_darkens_quiet_sound)
{
  Rack* const rack = rack_new(VARIANT_MONO, true);
  rack->controls[PORT_GATE] = _i ? -20 : -70;
  rack_fill(rack, &a4, RATE);
  for (int i = 0; i < RATE; ++i) {
    rack->in[0][i] /= 20; // To -40 dBFS.
  }
  rack_run(rack, RATE);
  ck_assert_int_eq(rack_light(rack) == 0, _i);
  rack_free(rack);
}
END_TEST

START_TEST(a_manual_tuning_renames_the_note)
{
  Rack* const rack = rack_new(VARIANT_MONO, true);
  rack->controls[PORT_AUTO_TUNING] = 0;
  rack->controls[PORT_TUNING] = 415.3F; // A semitone down, so 440 Hz is A#.
  rack_play(rack, &a4, 2);
  ck_assert_float_eq_tol(rack->controls[PORT_LEAD_NOTE], 70, 0.2F);
  ck_assert_float_eq_tol(rack->controls[PORT_HEARD_TUNING], 415.3F, 0.5F);
  rack_free(rack);
}
END_TEST

static void assert_same_result(const PortId id, const float wild, const float tame)
{
  Rack* const racks[] = {rack_new(VARIANT_STEREO, true), rack_new(VARIANT_STEREO, true)};
  for (int i = 0; i < 2; ++i) {
    racks[i]->controls[id] = i ? tame : wild;
    rack_play(racks[i], &a4, 0.1);
    racks[i]->controls[id] = 0;
  }
  ck_assert_mem_eq(racks[0]->controls, racks[1]->controls, sizeof racks[0]->controls);
  ck_assert_mem_eq(&racks[0]->frame, &racks[1]->frame, offsetof(ChordlightFrame, notes));
  ck_assert_int_eq(racks[0]->message_count, racks[1]->message_count);
  for (int i = 0; i < racks[0]->message_count; ++i) {
    ck_assert_mem_eq(&racks[0]->messages[i].status, &racks[1]->messages[i].status, 3);
  }
  rack_free(racks[0]);
  rack_free(racks[1]);
}

START_TEST(wild_values_are_clamped_and_nan_is_the_default)
{
  for (PortId id = 0; id < PORT_COUNT; ++id) {
    const Port* const port = port_info(id);
    if (port->kind == KIND_CONTROL_IN && id != PORT_SEND) {
      assert_same_result(id, NAN, port->range.initial);
      assert_same_result(id, INFINITY, port->range.maximum);
      assert_same_result(id, -1e30F, port->range.minimum);
    }
  }
}
END_TEST

START_TEST(zeros_mean_the_defaults_only_if_all_controls_are_zero)
{
  Wiring wiring;
  wiring_init(&wiring, VARIANT_LADSPA_MONO);
  float controls[PORT_COUNT] = {0};
  wiring_connect(&wiring, port_index(VARIANT_LADSPA_MONO, PORT_SEND), &controls[PORT_SEND]);
  wiring_read_controls(&wiring);
  ck_assert_float_eq(wiring_input(&wiring, PORT_SEND), 0);

  for (uint32_t i = 0; i < port_index(VARIANT_LADSPA_MONO, PORT_COUNT); ++i) {
    wiring_connect(&wiring, i, &controls[port_at(VARIANT_LADSPA_MONO, i)]);
  }
  wiring_read_controls(&wiring);
  ck_assert_float_eq(wiring_input(&wiring, PORT_SEND), 1);
  ck_assert_float_eq(wiring_input(&wiring, PORT_SEND_PORT), 7440);

  controls[PORT_PALETTE] = 1;
  wiring_read_controls(&wiring);
  ck_assert_float_eq(wiring_input(&wiring, PORT_SEND), 0);
  ck_assert_float_eq(wiring_input(&wiring, PORT_SEND_PORT), 1024);
}
END_TEST

// Plays on for 0.4 s, and returns the largest change of any level from one frame to the next.
static float largest_step(Rack* const rack)
{
  float largest = 0;
  for (int block = 0; block < 75; ++block) {
    const ChordlightFrame before = rack->frame;
    rack_play(rack, &c_major, 1e-3);
    for (int i = 0; i < CHORDLIGHT_CLASS_COUNT; ++i) {
      largest = fmaxf(largest, fabsf(rack->frame.levels[i] - before.levels[i]));
    }
  }
  return largest;
}

START_TEST(no_control_makes_the_light_jump)
{
  Rack* const rack = rack_new(VARIANT_STEREO, true);
  rack_play(rack, &c_major, 1);
  for (PortId id = 0; id < PORT_COUNT; ++id) {
    const Port* const port = port_info(id);
    const float values[] = {port->range.minimum, port->range.maximum, port->range.initial};
    for (int i = 0; i < 3 && port->kind == KIND_CONTROL_IN && id != PORT_SEND; ++i) {
      rack->controls[id] = values[i];
      const float step = largest_step(rack);
      ck_assert_msg(step < 0.5F, "%s = %g moved a level by %g", port->symbol, values[i], step);
    }
  }
  rack_free(rack);
}
END_TEST

START_TEST(bypass_fades_the_light_out_and_back_in)
{
  Rack* const rack = rack_new(VARIANT_MONO, true);
  rack_play(rack, &a4, 1);
  const float lit = rack_light(rack);

  rack->controls[PORT_ENABLED] = 0;
  rack_play(rack, &a4, 0.12);
  ck_assert_float_eq_tol(rack_light(rack), lit / 2, 0.15F);
  rack_play(rack, &a4, 0.2);
  ck_assert_float_eq(rack_light(rack), 0);
  ck_assert_float_eq(rack->controls[PORT_RED] + rack->controls[PORT_LOUDNESS], 0);
  ck_assert_uint_eq(rack->frame.note_count, 0);

  rack->controls[PORT_ENABLED] = 1;
  rack_play(rack, &a4, 0.3);
  ck_assert_float_eq_tol(rack_light(rack), lit, 0.05F);
  rack_free(rack);
}
END_TEST

START_TEST(a_plugin_that_starts_bypassed_never_lights)
{
  Rack* const rack = play_with(PORT_ENABLED, 0);
  ck_assert_int_eq(rack->message_count, 0);
  ck_assert_float_eq(rack_light(rack), 0);
  rack_free(rack);
}
END_TEST

START_TEST(controls_may_lie_anywhere_and_move)
{
  Rack* const rack = rack_new(VARIANT_MONO, true);
  rack_play(rack, &a4, 0.5);

  float rotation = 90;
  float hue = -1;
  rack_connect(rack, PORT_HUE_ROTATION, &rotation);
  rack_connect(rack, PORT_HUE_C + A, &hue);
  rack_connect(rack, PORT_GATE, NULL);
  rack_connect(rack, PORT_RED, NULL);
  rack->descriptor->connect_port(rack->instance, port_index(VARIANT_MONO, PORT_COUNT), &hue);
  rack->descriptor->connect_port(rack->instance, UINT32_MAX, &hue);
  rack->controls[PORT_HUE_C + A] = -1;
  rack->controls[PORT_RED] = -1;
  rack_play(rack, &a4, 1);
  ck_assert_float_eq_tol(hue, 150, 5);
  ck_assert_float_eq(rack->controls[PORT_HUE_C + A], -1);
  ck_assert_float_eq(rack->controls[PORT_RED], -1);
  ck_assert_float_gt(rack->controls[PORT_GREEN], 0.5F);
  rack_free(rack);
}
END_TEST

void add_control_tests(TCase* const tests)
{
  tcase_add_test(tests, each_control_reaches_the_analysis);
  tcase_add_loop_test(tests, the_gate_darkens_quiet_sound, 0, 2);
  tcase_add_test(tests, a_manual_tuning_renames_the_note);
  tcase_add_test(tests, wild_values_are_clamped_and_nan_is_the_default);
  tcase_add_test(tests, zeros_mean_the_defaults_only_if_all_controls_are_zero);
  tcase_add_test(tests, no_control_makes_the_light_jump);
  tcase_add_test(tests, bypass_fades_the_light_out_and_back_in);
  tcase_add_test(tests, a_plugin_that_starts_bypassed_never_lights);
  tcase_add_test(tests, controls_may_lie_anywhere_and_move);
}
