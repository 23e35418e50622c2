// SPDX-License-Identifier: ISC

#include "companion/show/tap_tempo.h"
#include "tests/show/parts.h"

#include <math.h>
#include <stdlib.h>

static const double frame_seconds = 1.0 / 120;

/// Music, a tracker that may be wrong about it, and a user who taps along.
typedef struct {
  double bpm;           ///< Of the music, whose bar begins at 0 s.
  double tracker_ratio; ///< Of the tracker's tempo to that, or 0 if it finds no beat.
  double tracker_shift; ///< In its own beats.
  bool is_silent;
  unsigned seed;
  double seconds;
  TapTempo taps;
  ChordlightFrame frame; ///< The last, as corrected.
} Gig;

static void play_until(Gig* const gig, const double until_seconds)
{
  while (gig->seconds + frame_seconds <= until_seconds) {
    gig->seconds += frame_seconds;
    const ChordlightFrame last = gig->frame;
    const bool was_tapped = last.beat_confidence == 1;
    const double beats = gig->seconds * gig->bpm / 60 * gig->tracker_ratio + gig->tracker_shift;
    gig->frame = (ChordlightFrame){
        .energy = gig->is_silent ? 0 : 1,
        .tempo_bpm = (float)(gig->bpm * gig->tracker_ratio),
        .beat_phase = (float)fmod(beats, 1),
        .beat_count = (uint32_t)beats,
        .beat_confidence = gig->tracker_ratio ? 0.9F : 0,
    };
    tap_tempo_correct(&gig->taps, 1, &gig->frame, gig->seconds);
    if (was_tapped && gig->frame.beat_confidence == 1 &&
        (gig->frame.beat_phase < 0 || gig->frame.beat_phase >= 1 ||
         gig->frame.beat_count - last.beat_count > 1)) {
      ck_abort_msg("the beat jumps at %g s", gig->seconds);
    }
  }
}

/// Taps from a beat on, each up to 25 ms early or late.
static void tap_along(Gig* const gig, const int first_beat, const int count)
{
  for (int beat = first_beat; beat < first_beat + count; ++beat) {
    const double seconds = beat * 60 / gig->bpm + 0.025 * (2.0 * rand_r(&gig->seed) / RAND_MAX - 1);
    play_until(gig, seconds);
    tap_tempo_tap(&gig->taps, seconds);
  }
}

/// Returns how far the shown bar is ahead of the music's.
static double lead_seconds(const Gig* const gig)
{
  const double shown = gig->frame.bar_beat - 1 + (double)gig->frame.beat_phase;
  return remainder(shown - gig->seconds * gig->bpm / 60, 4) * 60 / gig->bpm;
}

static const struct {
  double ratio, shift;
} mistakes[] = {{1, 0},     {1, 0.5}, {2, 0},       {0.5, 0},
                {0.5, 0.5}, {1.5, 0}, {2 / 3.0, 0}, {4 / 3.0, 0}};

START_TEST(eight_loose_taps_mend_a_trackers_mistake_for_a_whole_song)
{
  for (unsigned seed = 1; seed <= 10; ++seed) {
    Gig gig = {.bpm = 80 + 8 * seed, mistakes[_i].ratio, mistakes[_i].shift, .seed = seed};
    tap_along(&gig, 8, 8);
    play_until(&gig, 240);
    ck_assert_double_eq_tol(gig.frame.tempo_bpm, gig.bpm, 0.01);
    ck_assert_double_eq_tol(lead_seconds(&gig), 0, 0.001);
  }
}
END_TEST

START_TEST(four_quick_taps_that_miss_the_tempo_by_a_twentieth_still_find_the_beat)
{
  Gig gig = {.bpm = 180, .tracker_ratio = 0.5};
  static const double errors[] = {-0.025, -0.01, 0.01, 0.025};
  for (int i = 0; i < 4; ++i) {
    play_until(&gig, (8 + i) / 3.0 + errors[i]);
    tap_tempo_tap(&gig.taps, (8 + i) / 3.0 + errors[i]);
  }
  play_until(&gig, 60);
  ck_assert_double_eq_tol(lead_seconds(&gig), 0, 0.001);
}
END_TEST

START_TEST(the_tapped_tempo_runs_free_where_the_tracker_has_none_like_it)
{
  Gig gig = {.bpm = 100, .tracker_ratio = _i ? 1.15 : 0, .seed = 1};
  tap_along(&gig, 4, 12);
  play_until(&gig, gig.seconds + 1);
  ck_assert_double_eq_tol(lead_seconds(&gig), 0, 0.04);
  play_until(&gig, 60);
  ck_assert_double_eq_tol(gig.frame.tempo_bpm, 100, 1.5);
}
END_TEST

START_TEST(one_tap_does_nothing_and_a_bounce_or_a_missed_tap_spoils_nothing)
{
  Gig gig = {.bpm = 120};
  tap_tempo_tap(&gig.taps, 0);
  play_until(&gig, 0.4);
  ck_assert_float_eq(gig.frame.tempo_bpm, 0);
  static const double times[] = {0.5, 0.53, 1, 2, 2.5};
  for (size_t i = 0; i < sizeof times / sizeof *times; ++i) {
    play_until(&gig, times[i]);
    tap_tempo_tap(&gig.taps, times[i]);
    play_until(&gig, times[i] + 0.02);
    ck_assert_float_eq_tol(gig.frame.tempo_bpm, 120, 0.01F);
  }
}
END_TEST

START_TEST(taps_outlast_a_stop_but_not_the_song)
{
  Gig gig = {.bpm = 120, .tracker_ratio = 0.5};
  tap_along(&gig, 4, 4);
  for (int silence_seconds = 2; silence_seconds <= 4; silence_seconds += 2) {
    gig.is_silent = true;
    play_until(&gig, gig.seconds + silence_seconds);
    gig.is_silent = false;
    play_until(&gig, gig.seconds + 1);
    ck_assert_float_eq(gig.frame.tempo_bpm, silence_seconds == 2 ? 120 : 60);
  }
}
END_TEST

START_TEST(taps_follow_a_band_that_speeds_up_and_let_go_at_the_next_song)
{
  Gig gig = {.bpm = 120, .tracker_ratio = 0.5};
  tap_along(&gig, 4, 4);
  for (; gig.bpm < 132; gig.bpm += 1) {
    play_until(&gig, gig.seconds + 1);
    ck_assert_double_eq(gig.frame.tempo_bpm, gig.bpm);
  }
  gig.bpm = 150;
  gig.tracker_ratio = 1;
  play_until(&gig, gig.seconds + 10);
  ck_assert_float_eq(gig.frame.tempo_bpm, 150);
  ck_assert(!tap_tempo_holds(&gig.taps, gig.seconds));
}
END_TEST

void add_tap_tests(TCase* const tests)
{
  tcase_add_loop_test(tests, eight_loose_taps_mend_a_trackers_mistake_for_a_whole_song, 0,
                      sizeof mistakes / sizeof *mistakes);
  tcase_add_loop_test(tests, the_tapped_tempo_runs_free_where_the_tracker_has_none_like_it, 0, 2);
  tcase_add_test(tests, four_quick_taps_that_miss_the_tempo_by_a_twentieth_still_find_the_beat);
  tcase_add_test(tests, one_tap_does_nothing_and_a_bounce_or_a_missed_tap_spoils_nothing);
  tcase_add_test(tests, taps_outlast_a_stop_but_not_the_song);
  tcase_add_test(tests, taps_follow_a_band_that_speeds_up_and_let_go_at_the_next_song);
}
