// SPDX-License-Identifier: ISC

// Hosts are simulated here, against a clock of the test's own.

#include "plugin/engine/pacer.h"
#include "tests/plugin/parts.h"

#include <math.h>
#include <stdlib.h>

static const double frame_seconds = 1.0 / 120;
static const double poll_seconds = 0.003;

typedef struct {
  Pacer pacer;
  double now;
  double position; ///< How much audio the host has run.
  int next_frame;  ///< The number of the oldest one that is neither sent nor dropped.
  unsigned seed;

  // Since the last call of play().
  int sent, dropped;
  int goodbyes;
  double first_sent, last_sent; ///< On the clock.
  double longest_gap;
} Stage;

static void poll_once(Stage* const stage)
{
  const bool was_live = stage->pacer.is_live;
  const int newest = (int)(stage->position / frame_seconds);
  const int oldest = stage->next_frame < newest ? stage->next_frame : newest;
  stage->now += poll_seconds;
  pacer_update(&stage->pacer, stage->now, oldest * frame_seconds, newest * frame_seconds);
  stage->goodbyes += was_live && !stage->pacer.is_live;

  for (; stage->next_frame * frame_seconds <= stage->pacer.playhead; ++stage->next_frame) {
    if (!stage->pacer.is_live) {
      ++stage->dropped;
      continue;
    }
    if (stage->sent++) {
      stage->longest_gap = fmax(stage->longest_gap, stage->now - stage->last_sent);
    } else {
      stage->first_sent = stage->now;
    }
    stage->last_sent = stage->now;
  }
}

typedef struct {
  double speed;         ///< Seconds of audio in a second of the clock.
  double block_seconds; ///< Of audio.
  double jitter;        ///< The most by which a block is late, in seconds.
} Habit;

static const Habit daw = {1, 256.0 / 48000, 0.001};

static void play(Stage* const stage, const Habit habit, const double clock_seconds)
{
  stage->sent = stage->dropped = stage->goodbyes = 0;
  stage->longest_gap = 0;
  double next_block = stage->now;
  double lateness = 0;
  for (const double end = stage->now + clock_seconds; stage->now < end; poll_once(stage)) {
    while (habit.speed > 0 && next_block + lateness <= stage->now) {
      stage->position += habit.block_seconds;
      next_block += habit.block_seconds / habit.speed;
      lateness = habit.jitter * rand_r(&stage->seed) / RAND_MAX;
    }
  }
}

static void pause_for(Stage* const stage, const double seconds)
{
  play(stage, (Habit){0}, seconds);
}

static double delay_seconds(const Stage* const stage)
{
  return stage->position - stage->next_frame * frame_seconds;
}

START_TEST(blocks_of_any_size_give_every_frame_at_an_even_pace)
{
  const double block_seconds = (1 << _i) / 44100.0;
  const Habit habit = {1, block_seconds, 0.002};
  Stage stage = {.now = 1000};
  play(&stage, habit, 60);
  ck_assert_double_le(stage.first_sent - 1000, fmax(0.12, 2 * block_seconds + 0.02));
  ck_assert_int_le(stage.dropped, (stage.first_sent - 1000) / frame_seconds + 2);
  ck_assert_int_eq(stage.goodbyes, 0);
  ck_assert_double_le(stage.longest_gap, 0.02 + 0.05 * block_seconds);
  ck_assert_double_le(delay_seconds(&stage), block_seconds);
}
END_TEST

START_TEST(small_blocks_are_not_delayed)
{
  Stage stage = {0};
  play(&stage, daw, 1);
  for (int i = 0; i < 1000; ++i) {
    stage.position += poll_seconds;
    poll_once(&stage);
    ck_assert_double_le(delay_seconds(&stage), 0);
  }
}
END_TEST

static const double render_speeds[] = {2, 3, 10, 50, 1000};

START_TEST(a_render_sends_nothing)
{
  for (int block = 64; block <= 65536; block *= 4) {
    Stage stage = {0};
    pause_for(&stage, 1);
    play(&stage, (Habit){render_speeds[_i], block / 48000.0, 0.002}, 5);
    ck_assert_int_eq(stage.sent, 0);
  }
}
END_TEST

START_TEST(a_render_that_waits_for_the_disk_sends_nothing)
{
  Stage stage = {0};
  for (int i = 0; i < 500; ++i) {
    play(&stage, (Habit){100, 0.02, 0}, 0.03);
    ck_assert_int_eq(stage.sent, 0);
    pause_for(&stage, 0.5 * rand_r(&stage.seed) / RAND_MAX);
    ck_assert_int_eq(stage.sent, 0);
  }
}
END_TEST

START_TEST(a_live_host_that_turns_to_rendering_is_dark_until_it_plays_again)
{
  const double speed = render_speeds[_i];
  Stage stage = {0};
  play(&stage, daw, 5);
  play(&stage, (Habit){speed, daw.block_seconds, 0}, 10);
  ck_assert_int_eq(stage.goodbyes, 1);
  ck_assert(!stage.sent || stage.last_sent - 5 < 1 / (speed - 1));

  play(&stage, daw, 3);
  ck_assert(stage.first_sent < 16.1 && stage.goodbyes == 0);
  ck_assert_double_le(delay_seconds(&stage), frame_seconds);
}
END_TEST

START_TEST(a_player_is_lit_soon_after_its_opening_burst)
{
  static const double bursts[] = {0.15, 0.5, 2};
  Stage stage = {0};
  play(&stage, (Habit){200, 0.02, 0}, bursts[_i] / 200);
  play(&stage, (Habit){1, 0.05, 0.01}, 10);
  ck_assert_double_lt(stage.first_sent, 0.3);
  ck_assert_int_eq(stage.goodbyes, 0);
}
END_TEST

START_TEST(a_stall_leaves_no_lasting_delay)
{
  Stage stage = {0};
  play(&stage, daw, 1);
  pause_for(&stage, 0.3);
  stage.position += 0.3;
  play(&stage, daw, 2);
  ck_assert(stage.dropped == 0 && stage.goodbyes == 0);
  ck_assert_double_le(delay_seconds(&stage), frame_seconds);
}
END_TEST

START_TEST(a_stall_of_the_sender_is_not_taken_for_a_render)
{
  Stage stage = {0};
  play(&stage, daw, 1);
  stage.now += 1.5;
  stage.position += 1.5;
  play(&stage, daw, 0.01);
  ck_assert(stage.dropped == 0 && stage.goodbyes == 0);
  ck_assert_double_le(delay_seconds(&stage), frame_seconds);
}
END_TEST

START_TEST(a_host_that_stops_says_goodbye_once_and_may_not_come_back_rendering)
{
  Stage stage = {0};
  play(&stage, daw, 5);
  pause_for(&stage, 0.5);
  ck_assert_int_eq(stage.goodbyes, 1);
  play(&stage, (Habit){3, daw.block_seconds, 0}, 5);
  ck_assert(stage.sent == 0 && stage.goodbyes == 0);
}
END_TEST

START_TEST(no_steady_speed_makes_the_stage_blink)
{
  for (int percent = 20; percent <= 300; percent += 2) {
    Stage stage = {0};
    const Habit habit = {percent / 100.0, daw.block_seconds, 0.001};
    play(&stage, habit, 5);
    play(&stage, habit, 20);
    ck_assert_msg(stage.goodbyes == 0, "at %d%%", percent);
    ck_assert_msg(percent < 50 || percent > 150 || stage.dropped == 0, "at %d%%", percent);
  }
}
END_TEST

void add_pacer_tests(TCase* const tests)
{
  const int speed_count = sizeof render_speeds / sizeof render_speeds[0];
  tcase_add_loop_test(tests, blocks_of_any_size_give_every_frame_at_an_even_pace, 5, 17);
  tcase_add_test(tests, small_blocks_are_not_delayed);
  tcase_add_loop_test(tests, a_render_sends_nothing, 0, speed_count);
  tcase_add_test(tests, a_render_that_waits_for_the_disk_sends_nothing);
  tcase_add_loop_test(tests, a_live_host_that_turns_to_rendering_is_dark_until_it_plays_again, 0,
                      speed_count);
  tcase_add_loop_test(tests, a_player_is_lit_soon_after_its_opening_burst, 0, 3);
  tcase_add_test(tests, a_stall_leaves_no_lasting_delay);
  tcase_add_test(tests, a_stall_of_the_sender_is_not_taken_for_a_render);
  tcase_add_test(tests, a_host_that_stops_says_goodbye_once_and_may_not_come_back_rendering);
  tcase_add_test(tests, no_steady_speed_makes_the_stage_blink);
}
