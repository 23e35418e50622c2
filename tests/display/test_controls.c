// SPDX-License-Identifier: ISC

#include "plugin/window/controls.h"
#include "tests/support/suite.h"

START_TEST(every_users_control_has_a_place_of_its_own_above_the_help_line)
{
  const Widgets layout = controls_lay_out((Variant)_i);
  bool is_shown[PORT_COUNT] = {false};
  for (int i = 0; i < layout.count; ++i) {
    const Widget* const control = &layout.controls[i];
    is_shown[control->port] = true;
    ck_assert(control->x > PANEL_LEFT && control->x + CONTROL_WIDTH < VIEW_WIDTH);
    ck_assert_int_lt(control->y + CONTROL_HEIGHT, VIEW_HEIGHT - 35);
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

void add_tests(TCase* const tests)
{
  tcase_add_loop_test(tests, every_users_control_has_a_place_of_its_own_above_the_help_line,
                      VARIANT_MONO, VARIANT_CV + 1);
  tcase_add_test(tests, gestures_give_values_that_the_port_takes);
  tcase_add_test(tests, values_read_as_a_musician_would_say_them);
}
