// SPDX-License-Identifier: ISC

#include "companion/show/pace.h"
#include "companion/show/sources.h"
#include "tests/show/parts.h"

#include <math.h>

enum {
  ANY = -1,
  NOTHING = -2
};

static bool push(Sources* const sources, const uint32_t token, const uint32_t source_id,
                 const uint32_t sequence, const int pitch_class, const double seconds)
{
  const ChordlightFrame frame = note_frame(pitch_class, source_id, sequence);
  return sources_push(sources, &(FrameOrigin){.token = token}, &frame, seconds);
}

static int heard(const Sources* const sources, const long source_id, const double seconds)
{
  const ChordlightFrame* const frame = sources_frame(sources, source_id, seconds, 0);
  return frame ? frame->bass_class : NOTHING;
}

START_TEST(repeated_and_overtaken_frames_are_dropped_also_across_the_wrap)
{
  static const uint32_t starts[] = {0, 1000, INT32_MAX - 1, UINT32_MAX - 1};
  const uint32_t start = starts[_i];
  Sources* const sources = sources_new();
  ck_assert(push(sources, 1, 1, start, RED, 0));
  ck_assert(push(sources, 1, 1, start + 3, YELLOW, 0.01));
  ck_assert(!push(sources, 1, 1, start + 3, BLUE, 0.02));
  ck_assert(!push(sources, 1, 1, start + 1, BLUE, 0.03));
  ck_assert_int_eq(heard(sources, 1, 0.03), YELLOW);
  ck_assert(push(sources, 1, 1, start + 4, RED, 0.04));

  SourceStatus statuses[SOURCES_MAX];
  ck_assert_uint_eq(sources_describe(sources, 0.04, statuses), 1);
  ck_assert_uint_eq(statuses[0].frames_taken, 3);
  ck_assert_uint_eq(statuses[0].frames_dropped, 2);
  sources_free(sources);
}
END_TEST

START_TEST(a_sender_that_counts_anew_is_soon_followed)
{
  Sources* const sources = sources_new();
  push(sources, 1, 1, 1000000, RED, 0);
  for (uint32_t i = 0; i < 20; ++i) {
    push(sources, 1, 1, i, BLUE, 0.01 * i);
  }
  ck_assert_int_eq(heard(sources, 1, 0.2), BLUE);
  sources_free(sources);
}
END_TEST

START_TEST(one_frame_repeated_for_ever_does_not_hold_the_lights)
{
  Sources* const sources = sources_new();
  for (int i = 0; i < 500; ++i) {
    push(sources, 1, 1, 7, RED, 0.01 * i);
    if (0.01 * i > SOURCE_GONE_SECONDS + 0.01) {
      ck_assert_int_eq(heard(sources, 1, 0.01 * i), NOTHING);
    }
  }
  sources_free(sources);
}
END_TEST

START_TEST(of_two_tracks_with_one_id_the_first_to_play_is_followed_until_it_rests)
{
  const long wanted = _i ? ANY : 1;
  Sources* const sources = sources_new();
  for (uint32_t i = 0; i < 900; ++i) {
    const double seconds = 0.01 * i;
    const bool original_plays = (i >= 100 && i < 400) || i >= 800;
    push(sources, 10, 1, 5000 + i, original_plays ? RED : NO_NOTE, seconds);
    push(sources, 20, 1, i, i >= 200 ? BLUE : NO_NOTE, seconds);
    if (i >= 100 && i < 400) {
      ck_assert_int_eq(heard(sources, wanted, seconds), RED);
    } else if (i > 610) {
      ck_assert_int_eq(heard(sources, wanted, seconds), BLUE);
    }
  }
  sources_free(sources);
}
END_TEST

START_TEST(a_full_table_admits_a_newcomer_only_in_place_of_a_source_that_has_gone)
{
  Sources* const sources = sources_new();
  for (uint32_t id = 1; id <= SOURCES_MAX; ++id) {
    ck_assert(push(sources, id, id, 0, (int)(id % 12), 0));
  }
  ck_assert(!push(sources, 999, 999, 0, RED, 0.1));
  for (long id = 1; id <= SOURCES_MAX; ++id) {
    ck_assert_int_eq(heard(sources, id, 0.1), id % 12);
  }
  ck_assert(push(sources, 999, 999, 1, RED, 1));
  ck_assert_int_eq(heard(sources, 999, 1), RED);
  sources_free(sources);
}
END_TEST

START_TEST(a_delay_gives_the_frame_of_that_time_even_after_the_source_has_gone)
{
  Sources* const sources = sources_new();
  sources_keep(sources, 5);
  for (uint32_t i = 0; i < 2400; ++i) {
    push(sources, 1, 1, i, RED, i / 120.0);
  }
  ck_assert_uint_eq(sources_frame(sources, 1, 20.001, 5)->sequence, 1800);
  ck_assert_uint_eq(sources_frame(sources, 1, 24.001, 5)->sequence, 2280);
  ck_assert_ptr_null(sources_frame(sources, 1, 26, 5));
  sources_free(sources);
}
END_TEST

START_TEST(another_fixtures_delay_may_change_without_a_gap)
{
  static const double longest[][2] = {{1, 4}, {4, 1}, {3, 2}};
  Sources* const sources = sources_new();
  for (uint32_t i = 0; i < 1200; ++i) {
    sources_keep(sources, longest[_i][i >= 600]);
    push(sources, 1, 1, i, RED, 0.01 * i);
    if (i >= 100) {
      const ChordlightFrame* const frame = sources_frame(sources, 1, 0.01 * i + 0.001, 1);
      ck_assert(frame && frame->sequence == i - 100);
    }
  }
  sources_free(sources);
}
END_TEST

START_TEST(a_delay_that_grows_holds_a_frame_until_it_has_caught_up)
{
  Sources* const sources = sources_new();
  for (uint32_t i = 0; i < 1200; ++i) {
    const double delay_seconds = i < 600 ? 0 : 3;
    sources_keep(sources, delay_seconds);
    push(sources, 1, 1, i, RED, 0.01 * i);
    const ChordlightFrame* const frame = sources_frame(sources, 1, 0.01 * i + 0.001, delay_seconds);
    ck_assert_ptr_nonnull(frame);
    ck_assert_uint_eq(frame->sequence, i < 600 ? i : i < 900 ? 599 : i - 300);
  }
  sources_free(sources);
}
END_TEST

START_TEST(a_delayed_fixture_follows_the_source_that_an_undelayed_one_did)
{
  enum {
    STEP_COUNT = 2000,
    DELAY_STEPS = 300
  };
  int undelayed[STEP_COUNT];
  Sources* const sources = sources_new();
  sources_keep(sources, 3);
  for (uint32_t i = 0; i < STEP_COUNT; ++i) {
    const double seconds = 0.01 * i;
    if (i < 400 || i >= 1300) { // It goes away, and comes back.
      push(sources, 10, 1, i, RED, seconds);
    }
    push(sources, 20, 2, i, i >= 350 && i < 1400 ? BLUE : NO_NOTE, seconds);
    undelayed[i] = heard(sources, ANY, seconds + 0.001);
    const ChordlightFrame* const frame = sources_frame(sources, ANY, seconds + 0.001, 3);
    ck_assert_int_eq(frame ? frame->bass_class : NOTHING,
                     i < DELAY_STEPS ? NOTHING : undelayed[i - DELAY_STEPS]);
  }
  ck_assert(undelayed[390] == RED && undelayed[1390] == BLUE && undelayed[1900] == RED);
  sources_free(sources);
}
END_TEST

START_TEST(a_newcomer_does_not_take_the_place_of_a_source_that_is_still_being_shown)
{
  Sources* const sources = sources_new();
  sources_keep(sources, 2);
  for (uint32_t id = 1; id <= SOURCES_MAX; ++id) {
    push(sources, id, id, 0, RED, 0);
  }
  ck_assert(!push(sources, 999, 999, 0, BLUE, 2));
  ck_assert_ptr_nonnull(sources_frame(sources, 1, 2.1, 2));
  ck_assert(push(sources, 999, 999, 1, BLUE, 3));
  sources_free(sources);
}
END_TEST

START_TEST(pictures_come_at_the_rigs_rate_or_at_a_slower_sources)
{
  static const double source_rates[] = {23.4, 46.9, 60, 93.75, 100, 120, 1000};
  const double source_fps = source_rates[_i];
  Pace pace = {0};
  int count = 0;
  double last_seconds = -1;
  for (int i = 0; i < 10 * source_fps; ++i) {
    const double seconds = 1 + (i + 0.1 * sin(i)) / source_fps;
    if (pace_admits(&pace, 60, seconds)) {
      ck_assert_double_ge(seconds - last_seconds, 0.008);
      last_seconds = seconds;
      ++count;
    }
  }
  ck_assert_double_le(count, 602);
  ck_assert_double_ge(count, source_fps <= 60 ? 10 * source_fps : 570);
}
END_TEST

void add_sources_tests(TCase* const tests)
{
  tcase_add_loop_test(tests, repeated_and_overtaken_frames_are_dropped_also_across_the_wrap, 0, 4);
  tcase_add_test(tests, a_sender_that_counts_anew_is_soon_followed);
  tcase_add_test(tests, one_frame_repeated_for_ever_does_not_hold_the_lights);
  tcase_add_loop_test(tests, of_two_tracks_with_one_id_the_first_to_play_is_followed_until_it_rests,
                      0, 2);
  tcase_add_test(tests, a_full_table_admits_a_newcomer_only_in_place_of_a_source_that_has_gone);
  tcase_add_test(tests, a_delay_gives_the_frame_of_that_time_even_after_the_source_has_gone);
  tcase_add_loop_test(tests, another_fixtures_delay_may_change_without_a_gap, 0, 3);
  tcase_add_test(tests, a_delay_that_grows_holds_a_frame_until_it_has_caught_up);
  tcase_add_test(tests, a_delayed_fixture_follows_the_source_that_an_undelayed_one_did);
  tcase_add_test(tests, a_newcomer_does_not_take_the_place_of_a_source_that_is_still_being_shown);
  tcase_add_loop_test(tests, pictures_come_at_the_rigs_rate_or_at_a_slower_sources, 0, 7);
}
