// SPDX-License-Identifier: ISC

#include "companion/analyze/duration.h"
#include "companion/analyze/line.h"
#include "companion/analyze/spectrogram.h"
#include "companion/audio/downmix.h"
#include "tests/support/suite.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

START_TEST(numbers_are_written_as_printf_writes_them)
{
  unsigned short seed[3] = {1, 2, 3};
  for (int i = 0; i < 4000; ++i) {
    const double value = pow(10, 13 * erand48(seed) - 5);
    const int decimals = 1 + i % 4;
    char ours[32];
    char theirs[32];
    *line_number(ours, value, decimals) = 0;
    snprintf(theirs, sizeof theirs, "%.*f", decimals, value);
    ck_assert_str_eq(ours, theirs);
  }
}
END_TEST

START_TEST(odd_values_are_still_written_as_numbers)
{
  char line[LINE_SIZE];
  *line_numbers(line, (const float[]){NAN, -1, INFINITY, 9.96F}, 4, 1) = 0;
  ck_assert_str_eq(line, "0.0,-1.0,1000000000.0,10.0");
  *line_hue(line, 359.99F) = 0;
  ck_assert_str_eq(line, "0.0");
}
END_TEST

START_TEST(durations_carry_into_minutes_and_hours)
{
  const Duration rounded = duration_text(59.6, 0);
  const Duration brief = duration_text(0.25, 2);
  const Duration hours = duration_text(3785, 0);
  ck_assert_str_eq(rounded.text, "1:00");
  ck_assert_str_eq(brief.text, "0:00.25");
  ck_assert_str_eq(hours.text, "1:03:05");
}
END_TEST

START_TEST(a_timeline_keeps_the_shape_of_a_song_far_longer_than_itself)
{
  Timeline timeline;
  ck_assert(timeline_init(&timeline, 1, 100, 0.01));
  for (int i = 0; i < 100000; ++i) {
    timeline_add(&timeline, i * 0.01, &(float){(float)i * 0.01F});
  }
  for (int from = 0; from < 1000; from += 50) {
    float mean = -100;
    timeline_mean(&timeline, from, from + 50, &mean);
    ck_assert_float_eq_tol(mean, (float)from + 25, 1);
  }
  timeline_release(&timeline);
}
END_TEST

// The sine sounds in the second of three seconds, with its sides in opposite phase.
START_TEST(a_sine_shows_at_its_pitch_time_and_power)
{
  static const struct {
    int rate_hz, pitch;
  } cases[] = {{8000, 105}, {22050, 36}, {44100, 69}, {96000, 57}};
  const AudioInfo song = {"", cases[_i].rate_hz, true, 0};
  const double hz = 440 * exp2((cases[_i].pitch - 69) / 12.0);
  Spectrogram* const spectrogram = spectrogram_new(&song, 50);
  for (int i = 0; i < 3 * cases[_i].rate_hz; ++i) {
    const float left =
        i / cases[_i].rate_hz == 1 ? (float)sin(2 * M_PI * hz * i / song.rate_hz) : 0;
    spectrogram_hear(spectrogram, &(AudioBlock){&left, &(float){-left}, 1});
  }
  const Timeline* const timeline = spectrogram_finish(spectrogram);

  float powers[3][SPECTROGRAM_ROW_COUNT] = {0};
  timeline_mean(timeline, 0, 0.8, powers[0]);
  timeline_mean(timeline, 1.2, 1.8, powers[1]);
  timeline_mean(timeline, 2.2, 3, powers[2]);
  int strongest = 0;
  for (int row = 0; row < SPECTROGRAM_ROW_COUNT; ++row) {
    strongest = powers[1][row] > powers[1][strongest] ? row : strongest;
  }
  ck_assert_double_eq_tol(spectrogram_row_pitch(strongest), cases[_i].pitch, 0.45);
  ck_assert_double_eq_tol(10 * log10(powers[1][strongest] * 440 / hz), 0, 1.6); // Hann's scallop
  ck_assert_float_lt(powers[0][strongest] + powers[2][strongest], 1e-4F * powers[1][strongest]);
  spectrogram_free(spectrogram);
}
END_TEST

// Every pair of channels carries one sine in opposite phases, and the rest are silent.
START_TEST(no_channel_is_lost_or_cancels_another)
{
  enum {
    LENGTH = 256,
    MOST_CHANNELS = 8
  };
  const size_t count = (size_t)_i;
  for (size_t pair = 0; pair < count * count; ++pair) {
    float interleaved[LENGTH * MOST_CHANNELS] = {0};
    for (size_t i = 0; i < LENGTH; ++i) {
      interleaved[i * count + pair / count] = sinf((float)i);
      interleaved[i * count + pair % count] = -sinf((float)i);
    }
    Downmix downmix = {.channel_count = count, .front = {0, 1}};
    float left[LENGTH];
    float right[LENGTH];
    downmix_run(&downmix, interleaved, LENGTH, left, right);
    for (size_t i = 0; i < LENGTH; ++i) {
      const float louder = fmaxf(fabsf(left[i]), fabsf(right[i]));
      ck_assert(louder * sqrtf((float)count - 1) >= 0.99F * fabsf(sinf((float)i)));
    }
  }
}
END_TEST

void add_tests(TCase* const tests)
{
  tcase_add_test(tests, numbers_are_written_as_printf_writes_them);
  tcase_add_test(tests, odd_values_are_still_written_as_numbers);
  tcase_add_test(tests, durations_carry_into_minutes_and_hours);
  tcase_add_test(tests, a_timeline_keeps_the_shape_of_a_song_far_longer_than_itself);
  tcase_add_loop_test(tests, a_sine_shows_at_its_pitch_time_and_power, 0, 4);
  tcase_add_loop_test(tests, no_channel_is_lost_or_cancels_another, 2, 9);
}
