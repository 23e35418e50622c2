// SPDX-License-Identifier: ISC

#include "companion/host/bundle_path.h"
#include "companion/host/host.h"
#include "tests/support/suite.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
  A = 9
};

static Error error;

typedef struct {
  size_t count;
  ChordlightFrame last;
} Heard;

static void hear(void* const context, const ChordlightFrame* const frame)
{
  Heard* const heard = context;
  ck_assert(!heard->count || frame->sequence == heard->last.sequence + 1);
  heard->last = *frame;
  ++heard->count;
}

static Host* new_host(void)
{
  Host* const host = host_new(&error);
  ck_assert_msg(host, "%s", error.text);
  return host;
}

/// Plays two seconds of A in one call.
static Heard hear_tone(Host* const host, const double rate_hz, const bool stereo)
{
  const size_t count = (size_t)(2 * rate_hz);
  float* const tone = calloc(count, sizeof(float));
  for (size_t i = 0; i < count; ++i) {
    tone[i] = (float)(0.5 * sin(2 * M_PI * 440 * (double)i / rate_hz));
  }
  Heard heard = {0};
  ck_assert_msg(host_start(host, rate_hz, stereo, &error), "%s", error.text);
  host_run(host, tone, stereo ? tone : NULL, count, hear, &heard);
  free(tone);
  return heard;
}

START_TEST(the_host_loses_no_frame_of_a_long_block_at_any_rate)
{
  static const double rates_hz[] = {8000, 44100, 384000};
  Host* const host = new_host();
  for (size_t i = 0; i < 6; ++i) {
    const Heard heard = hear_tone(host, rates_hz[i / 2], i % 2);
    ck_assert_uint_ge(heard.count, 199);
    ck_assert_double_eq_tol((double)heard.last.position / rates_hz[i / 2], 2, 0.011);
    ck_assert_int_eq(chordlight_pitch_class(heard.last.notes[0].pitch), A);
  }
  host_free(host);
}
END_TEST

START_TEST(controls_are_set_by_number_label_or_switch)
{
  Host* const host = new_host();
  ck_assert(host_set(host, "hue_rotation", "90", &error));
  ck_assert(host_set(host, "source_id", "7", &error));
  const Heard heard = hear_tone(host, 48000, false);
  ck_assert_float_eq_tol(heard.last.hues[A], 150, 2);
  ck_assert_uint_eq(heard.last.source_id, 7);

  ck_assert(host_set(host, "Channel", "RIGHT", &error));
  ck_assert_float_eq(host_value(host, PORT_CHANNEL), CHORDLIGHT_CHANNEL_RIGHT);
  ck_assert(host_set(host, "auto_tuning", "off", &error));
  ck_assert_float_eq(host_value(host, PORT_AUTO_TUNING), 0);
  host_free(host);
}
END_TEST

START_TEST(bad_controls_are_refused_and_send_cannot_be_turned_on)
{
  Host* const host = new_host();
  ck_assert(!host_set(host, "send", "on", &error));
  ck_assert(!host_set(host, "response", "1.5", &error));
  ck_assert(!host_set(host, "response", "nan", &error));
  ck_assert(!host_set(host, "palette", "1.5", &error));
  ck_assert(!host_set(host, "respones", "1", &error) && strstr(error.text, "\"response\""));
  ck_assert(!host_set(host, "channel", "lefft", &error) && strcasestr(error.text, "\"left\""));
  ck_assert_float_eq(host_value(host, PORT_RESPONSE), port_info(PORT_RESPONSE)->range.initial);
  host_free(host);
}
END_TEST

START_TEST(every_preset_loads_and_leaves_send_off)
{
  Host* const host = new_host();
  size_t count = 0;
  for (; host_preset(host, count); ++count) {
    ck_assert_msg(host_load_preset(host, host_preset(host, count), &error), "%s", error.text);
    ck_assert_float_eq(host_value(host, PORT_SEND), 0);
  }
  ck_assert_uint_ge(count, 6);

  ck_assert(host_load_preset(host, "ambient", &error));
  const float ambient_response = host_value(host, PORT_RESPONSE);
  ck_assert(host_load_preset(host, "Full Mix", &error));
  ck_assert_float_lt(host_value(host, PORT_RESPONSE), ambient_response);
  ck_assert(!host_load_preset(host, "pinao", &error) && strstr(error.text, "\"piano\""));
  host_free(host);
}
END_TEST

START_TEST(the_bundle_follows_the_program_for_any_layout)
{
  static const char* const cases[][3] = {
      {"/usr/lib/lv2", "/usr/bin", "/new/../lib/lv2"},
      {"/usr/lib/x86_64-linux-gnu/lv2", "/usr/bin", "/new/../lib/x86_64-linux-gnu/lv2"},
      {"/opt/c/lib64/lv2", "/opt/c/lib/tools", "/new/../../lib64/lv2"},
      {"/opt/c/lv2", "/opt/c", "/new/lv2"},
      {"/lib/lv2", "/bin", "/new/../lib/lv2"},
  };
  for (size_t i = 0; i < sizeof cases / sizeof cases[0]; ++i) {
    char path[PATH_MAX];
    ck_assert(bundle_path_follow(path, cases[i][0], cases[i][1], "/new"));
    ck_assert_str_eq(path, cases[i][2]);
  }
}
END_TEST

void add_tests(TCase* const tests)
{
  tcase_add_test(tests, the_host_loses_no_frame_of_a_long_block_at_any_rate);
  tcase_add_test(tests, controls_are_set_by_number_label_or_switch);
  tcase_add_test(tests, bad_controls_are_refused_and_send_cannot_be_turned_on);
  tcase_add_test(tests, every_preset_loads_and_leaves_send_off);
  tcase_add_test(tests, the_bundle_follows_the_program_for_any_layout);
}
