// SPDX-License-Identifier: ISC

#include "companion/console/desk_routes.h"
#include "companion/desk/state_file.h"
#include "companion/rig/file/load.h"
#include "tests/support/suite.h"

#include <string.h>

static ControlContext context;
static Desk desk;
static Error error;

static void start_from(json_t* const state)
{
  static const char text[] = "[rig]\n[scene verse]\n[scene end]\n";
  Rig* const rig = rig_parse(text, strlen(text), "test.ini", &error);
  ck_assert_msg(rig, "%s", error.text);
  context.show = show_new(rig, (ShowOptions){.unpaced = true}, &error);
  ck_assert(desk_init(&desk, state));
}

static void start(void)
{
  start_from(state_new());
}

static void finish(void)
{
  desk_clear(&desk);
  show_free(context.show);
}

static bool learn(const char* const text)
{
  json_t* const target = json_loads(text, 0, NULL);
  const bool ok = bindings_learn(desk.bindings, target, &error);
  json_decref(target);
  return ok;
}

static bool send_from(const char* const device, const MessageKind kind, const int number,
                      const int value)
{
  const MidiMessage message = {device, kind, 1, number, (float)value / 127};
  return bindings_obey(desk.bindings, context, &message, &error);
}

static void send_cc(const int number, const int value)
{
  ck_assert_msg(send_from("pedal", MESSAGE_CONTROLLER, number, value), "%s", error.text);
}

static size_t scene_index(void)
{
  Snapshot* const now = show_snapshot(context.show);
  const size_t index = now->scene;
  snapshot_free(now);
  return index;
}

static Style style(void)
{
  Snapshot* const now = show_snapshot(context.show);
  const Style first = now->fixtures[0].cue.style;
  snapshot_free(now);
  return first;
}

static size_t binding_count(void)
{
  json_t* const list = memory_recall(desk.memory, "midi");
  const size_t count = json_array_size(list);
  json_decref(list);
  return count;
}

START_TEST(a_fader_is_learned_from_a_controller_and_spans_its_range)
{
  ck_assert(learn("{\"control\": \"master\"}"));
  ck_assert(send_from("pedal", MESSAGE_NOTE, 60, 127));
  ck_assert_uint_eq(binding_count(), 0);
  send_cc(0, 3);
  ck_assert_float_eq(show_faders(context.show).master, 1);
  send_cc(0, 32);
  ck_assert_float_eq_tol(show_faders(context.show).master, 0.252F, 0.001F);

  send_cc(1, 127);
  ck_assert(send_from("other", MESSAGE_CONTROLLER, 0, 127));
  ck_assert(bindings_obey(desk.bindings, context,
                          &(MidiMessage){"pedal", MESSAGE_CONTROLLER, 2, 0, 1}, &error));
  ck_assert_float_eq_tol(show_faders(context.show).master, 0.252F, 0.001F);

  ck_assert(learn("{\"control\": \"style\", \"name\": \"speed\"}"));
  send_cc(2, 0);
  static const float speeds[][2] = {{0, 0.125F}, {64, 1.017F}, {127, 8}};
  for (size_t i = 0; i < 3; ++i) {
    send_cc(2, (int)speeds[i][0]);
    ck_assert_float_eq_tol(style().speed, speeds[i][1], 0.001F);
  }
}
END_TEST

START_TEST(a_button_acts_once_for_each_press)
{
  // A switch that sends its releases, one that does not, and a fader that goes up and down twice.
  static const int moves[][8] = {
      {0, 127, 0, 127, 0, -1},
      {127, 127, -1},
      {10, 70, 90, 127, 20, 64, 65, -1},
  };
  ck_assert(learn("{\"control\": \"next_scene\"}"));
  send_cc(64, 127);
  for (const int* value = moves[_i]; *value >= 0; ++value) {
    send_cc(64, *value);
  }
  ck_assert_uint_eq(scene_index(), 2);
}
END_TEST

START_TEST(a_program_is_learned_past_its_bank_select)
{
  ck_assert(learn("{\"control\": \"scene\", \"name\": \"end\"}"));
  for (size_t scene = 0; scene <= 2; scene += 2) {
    send_cc(0, 0);
    send_cc(32, 1);
    ck_assert_uint_eq(scene_index(), 0);
    ck_assert(send_from("pedal", MESSAGE_PROGRAM, 4, 127));
    ck_assert_uint_eq(scene_index(), scene);
  }
}
END_TEST

START_TEST(a_held_switch_follows_the_foot_and_learning_it_changes_nothing)
{
  show_set_blackout(context.show, true);
  ck_assert(learn("{\"control\": \"blackout\"}"));
  send_cc(64, 127);
  send_cc(64, 0);
  ck_assert(show_faders(context.show).blackout);
  send_cc(64, 127);
  send_cc(64, 0);
  ck_assert(!show_faders(context.show).blackout);
  send_cc(64, 127);
  ck_assert(show_faders(context.show).blackout);
}
END_TEST

START_TEST(a_message_has_one_binding_until_it_is_forgotten)
{
  ck_assert(!bindings_want(desk.bindings, NULL));
  ck_assert(learn("{\"control\": \"master\"}"));
  ck_assert(bindings_want(desk.bindings, "other"));
  send_cc(7, 127);
  ck_assert(learn("{\"control\": \"freeze\", \"value\": \"toggle\"}"));
  send_cc(7, 127);
  ck_assert_uint_eq(binding_count(), 1);
  ck_assert(bindings_want(desk.bindings, "pedal") && !bindings_want(desk.bindings, "other"));
  send_cc(7, 0);
  send_cc(7, 127);
  ck_assert(show_faders(context.show).freeze && show_faders(context.show).master == 1);

  ck_assert(learn("{\"control\": \"tap\"}"));
  bindings_cancel(desk.bindings);
  send_cc(8, 127);
  ck_assert(!bindings_forget(desk.bindings, "cc 1 8 pedal", &error));
  ck_assert(bindings_forget(desk.bindings, "cc 1 7 pedal", &error));
  ck_assert_uint_eq(binding_count(), 0);
  ck_assert(!bindings_want(desk.bindings, NULL));
}
END_TEST

START_TEST(what_no_message_can_do_is_refused)
{
  static const char* const refusals[][2] = {
      {"{\"control\": \"mastr\"}", "did you mean \"master\""},
      {"{\"control\": \"scene\"}", "\"name\" is missing"},
      {"{\"control\": \"style\", \"name\": \"colour\"}", "give a \"value\""},
      {"{\"control\": \"set\", \"name\": \"send_port\"}", "no fader"},
  };
  ck_assert(!learn(refusals[_i][0]));
  ck_assert_msg(strstr(error.text, refusals[_i][1]), "%s", error.text);
}
END_TEST

START_TEST(the_route_takes_every_key_of_every_control)
{
  const Parameters* const keys = &desk_route_find("midi/learn")->parameters;
  for (const Control* control = controls; control < controls + control_count; ++control) {
    for (size_t i = 0; i < parameters_count(&control->parameters); ++i) {
      bool is_taken = false;
      for (size_t j = 1; j < parameters_count(keys); ++j) {
        is_taken = is_taken || !strcmp(keys->names[j], control->parameters.names[i]);
      }
      ck_assert_msg(is_taken, "%s %s", control->name, control->parameters.names[i]);
    }
  }
}
END_TEST

START_TEST(the_bindings_of_a_saved_state_work_and_a_later_releases_stay)
{
  finish();
  json_t* const state = state_load("../surface/saved/state.json", &error);
  ck_assert_msg(state, "%s", error.text);
  json_t* const later = json_pack("{ss ss si}", "control", "haze", "message", "nrpn", "curve", 2);
  json_array_append(json_object_get(state, "midi"), later);
  start_from(state);

  send_cc(7, 0);
  ck_assert_float_eq(show_faders(context.show).master, 0);
  ck_assert(send_from("pedal", MESSAGE_PROGRAM, 2, 127));
  ck_assert_uint_eq(scene_index(), 1);
  ck_assert(send_from("pedal", MESSAGE_NOTE, 36, 127));
  ck_assert(show_faders(context.show).blackout);
  ck_assert(send_from("pedal", MESSAGE_BEND, 0, 127));
  ck_assert_float_eq(style().pulse, 1);

  ck_assert(bindings_forget(desk.bindings, "cc 1 7 pedal", &error));
  json_t* const list = memory_recall(desk.memory, "midi");
  ck_assert(json_equal(json_array_get(list, 3), later));
  json_decref(list);
  json_decref(later);
}
END_TEST

START_TEST(there_is_a_limit)
{
  for (int i = 0; i < BINDINGS_MAX; ++i) {
    ck_assert(learn("{\"control\": \"tap\"}"));
    ck_assert(send_from(i < 128 ? "a" : "b", MESSAGE_NOTE, i % 128, 127));
  }
  ck_assert(!learn("{\"control\": \"tap\"}"));
  ck_assert_uint_eq(binding_count(), 256);
}
END_TEST

void add_tests(TCase* const tests)
{
  tcase_add_checked_fixture(tests, start, finish);
  tcase_add_test(tests, a_fader_is_learned_from_a_controller_and_spans_its_range);
  tcase_add_loop_test(tests, a_button_acts_once_for_each_press, 0, 3);
  tcase_add_test(tests, a_program_is_learned_past_its_bank_select);
  tcase_add_test(tests, a_held_switch_follows_the_foot_and_learning_it_changes_nothing);
  tcase_add_test(tests, a_message_has_one_binding_until_it_is_forgotten);
  tcase_add_loop_test(tests, what_no_message_can_do_is_refused, 0, 4);
  tcase_add_test(tests, the_route_takes_every_key_of_every_control);
  tcase_add_test(tests, the_bindings_of_a_saved_state_work_and_a_later_releases_stay);
  tcase_add_test(tests, there_is_a_limit);
}
