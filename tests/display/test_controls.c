// SPDX-License-Identifier: ISC

#include "plugin/window/controls.h"
#include "plugin/window/news.h"
#include "plugin/window/typing.h"
#include "tests/support/suite.h"

#include <math.h>
#include <string.h>

START_TEST(every_users_control_has_a_place_of_its_own_above_the_help_line)
{
  const Widgets layout = controls_lay_out((Variant)_i);
  bool is_shown[PORT_COUNT] = {false};
  for (int i = 0; i < layout.count; ++i) {
    const Widget* const control = &layout.controls[i];
    is_shown[control->port] = true;
    ck_assert(control->x > PANEL_LEFT && control->x + CONTROL_WIDTH < VIEW_WIDTH);
    ck_assert_int_lt(control->y + CONTROL_HEIGHT, CONTROLS_BOTTOM);
    ck_assert_ptr_eq(controls_find(&layout, control->x, control->y), control);
    ck_assert_ptr_eq(
        controls_find(&layout, control->x + CONTROL_WIDTH, control->y + CONTROL_HEIGHT), control);
  }
  for (PortId port = 0; port < PORT_COUNT; ++port) {
    const bool is_input =
        port_exists((Variant)_i, port) && port_info(port)->kind == KIND_CONTROL_IN;
    ck_assert(is_shown[port] == (is_input && port != PORT_ENABLED && port != PORT_FREEWHEEL));
  }
}
END_TEST

START_TEST(gestures_give_values_that_the_port_takes)
{
  ck_assert_float_eq(control_dragged(PORT_RESPONSE, 0.5F, CONTROL_WIDTH / 4.0), 0.75F);
  ck_assert_float_eq(control_dragged(PORT_RESPONSE, 0.5F, -1e6), 0);
  ck_assert_float_eq(control_dragged(PORT_SEND_PORT, 7440, COUNTER_STEP_WIDTH + 1), 7441);
  ck_assert_float_eq(control_stepped(PORT_MIDI_CHANNEL, 15, 1), 16);
  ck_assert_float_eq(control_stepped(PORT_MIDI_CHANNEL, 16, 1), 16);
  ck_assert_float_eq(control_choice_at(PORT_CHANNEL, -5), CHORDLIGHT_CHANNEL_BOTH);
  ck_assert_float_eq(control_choice_at(PORT_CHANNEL, CONTROL_WIDTH / 2.0), CHORDLIGHT_CHANNEL_LEFT);
  ck_assert_float_eq(control_choice_at(PORT_CHANNEL, CONTROL_WIDTH), CHORDLIGHT_CHANNEL_RIGHT);
}
END_TEST

START_TEST(values_read_as_a_musician_would_say_them)
{
  const struct {
    PortId port;
    float value;
    const char* text;
  } cases[] = {{PORT_LOWEST_NOTE, 60, "C4"},
               {PORT_HIGHEST_NOTE, 70, "A#4"},
               {PORT_TUNING, 442, "442.0 Hz"},
               {PORT_RESPONSE, 1, "Calm"},
               {PORT_HUE_ROTATION, -0.2F, "0°"}};
  for (size_t i = 0; i < sizeof cases / sizeof *cases; ++i) {
    char text[32];
    control_describe(cases[i].port, cases[i].value, text, sizeof text);
    ck_assert_str_eq(text, cases[i].text);
  }
}
END_TEST

START_TEST(a_typed_value_is_read_as_meant_or_refused)
{
  const struct {
    const char* text;
    PortId port;
    float value;
  } cases[] = {
      {"7441", PORT_SEND_PORT, 7441}, {" 442,5 hz ", PORT_TUNING, 442.5F},
      {"-60dB", PORT_GATE, -60},      {".25", PORT_MASTER, 0.25F},
      {"40 %", PORT_MASTER, 0.4F},    {"CALM", PORT_RESPONSE, 1},
      {"c#4", PORT_LOWEST_NOTE, 61},  {"Bb2", PORT_CUE_NOTE, 46},
      {"b2", PORT_CUE_NOTE, 47},      {"C-1", PORT_CUE_NOTE, 0},
      {"60", PORT_CUE_NOTE, 60},      {"+90", PORT_HUE_ROTATION, 90},
      {"40", PORT_MASTER, NAN},       {"1.5", PORT_SCENE, NAN},
      {"256", PORT_SCENE, NAN},       {"7,440", PORT_SEND_PORT, NAN},
      {"H2", PORT_CUE_NOTE, NAN},     {"C", PORT_CUE_NOTE, NAN},
      {"C4.5", PORT_CUE_NOTE, NAN},   {"-", PORT_HUE_ROTATION, NAN},
      {"440 dB", PORT_TUNING, NAN},   {"0.1.2", PORT_MASTER, NAN},
      {"nan", PORT_MASTER, NAN},      {"", PORT_SCENE, NAN},
  };
  for (size_t i = 0; i < sizeof cases / sizeof *cases; ++i) {
    float value = 0;
    const bool is_read = typing_read(cases[i].port, cases[i].text, &value);
    ck_assert_msg(is_read ? value == cases[i].value : isnan(cases[i].value), "%s", cases[i].text);
  }
}
END_TEST

static void assert_told(const Model* const model, const Mood mood, const char* const words)
{
  const News news = news_tell(model);
  ck_assert_msg(strstr(news.headline, words) || strstr(news.advice, words), "%s %s", news.headline,
                news.advice);
  ck_assert_int_eq(news.mood, mood);
}

START_TEST(the_news_names_what_stands_between_the_track_and_the_lights)
{
  Model model = {.has_report = true};
  assert_told(&model, MOOD_UNKNOWN, "Turn Send on");
  model.contact = CONTACT_REFUSED;
  model.values[PORT_SEND_PORT] = 7440;
  assert_told(&model, MOOD_AILING, "chordlight console");
  model.values[PORT_SEND_PORT] = 7500;
  assert_told(&model, MOOD_AILING, "chordlight listen --port 7500");

  model.contact = CONTACT_ANSWERED;
  assert_told(&model, MOOD_AILING, "no outputs");
  model.companion =
      (CompanionStatus){.shown_scene = {4, "verse"}, 3, 2, 1, "ddp://a: gone", 1, {{4, "verse"}}};
  assert_told(&model, MOOD_AILING, "1 of its 3 outputs is down");
  assert_told(&model, MOOD_AILING, "ddp://a: gone");
  model.companion.down_count = 0;
  model.values[PORT_SCENE] = 5;
  assert_told(&model, MOOD_AILING, "no scene with the number 5");
  model.values[PORT_SCENE] = 4;
  assert_told(&model, MOOD_AILING, "Master holds the stage dark");
  model.values[PORT_MASTER] = 1;
  assert_told(&model, MOOD_AILING, "No fixture shows Source ID");
  model.companion.shows_source = true;
  assert_told(&model, MOOD_GOOD, "2 of its 3 outputs are up");
  assert_told(&model, MOOD_GOOD, "“verse”");
}
END_TEST

void add_tests(TCase* const tests)
{
  tcase_add_loop_test(tests, every_users_control_has_a_place_of_its_own_above_the_help_line,
                      VARIANT_MONO, VARIANT_CV + 1);
  tcase_add_test(tests, gestures_give_values_that_the_port_takes);
  tcase_add_test(tests, values_read_as_a_musician_would_say_them);
  tcase_add_test(tests, a_typed_value_is_read_as_meant_or_refused);
  tcase_add_test(tests, the_news_names_what_stands_between_the_track_and_the_lights);
}
