// SPDX-License-Identifier: ISC

// What must not change the analyser's answer, and what must not break it.

#include "lib/analyser.h"
#include "lib/simd/cpu.h"
#include "tests/lib/hearing.h"
#include "tests/support/suite.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

static const double rate_hz = 48000;

static Music* song(const uint32_t seed)
{
  return music_song(rate_hz, 3, seed, 0);
}

static ChordlightAnalyser* new_analyser(void)
{
  return analyser_with(rate_hz, CHORDLIGHT_METHOD, CHORDLIGHT_METHOD_LEARNED);
}

// Frees `heard`, and returns its distance from the song as it is.
static double distance_from_song(Hearing* const heard, const uint32_t seed, const int semitones)
{
  Hearing* const expected = hear(song(seed));
  const double distance = level_distance(expected, heard, semitones);
  free(expected);
  free(heard);
  return distance;
}

START_TEST(the_block_size_changes_no_bit)
{
  Music* const music = song(1);
  Hearing* const whole = hear_in_blocks(new_analyser(), music, NULL, SIZE_MAX);
  Hearing* const cut =
      hear_in_blocks(new_analyser(), music, NULL, (size_t[]){1, 7, 64, 399, 401}[_i]);
  ck_assert_uint_eq(cut->count, whole->count);
  ck_assert_mem_eq(cut->frames, whole->frames, whole->count * sizeof *whole->frames);
  free(cut);
  free(whole);
  music_free(music);
}

START_TEST(every_vector_path_agrees)
{
  Music* const music = song(2);
  unsigned rank = 1;
  for (; cpu_kernels(rank); ++rank) {
    ChordlightAnalyser* analyser = NULL;
    ck_assert_int_eq(analyser_new(rate_hz, cpu_kernels(rank), &analyser), CHORDLIGHT_OK);
    ck_assert_double_lt(distance_from_song(hear_in_blocks(analyser, music, NULL, 256), 2, 0), 1e-3);
  }
  ck_assert_str_eq(cpu_kernels(rank - 1)->path_name, "plain");
#ifdef __aarch64__
  ck_assert_str_eq(chordlight_vector_path(), "neon");
#elif defined(__x86_64__)
  ck_assert_str_ne(chordlight_vector_path(), "plain");
#endif
  music_free(music);
}

START_TEST(a_peak_from_minus_50_to_0_dbfs_changes_levels_by_under_two_percent)
{
  Music* const music = song(_i);
  float peak = 0;
  for (size_t i = 0; i < music->length; ++i) {
    peak = fmaxf(peak, fabsf(music->samples[i]));
  }
  music_scale(music, pow(10, -0.5 * _i) / peak);
  ck_assert_double_lt(distance_from_song(hear(music), _i, 0), 0.02);
}

START_TEST(the_rate_changes_levels_by_under_ten_percent)
{
  const double rate = (double[]){8000, 11025, 22050, 32000, 44100, 96000, 176400, 384000}[_i];
  Hearing* const hearing = hear(music_song(rate, 3, _i, 0));
  ck_assert_uint_ge(hearing->count, 3 * 115);
  ck_assert_double_lt(distance_from_song(hearing, _i, 0), 0.1);
}

START_TEST(transposing_rotates_the_levels_within_a_fifth_of_their_sum)
{
  ck_assert_double_lt(distance_from_song(hear(music_song(rate_hz, 3, _i, _i)), _i, _i), 0.2);
}

START_TEST(opposite_phases_do_not_cancel)
{
  Music* const left = song(3);
  Music* const right = song(3);
  music_scale(right, -1);
  ck_assert_double_lt(distance_from_song(hear_in_blocks(new_analyser(), left, right, 256), 3, 0),
                      1e-3);
  music_free(left);
  music_free(right);
}

START_TEST(either_channel_can_be_heard_alone)
{
  Music* const left = music_new(rate_hz, 0.5);
  Music* const right = music_new(rate_hz, 0.5);
  music_add_tone(left, 0, 1, 60);
  music_add_tone(right, 0, 1, 69);
  Hearing* const hearing =
      hear_in_blocks(analyser_with(rate_hz, CHORDLIGHT_CHANNEL, (float)_i), left, right, 256);
  ck_assert_int_eq(frame_at(hearing, 0.5)->levels[CLASS_C] > 0.1, _i != CHORDLIGHT_CHANNEL_RIGHT);
  ck_assert_int_eq(frame_at(hearing, 0.5)->levels[CLASS_A] > 0.1, _i != CHORDLIGHT_CHANNEL_LEFT);
  free(hearing);
  music_free(left);
  music_free(right);
}

static void check_unit(const float value)
{
  if (!(value >= 0 && value <= 1)) {
    ck_abort_msg("%f is not from 0 to 1", value);
  }
}

static void check_ranges(const ChordlightFrame* const frame)
{
  for (int i = 0; i < CLASS_COUNT; ++i) {
    check_unit(frame->levels[i]);
    check_unit(frame->hues[i] / nextafterf(360, 0));
    check_unit(frame->notes[i].pitch / 127);
    check_unit(frame->notes[i].spread / 12);
  }
  for (int i = 0; i < CHORDLIGHT_BAND_COUNT; ++i) {
    check_unit(frame->bands[i]);
  }
  check_unit(frame->loudness);
  check_unit(frame->onset);
}

START_TEST(bad_samples_poison_nothing)
{
  const float bad = (float[]){NAN, INFINITY, -INFINITY, FLT_MAX, 1e20F, 31, FLT_TRUE_MIN}[_i / 2];
  Music* const music = music_new(rate_hz, 3);
  music_add_tone(music, 0, 3, 69);
  for (size_t i = 0; i < 24000; i += i < 12000 ? 1 : 101) {
    music->samples[i] = bad;
  }
  Hearing* const hearing = hear_with(music, CHORDLIGHT_METHOD, (float)(_i % 2));
  for (size_t n = 0; n < hearing->count; ++n) {
    check_ranges(&hearing->frames[n]);
  }
  ck_assert_uint_eq(frame_at(hearing, 2.9)->note_count, 1);
  ck_assert_float_ge(frame_at(hearing, 2.9)->presences[CLASS_A], 0.5);
  free(hearing);
}

START_TEST(dc_is_dark_and_hides_no_quiet_or_clipped_note)
{
  Music* const music = music_new(rate_hz, 4);
  music_add_note(music, (MusicNote){2, 4, 57, _i ? 8 : 0.01, 1, 0});
  for (size_t i = 0; i < music->length; ++i) {
    music->samples[i] = fminf(fmaxf(music->samples[i] + 0.5F, -1), 1);
  }
  Hearing* const hearing = hear(music);
  ck_assert_float_eq(most_light(hearing, 1, 2), 0);
  ck_assert_int_eq(brightest_class(frame_at(hearing, 3.9)), CLASS_A);
  ck_assert_float_ge(frame_at(hearing, 3.9)->levels[CLASS_A], 0.7);
  free(hearing);
}

START_TEST(silence_and_sound_under_the_gate_are_exactly_dark)
{
  Music* const music = music_new(rate_hz, 2);
  music_add_tone(music, 0, 0.5, 69);
  music_add_note(music, (MusicNote){0, 2, 60, _i ? 0.003 : 0, 1, 0});
  Hearing* const hearing = hear_with(music, CHORDLIGHT_GATE_DB, _i ? -40 : NAN);
  ck_assert_float_eq(most_light(hearing, 1.2, 2), 0);
  const ChordlightFrame* const last = frame_at(hearing, 2);
  ck_assert_uint_eq(last->note_count, 0);
  ck_assert_int_eq(last->bass_class, CHORDLIGHT_NO_CLASS);
  ck_assert_int_eq(last->chord, CHORDLIGHT_CHORD_NONE);
  ck_assert_float_eq(last->loudness + last->onset + last->bands[8], 0);
  free(hearing);
}

START_TEST(a_reset_forgets_everything)
{
  Music* const other = music_song(rate_hz, 5, 9, 0.3);
  ChordlightAnalyser* const analyser = new_analyser();
  const ChordlightFrame* frame = NULL;
  for (size_t done = 0; done < other->length - 5000;) {
    done += chordlight_analyser_feed(analyser, other->samples + done, other->samples + done, 77,
                                     &frame);
  }
  chordlight_analyser_reset(analyser);
  Music* const music = song(4);
  ck_assert_double_eq(distance_from_song(hear_in_blocks(analyser, music, NULL, 256), 4, 0), 0);
  music_free(music);
  music_free(other);
}

START_TEST(any_value_of_any_setting_keeps_frames_in_range)
{
  static const float values[] = {NAN, INFINITY, -INFINITY, -1e9F, -50, 0,  0.3F,
                                 1,   2,        4,         60,    179, 430};
  Music* const music = song(5);
  ChordlightAnalyser* const analyser = new_analyser();
  uint32_t seed = _i;
  for (size_t done = 0; done < music->length;) {
    const ChordlightSetting setting =
        (ChordlightSetting)(music_random(&seed) * (CHORDLIGHT_METHOD + 3));
    chordlight_analyser_set(analyser, setting, values[(int)(music_random(&seed) * 13)]);
    const ChordlightFrame* frame = NULL;
    const float* const right = music_random(&seed) < 0.99 ? music->samples + done : NULL;
    done += chordlight_analyser_feed(analyser, music->samples + done, right, music->length - done,
                                     &frame);
    check_ranges(frame);
  }
  chordlight_analyser_free(analyser);
  music_free(music);
}

START_TEST(a_rate_out_of_range_is_refused)
{
  ChordlightAnalyser* analyser = NULL;
  const double rate = (double[]){0, 7999, 384001, NAN}[_i];
  ck_assert_int_eq(chordlight_analyser_new(rate, &analyser), CHORDLIGHT_BAD_RATE);
  ck_assert_ptr_null(analyser);
}

START_TEST(palettes_are_continuous_and_the_first_is_colorchords)
{
  static const float from_a[] = {60, 45, 30, 15, 0, 330, 300, 270, 240, 195, 150, 105};
  for (int i = 0; i < CLASS_COUNT; ++i) {
    ck_assert_float_eq(chordlight_pitch_hue(CHORDLIGHT_PALETTE_COLORCHORD, 57.0F + (float)i),
                       from_a[i]);
  }
  for (int cents = -100; cents < 1300; ++cents) {
    const float one = chordlight_pitch_hue((ChordlightPalette)_i, (float)cents / 100);
    const float next = chordlight_pitch_hue((ChordlightPalette)_i, (float)(cents + 1) / 100);
    ck_assert_float_le(fabsf(remainderf(next - one, 360)), 1.81);
  }
}

START_TEST(hues_lie_on_the_colour_hexagon_and_mix_as_light)
{
  const ChordlightRgb orange = chordlight_hue_rgb(30 - 720);
  ck_assert_float_eq_tol(orange.red, 1, 1e-6);
  ck_assert_float_eq_tol(orange.green, 0.5, 1e-6);
  ck_assert_float_eq(orange.blue, 0);

  const ChordlightFrame frame = {.levels = {0.8F, 0.4F}, .hues = {0, 240}};
  const ChordlightRgb mix = chordlight_frame_rgb(&frame);
  ck_assert_float_eq_tol(mix.red, 0.8, 1e-6);
  ck_assert_float_eq(mix.green, 0);
  ck_assert_float_eq_tol(mix.blue, 0.4, 1e-6);
}

void add_tests(TCase* const tests)
{
  tcase_add_loop_test(tests, the_block_size_changes_no_bit, 0, 5);
  tcase_add_test(tests, every_vector_path_agrees);
  tcase_add_loop_test(tests, a_peak_from_minus_50_to_0_dbfs_changes_levels_by_under_two_percent, 0,
                      6);
  tcase_add_loop_test(tests, the_rate_changes_levels_by_under_ten_percent, 0, 8);
  tcase_add_loop_test(tests, transposing_rotates_the_levels_within_a_fifth_of_their_sum, 1, 12);
  tcase_add_test(tests, opposite_phases_do_not_cancel);
  tcase_add_loop_test(tests, either_channel_can_be_heard_alone, 0, 3);
  tcase_add_loop_test(tests, bad_samples_poison_nothing, 0, 14);
  tcase_add_loop_test(tests, dc_is_dark_and_hides_no_quiet_or_clipped_note, 0, 2);
  tcase_add_loop_test(tests, silence_and_sound_under_the_gate_are_exactly_dark, 0, 2);
  tcase_add_test(tests, a_reset_forgets_everything);
  tcase_add_loop_test(tests, any_value_of_any_setting_keeps_frames_in_range, 0, 4);
  tcase_add_loop_test(tests, a_rate_out_of_range_is_refused, 0, 4);
  tcase_add_loop_test(tests, palettes_are_continuous_and_the_first_is_colorchords, 0, 5);
  tcase_add_test(tests, hues_lie_on_the_colour_hexagon_and_mix_as_light);
}
