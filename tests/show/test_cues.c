// SPDX-License-Identifier: ISC

// Who wins when a DAW, its instances and the operator disagree.

#include "companion/rig/file/load.h"
#include "companion/show/show.h"
#include "tests/show/parts.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#define BLUE_SCENE "[scene blue]\nnumber = 2\ncolour = #0000ff\n"
#define SCENES "[scene green]\nnumber = 1\ncolour = #00ff00\n" BLUE_SCENE

enum {
  FPS = 60,
  RED_LIGHT = 0xFF0000,
  GREEN_LIGHT = 0x00FF00,
  BLUE_LIGHT = 0x0000FF,
  WHITE_LIGHT = 0xFFFFFF,
};

static Show* show;
static Error error;

/// A red lamp that needs no music. `more` starts in its section.
static Rig* new_rig(const char* const more)
{
  char text[512];
  const int size = snprintf(text, sizeof text,
                            "[rig]\nfade = 0\nflash_limit = off\n[strip a]\nto = ddp://127.0.0.1\n"
                            "pixels = 1\nlook = solid\ncolour = #ff0000\n%s",
                            more);
  Rig* const rig = rig_parse(text, (size_t)size, "test.ini", &error);
  ck_assert_msg(rig, "%s", error.text);
  return rig;
}

static void start(const char* const more)
{
  show = show_new(new_rig(more), (ShowOptions){.unpaced = true}, &error);
  ck_assert_msg(show, "%s", error.text);
}

static void push(const uint32_t source_id, const uint32_t token, const DawCues cues)
{
  static uint32_t sequence;
  ChordlightFrame frame = note_frame(NO_NOTE, source_id, ++sequence);
  frame_set_cues(&frame, cues);
  show_push(show, &(FrameOrigin){.token = token}, &frame);
}

/// Lets time pass, and returns the lamp's colour as 0xRRGGBB.
static long light_after(const double seconds)
{
  for (long i = 0; i < lround(seconds * FPS); ++i) {
    show_advance(show, 1.0 / FPS);
  }
  Snapshot* const now = show_snapshot(show);
  const ChordlightRgb colour = now->fixtures[0].pixels[0];
  snapshot_free(now);
  return lroundf(255 * colour.red) << 16 | lroundf(255 * colour.green) << 8 |
         lroundf(255 * colour.blue);
}

static long light_with(const DawCues cues)
{
  push(1, 1, cues);
  return light_after(0.1);
}

static void choose_white(void)
{
  ck_assert(show_set_style(show, "a", "colour", "#ffffff", &error));
  ck_assert_int_eq(light_after(0.6), WHITE_LIGHT);
}

START_TEST(cues_at_their_defaults_override_nothing)
{
  start(SCENES);
  ck_assert(show_set_scene(show, "blue", 0, &error));
  show_set_master(show, 0.2F);
  ck_assert_int_eq(light_with((DawCues){0}), 0x000033);
  show_set_blackout(show, true);
  ck_assert_int_eq(light_with((DawCues){.call_count = 1}), 0);
  show_free(show);
}
END_TEST

START_TEST(the_masters_multiply_and_the_darkest_instance_wins)
{
  start("");
  show_set_master(show, 0.8F);
  push(2, 2, (DawCues){.dimming = 0.5F});
  ck_assert_int_eq(light_with((DawCues){.dimming = 0.25F}), 0x660000);
  push(2, 2, (DawCues){.blackout = true});
  ck_assert_int_eq(light_with((DawCues){0}), 0);
  show_free(show);
}
END_TEST

START_TEST(the_lowest_source_that_calls_a_scene_wins_whichever_came_first)
{
  start(SCENES);
  for (int i = 0; i < 2; ++i) {
    const bool is_low = i == _i;
    push(is_low ? 2 : 3, is_low ? 8 : 7, (DawCues){.scene_number = is_low ? 1 : 2});
    light_after(0.1);
  }
  ck_assert_int_eq(light_with((DawCues){0}), GREEN_LIGHT);
  push(2, 9, (DawCues){.scene_number = 2});
  ck_assert_int_eq(light_after(0.1), BLUE_LIGHT);
  show_free(show);
}
END_TEST

START_TEST(the_operators_scene_holds_until_the_daws_next_call)
{
  start(SCENES);
  ck_assert_int_eq(light_with((DawCues){.scene_number = 1, .call_count = 1}), GREEN_LIGHT);
  show_step_scene(show, true);
  ck_assert_int_eq(light_with((DawCues){.scene_number = 1, .call_count = 1}), BLUE_LIGHT);
  ck_assert_int_eq(light_with((DawCues){.scene_number = 1, .call_count = 2}), GREEN_LIGHT);
  ck_assert_int_eq(light_with((DawCues){0}), BLUE_LIGHT);
  show_free(show);
}
END_TEST

START_TEST(a_daw_that_vanishes_gives_back_all_that_the_operator_had)
{
  start(SCENES);
  choose_white();
  ck_assert_int_eq(light_with((DawCues){2, 1, 0.5F, true}), 0);

  Snapshot* const now = show_snapshot(show);
  ck_assert(now->faders.master == 1 && !now->faders.blackout && !show_faders(show).blackout);
  ck_assert(now->scene == 0 && now->shown_scene == 2 && now->daw_holds_scene);
  ck_assert(now->fixtures[0].cue.style.colour.red == 1);
  ck_assert(now->fixtures[0].shown_cue.style.colour.red == 0);
  snapshot_free(now);

  ck_assert_int_eq(light_after(1.8), 0);
  ck_assert_int_eq(light_after(0.2), WHITE_LIGHT);
  show_free(show);
}
END_TEST

START_TEST(the_operator_can_ignore_the_daw_and_obey_it_again)
{
  start(SCENES);
  ck_assert_int_eq(light_with((DawCues){1, 1, 0.8F, false}), 0x003300);
  show_set_cues(show, false);
  ck_assert_int_eq(light_with((DawCues){2, 2, 0.8F, true}), RED_LIGHT);
  ck_assert(show_set_scene(show, "green", 0, &error));
  ck_assert_int_eq(light_after(0.1), GREEN_LIGHT);
  show_toggle_cues(show);
  ck_assert_int_eq(light_with((DawCues){2, 2, 0, false}), BLUE_LIGHT);
  show_free(show);
}
END_TEST

START_TEST(a_removed_scenes_number_calls_no_other_and_an_edit_loses_nothing)
{
  start(SCENES);
  choose_white();
  ck_assert_int_eq(light_with((DawCues){.scene_number = 2}), BLUE_LIGHT);
  ck_assert(show_replace_rig(show, new_rig(BLUE_SCENE), &error));
  ck_assert_int_eq(light_with((DawCues){.scene_number = 2}), BLUE_LIGHT);
  ck_assert_int_eq(light_with((DawCues){.scene_number = 1}), WHITE_LIGHT);

  ck_assert(show_replace_rig(show, new_rig(SCENES), &error));
  ck_assert_int_eq(light_with((DawCues){.scene_number = 1}), GREEN_LIGHT);
  ck_assert(show_replace_rig(show, new_rig(BLUE_SCENE), &error));
  ck_assert_int_eq(light_with((DawCues){.scene_number = 1}), WHITE_LIGHT);
  show_free(show);
}
END_TEST

START_TEST(cues_wait_for_a_delayed_stage)
{
  start("delay = 500 ms\n" SCENES);
  push(1, 1, (DawCues){.scene_number = 1});
  ck_assert_int_eq(light_after(0.45), RED_LIGHT);
  ck_assert_int_eq(light_after(0.1), GREEN_LIGHT);
  show_free(show);
}
END_TEST

void add_cue_tests(TCase* const tests)
{
  tcase_add_test(tests, cues_at_their_defaults_override_nothing);
  tcase_add_test(tests, the_masters_multiply_and_the_darkest_instance_wins);
  tcase_add_loop_test(tests, the_lowest_source_that_calls_a_scene_wins_whichever_came_first, 0, 2);
  tcase_add_test(tests, the_operators_scene_holds_until_the_daws_next_call);
  tcase_add_test(tests, a_daw_that_vanishes_gives_back_all_that_the_operator_had);
  tcase_add_test(tests, the_operator_can_ignore_the_daw_and_obey_it_again);
  tcase_add_test(tests, a_removed_scenes_number_calls_no_other_and_an_edit_loses_nothing);
  tcase_add_test(tests, cues_wait_for_a_delayed_stage);
}
