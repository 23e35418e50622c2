// SPDX-License-Identifier: ISC

#include "tests/show/parts.h"
#include "tests/show/rehearsal.h"

#define SHELF "[strip shelf]\nto = ddp://127.0.0.1\npixels = 4\n"
#define LEDGE "[strip ledge]\nto = ddp://127.0.0.1\npixels = 4\n"

static bool is_released(const Rehearsal* const rehearsal)
{
  return rehearsal->stage->slots[0].claim == 0;
}

/// Rigs, and after how many seconds of silence their first device is released. 0 is never.
static const struct {
  const char* text;
  double seconds;
} timings[] = {
    {SHELF, 0},
    {SHELF "release = 3 s", 3},
    {SHELF "release = 0.1 min\nidle = solid", 6},
    {SHELF "release = 3 s\nlook = solid", 0},
    {SHELF "release = 3 s\n[rig]\nscene = dark\n[scene dark]\nbrightness = 0", 0},
    {SHELF "[rig]\nrelease = 3 s\nlook = auto", 3},
    {SHELF "release = OFF\n[rig]\nrelease = 3 s", 0},
    {SHELF "release = 3 s\n" LEDGE, 0},
    {SHELF "release = 3 s\n" LEDGE "release = 6 s", 6},
    {SHELF LEDGE "[group g]\nfixtures = shelf, ledge\nrelease = 3 s", 3},
    {SHELF "release = 6 s\n[group g]\nfixtures = shelf\nrelease = 3 s", 6},
    {SHELF "release = 3 s\n[group g]\nfixtures = shelf\nlook = solid", 0},
    {"[relay r]\nto = wled-audio://127.0.0.1?release=3s", 3},
};

START_TEST(a_device_is_released_after_its_time_and_taken_back_with_the_first_note)
{
  Rehearsal rehearsal = rehearsal_begin("%s", timings[_i].text);
  const double seconds = timings[_i].seconds;
  rehearsal_play(&rehearsal, RED, 7);
  rehearsal_play(&rehearsal, NO_NOTE, seconds > 0 ? seconds : 20);
  ck_assert(!is_released(&rehearsal));
  rehearsal_play(&rehearsal, NO_NOTE, LOOK_FADE_OUT_SECONDS);
  ck_assert_int_eq(is_released(&rehearsal), seconds > 0);
  rehearsal_step(&rehearsal, note_frame(RED, 1, 0));
  ck_assert(!is_released(&rehearsal));
  rehearsal_end(&rehearsal);
}
END_TEST

START_TEST(an_idle_look_shows_until_it_fades_into_the_release)
{
  Rehearsal rehearsal = rehearsal_begin(SHELF "release = 5 s\nidle = solid\ncolour = red");
  rehearsal_play(&rehearsal, NO_NOTE, 4);
  ck_assert_uint_eq(rehearsal_pixel(&rehearsal, 0, 0), 0xFF0000);
  for (int before = 255; !is_released(&rehearsal);) {
    rehearsal_step(&rehearsal, note_frame(NO_NOTE, 1, 0));
    const int red = (int)(rehearsal_pixel(&rehearsal, 0, 0) >> 16);
    ck_assert_int_lt(before - red, 32);
    before = red;
  }
  ck_assert_uint_eq(rehearsal_pixel(&rehearsal, 0, 0), 0);
  rehearsal_end(&rehearsal);
}
END_TEST

START_TEST(a_blackout_or_a_closed_master_takes_the_device_back_and_keeps_it)
{
  Rehearsal rehearsal = rehearsal_begin(SHELF "release = 1 s\nidle = wash");
  rehearsal_play(&rehearsal, NO_NOTE, 2);
  ck_assert(is_released(&rehearsal));
  rehearsal.faders = (Faders){.master = (float)(_i > 0), .blackout = _i > 0, .freeze = _i > 1};
  for (int i = 0; i < 3 * REHEARSAL_FPS; ++i) {
    rehearsal_step(&rehearsal, note_frame(NO_NOTE, 1, 0));
    ck_assert(!is_released(&rehearsal) && !rehearsal_pixel(&rehearsal, 0, 0));
  }
  rehearsal.faders = (Faders){.master = 1};
  rehearsal_play(&rehearsal, NO_NOTE, 1.1);
  ck_assert(is_released(&rehearsal));
  rehearsal_end(&rehearsal);
}
END_TEST

START_TEST(a_freeze_stops_the_count_an_edit_keeps_it_and_a_pattern_ends_it)
{
  Rehearsal rehearsal = rehearsal_begin(SHELF "release = 2 s");
  rehearsal_play(&rehearsal, NO_NOTE, 1.5);
  rehearsal.faders.freeze = true;
  rehearsal_play(&rehearsal, NO_NOTE, 3);
  ck_assert(!is_released(&rehearsal));
  rehearsal.faders.freeze = false;
  rehearsal_edit(&rehearsal, SHELF "release = 2 s\ngamma = 2");
  rehearsal_play(&rehearsal, NO_NOTE, 0.6);
  ck_assert(is_released(&rehearsal));
  rehearsal.stage->lights[0].pattern = patterns;
  rehearsal_play(&rehearsal, NO_NOTE, 3);
  ck_assert(!is_released(&rehearsal));
  rehearsal_end(&rehearsal);
}
END_TEST

void add_release_tests(TCase* const tests)
{
  tcase_add_loop_test(tests, a_device_is_released_after_its_time_and_taken_back_with_the_first_note,
                      0, sizeof timings / sizeof *timings);
  tcase_add_test(tests, an_idle_look_shows_until_it_fades_into_the_release);
  tcase_add_loop_test(tests, a_blackout_or_a_closed_master_takes_the_device_back_and_keeps_it, 0,
                      3);
  tcase_add_test(tests, a_freeze_stops_the_count_an_edit_keeps_it_and_a_pattern_ends_it);
}
