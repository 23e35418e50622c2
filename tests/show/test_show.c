// SPDX-License-Identifier: ISC

#include "companion/rig/file/load.h"
#include "companion/show/show.h"
#include "tests/show/parts.h"

#include <arpa/inet.h>
#include <math.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum {
  FRAME_RATE = 120,
  LEFT = 0,
  RIGHT = 1
};

static int receiver;
static unsigned receiver_port;
static Show* show;
static Error error;
static uint32_t frame_count;

/// Two strips on one device, which hear sources 1 and 2. `more` starts in the second's section.
static Rig* new_rig(const char* const more)
{
  char text[1024];
  const int size = snprintf(text, sizeof text,
                            "[output device]\nto = ddp://127.0.0.1:%u\n"
                            "[strip left]\nto = device\npixels = 20\nsource = 1\n"
                            "[strip right]\nto = device\npixels = 20\nstart = 21\nsource = 2\n%s",
                            receiver_port, more);
  Rig* const rig = rig_parse(text, (size_t)size, "test.ini", &error);
  ck_assert_msg(rig, "%s", error.text);
  return rig;
}

static void start(const char* const more)
{
  struct sockaddr_in address = {.sin_family = AF_INET, .sin_addr = {htonl(INADDR_LOOPBACK)}};
  socklen_t size = sizeof address;
  receiver = socket(AF_INET, SOCK_DGRAM, 0);
  ck_assert(!bind(receiver, (struct sockaddr*)&address, size));
  ck_assert(!getsockname(receiver, (struct sockaddr*)&address, &size));
  receiver_port = ntohs(address.sin_port);

  show = show_new(new_rig(more), (ShowOptions){.unpaced = true}, &error);
  ck_assert_msg(show, "%s", error.text);
}

static void finish(void)
{
  if (show) {
    show_free(show);
    close(receiver);
    show = NULL;
  }
}

static void play(const int left_class, const int right_class, const double seconds)
{
  for (long i = 0; i < lround(seconds * FRAME_RATE); ++i) {
    const ChordlightFrame left = note_frame(left_class, 1, ++frame_count);
    const ChordlightFrame right = note_frame(right_class, 2, frame_count);
    show_push(show, &(FrameOrigin){.token = 1}, &left);
    show_push(show, &(FrameOrigin){.token = 2}, &right);
    show_advance(show, 1.0 / FRAME_RATE);
  }
}

static ChordlightRgb pixel(const size_t fixture, const size_t index)
{
  Snapshot* const snapshot = show_snapshot(show);
  const ChordlightRgb colour = snapshot->fixtures[fixture].pixels[index];
  snapshot_free(snapshot);
  return colour;
}

static bool shows(const size_t fixture, const float red, const float green, const float blue)
{
  const ChordlightRgb colour = pixel(fixture, 10);
  return fabsf(colour.red - red) + fabsf(colour.green - green) + fabsf(colour.blue - blue) < 0.1F;
}

START_TEST(each_fixture_shows_its_own_source_and_fades_when_that_vanishes)
{
  start("");
  play(YELLOW, BLUE, 1);
  ck_assert(shows(LEFT, 1, 1, 0) && shows(RIGHT, 0, 0, 1));
  for (int i = 0; i < (SOURCE_GONE_SECONDS + LOOK_FADE_OUT_SECONDS) * 60 + 2; ++i) {
    show_advance(show, 1.0 / 60);
  }
  ck_assert_float_eq(pixel(LEFT, 10).red, 0);
  ck_assert_float_eq(pixel(RIGHT, 10).blue, 0);
}
END_TEST

START_TEST(a_delayed_fixture_shows_the_same_later)
{
  start("delay = 2 s\n");
  play(YELLOW, YELLOW, 1.9);
  ck_assert(shows(LEFT, 1, 1, 0) && shows(RIGHT, 0, 0, 0));
  play(BLUE, BLUE, 1.9);
  ck_assert(shows(LEFT, 0, 0, 1) && shows(RIGHT, 1, 1, 0));
}
END_TEST

START_TEST(the_master_scales_a_blackout_is_instant_and_a_freeze_holds)
{
  start("");
  play(RED, RED, 1);
  show_set_freeze(show, true);
  show_set_master(show, 0.5F);
  play(BLUE, NO_NOTE, 2);
  ck_assert(shows(LEFT, 0.5F, 0, 0) && shows(RIGHT, 0.5F, 0, 0));

  show_set_blackout(show, true);
  play(BLUE, BLUE, 2.0 / 60);
  ck_assert_float_eq(pixel(LEFT, 10).red, 0);

  show_set_blackout(show, false);
  show_set_freeze(show, false);
  show_set_master(show, 7);
  play(BLUE, BLUE, 1.5);
  ck_assert(shows(LEFT, 0, 0, 1));
}
END_TEST

START_TEST(a_suspension_stays_black_and_keeps_a_blackout_that_came_meanwhile)
{
  start("");
  show_set_suspended(show, true);
  show_set_blackout(show, false);
  play(RED, RED, 1);
  ck_assert(shows(LEFT, 0, 0, 0));
  show_toggle_blackout(show);
  show_set_suspended(show, false);
  ck_assert(show_faders(show).blackout);
}
END_TEST

START_TEST(a_scene_fades_evenly_and_can_be_turned_back_midway)
{
  start("[scene dark]\nfade = 4 s\nleft.brightness = 0%\n");
  play(RED, RED, 1);
  ck_assert(show_set_scene(show, "DARK", -1, &error));
  play(RED, RED, 1);
  ck_assert(shows(LEFT, 0.75F, 0, 0) && shows(RIGHT, 1, 0, 0));
  play(RED, RED, 1);
  ck_assert(shows(LEFT, 0.5F, 0, 0));
  ck_assert(show_set_scene(show, "default", 2, &error));
  play(RED, RED, 1);
  ck_assert(shows(LEFT, 0.75F, 0, 0));
}
END_TEST

START_TEST(a_change_of_look_does_not_dip)
{
  start("");
  play(RED, RED, 1);
  ck_assert(show_set_look(show, "left", "prominent", &error));
  for (int i = 0; i < 20; ++i) {
    play(RED, RED, 0.05);
    ck_assert_float_gt(pixel(LEFT, 10).red, 0.8F);
  }
  Snapshot* const snapshot = show_snapshot(show);
  ck_assert_str_eq(snapshot->fixtures[LEFT].cue.look->name, "prominent");
  ck_assert_str_eq(snapshot->fixtures[RIGHT].cue.look->name, "linear");
  snapshot_free(snapshot);
}
END_TEST

START_TEST(the_gaps_of_a_map_are_black_and_hide_no_flash)
{
  char path[] = "/tmp/chordlight-map-XXXXXX";
  const int file = mkstemp(path);
  dprintf(file, "[[0, 0], [1, 0], [2, 0], [40, 40]]");
  close(file);
  char more[256];
  snprintf(more, sizeof more, "[matrix dots]\nto = device\nlook = prominent\nmap = %s\n", path);
  start(more);
  unlink(path);

  const size_t dots = 2;
  int flash_count = 0;
  for (int i = 0; i < 20; ++i) {
    show_set_blackout(show, false);
    show_set_pattern(show, "dots", "white", &error);
    play(NO_NOTE, NO_NOTE, 0.05);
    flash_count += pixel(dots, 1).red > 0.6F;
    ck_assert_float_eq(pixel(dots, 3).red, 0);
    show_set_blackout(show, true);
    play(NO_NOTE, NO_NOTE, 0.05);
  }
  ck_assert(flash_count >= 3 && flash_count <= 6);
}
END_TEST

START_TEST(flashes_are_limited_unless_the_rig_says_not_to)
{
  start(_i ? "[rig]\nflash_limit = off\n" : "");
  int flash_count = 0;
  for (int i = 0; i < 20; ++i) {
    show_set_blackout(show, false);
    play(YELLOW, YELLOW, 0.05);
    flash_count += pixel(LEFT, 10).red > 0.6F;
    show_set_blackout(show, true);
    play(YELLOW, YELLOW, 0.05);
  }
  ck_assert_msg(_i ? flash_count >= 18 : flash_count <= 6, "%d in two seconds", flash_count);
}
END_TEST

START_TEST(a_pattern_takes_over_one_fixture_until_it_is_cleared)
{
  start("");
  ck_assert(show_set_pattern(show, "right", "count", &error));
  play(YELLOW, YELLOW, 1);
  ck_assert(shows(LEFT, 1, 1, 0));
  ck_assert(pixel(RIGHT, 0).green == 1 && pixel(RIGHT, 0).red == 0);
  ck_assert(pixel(RIGHT, 9).blue == 1 && pixel(RIGHT, 9).red == 0);
  ck_assert(pixel(RIGHT, 19).red == 1 && pixel(RIGHT, 19).blue == 0);
  ck_assert(show_set_pattern(show, NULL, NULL, &error));
  play(YELLOW, YELLOW, 1);
  ck_assert(shows(RIGHT, 1, 1, 0));
}
END_TEST

START_TEST(unknown_names_get_a_suggestion)
{
  start("[scene chorus]\n");
  ck_assert(!show_set_scene(show, "chrous", 0, &error) && strstr(error.text, "\"chorus\""));
  ck_assert(!show_set_look(show, "lefft", "linear", &error) && strstr(error.text, "\"left\""));
  ck_assert(!show_set_look(show, NULL, "liner", &error) && strstr(error.text, "\"linear\""));
  ck_assert(!show_set_pattern(show, NULL, "cuont", &error) && strstr(error.text, "\"count\""));
}
END_TEST

START_TEST(a_lamp_is_shown_in_the_colour_of_its_wheel)
{
  start("");
  char spot[256];
  snprintf(spot, sizeof spot,
           "[dmx spot]\nto = artnet://127.0.0.1:%u\nsource = 1\nlook = prominent\n"
           "channels = dimmer, wheel\nwheel = orange: 5, cyan: 15\n",
           receiver_port);
  ck_assert(show_replace_rig(show, new_rig(spot), &error));
  play(RED, RED, 1);
  ck_assert_float_eq_tol(pixel(2, 0).green / pixel(2, 0).red, 96 / 255.0F, 0.001F);
  play(BLUE, BLUE, 2);
  ck_assert(pixel(2, 0).red == 0 && pixel(2, 0).green > 0.9F);
}
END_TEST

START_TEST(a_new_rig_keeps_the_picture_the_chosen_scene_and_the_open_output)
{
  start("[scene solo]\nright.brightness = 0%\n");
  ck_assert(show_set_scene(show, "solo", 0, &error));
  play(RED, RED, 1);
  Snapshot* const before = show_snapshot(show);
  ck_assert(
      show_replace_rig(show, new_rig("[scene a]\n[scene solo]\nright.brightness = 0%\n"), &error));
  play(RED, RED, 2.0 / 60);
  ck_assert(shows(LEFT, 1, 0, 0) && shows(RIGHT, 0, 0, 0));

  Snapshot* const after = show_snapshot(show);
  ck_assert_str_eq(after->scenes[after->scene].name, "solo");
  ck_assert_uint_gt(before->outputs[0].health.frames_sent, 4);
  ck_assert_uint_ge(after->outputs[0].health.frames_sent, before->outputs[0].health.frames_sent);
  snapshot_free(before);
  snapshot_free(after);
}
END_TEST

static const char* look_of(const size_t fixture)
{
  Snapshot* const snapshot = show_snapshot(show);
  const char* const name = snapshot->fixtures[fixture].cue.look->name;
  snapshot_free(snapshot);
  return name;
}

START_TEST(a_new_rig_keeps_a_chosen_look_unless_it_changes_that_fixtures_look)
{
  start("");
  ck_assert(show_set_look(show, NULL, "wash", &error));
  ck_assert(show_replace_rig(show, new_rig("gamma = 2\n"), &error));
  ck_assert_str_eq(look_of(RIGHT), "wash");
  ck_assert(show_replace_rig(show, new_rig("look = cells\n"), &error));
  ck_assert_str_eq(look_of(LEFT), "wash");
  ck_assert_str_eq(look_of(RIGHT), "cells");
  ck_assert(show_replace_rig(show, new_rig("[rig]\nscene = b\n[scene b]\n"), &error));
  ck_assert_str_eq(look_of(LEFT), "linear");
}
END_TEST

#define GROUP "[group both]\nfixtures = left, right"

static bool is_apart(const size_t fixture)
{
  Snapshot* const snapshot = show_snapshot(show);
  const bool answer = snapshot->fixtures[fixture].is_apart;
  snapshot_free(snapshot);
  return answer;
}

START_TEST(a_group_takes_controls_and_passes_them_to_a_member_that_an_edit_adds)
{
  start(GROUP);
  ck_assert(show_set_look(show, "both", "wash", &error));
  ck_assert(show_set_look(show, "left", "solid", &error));
  ck_assert(is_apart(LEFT) && !is_apart(RIGHT));
  ck_assert(
      show_replace_rig(show, new_rig(GROUP ", c\n[strip c]\nto = device\npixels = 5"), &error));
  ck_assert(is_apart(LEFT) && !is_apart(RIGHT) && !is_apart(2));
  ck_assert_str_eq(look_of(2), "wash");
  ck_assert(show_set_look(show, "both", "cells", &error));
  ck_assert(!is_apart(LEFT));
}
END_TEST

START_TEST(a_pattern_spans_a_group_only_if_that_is_named)
{
  start(GROUP);
  ck_assert(show_set_pattern(show, NULL, "count", &error));
  play(NO_NOTE, NO_NOTE, 0.5);
  ck_assert(pixel(LEFT, 19).red == 1 && pixel(RIGHT, 0).green == 1);
  ck_assert(show_set_pattern(show, "both", "count", &error));
  play(NO_NOTE, NO_NOTE, 0.5);
  ck_assert(pixel(LEFT, 0).green == 1 && pixel(LEFT, 19).blue == 1 && pixel(RIGHT, 19).red == 1);
  show_set_blackout(show, true);
  play(NO_NOTE, NO_NOTE, 0.05);
  ck_assert_float_eq(pixel(RIGHT, 19).red, 0);
}
END_TEST

START_TEST(a_new_rig_lets_a_scenes_fade_take_its_time)
{
  static const char scene[] = "[scene dark]\nfade = 4 s\nbrightness = 0%\n";
  start(scene);
  play(RED, RED, 1);
  ck_assert(show_set_scene(show, "dark", -1, &error));
  play(RED, RED, 1);
  const float before = pixel(LEFT, 10).red;
  ck_assert(show_replace_rig(show, new_rig(scene), &error));
  play(RED, RED, 1);
  ck_assert_float_eq_tol(pixel(LEFT, 10).red / before, 0.5F / 0.75F, 0.1F);
}
END_TEST

static void* work_the_controls(void* const context)
{
  Error ignored;
  for (size_t i = 0; i < 200; ++i) {
    show_set_look(show, NULL, look_types[i % look_type_count].name, &ignored);
    show_set_scene(show, i % 2 ? "default" : "other", 0.1F, &ignored);
    snapshot_free(show_snapshot(show));
    if (i % 20 == 0) {
      show_replace_rig(
          show,
          new_rig(i % 40 ? "[scene other]\n" : "[strip c]\nto = device\npixels = 5\nstart = 41\n"),
          &ignored);
    }
  }
  return context;
}

START_TEST(controls_and_rigs_may_change_from_another_thread)
{
  start("");
  pthread_t thread;
  ck_assert(!pthread_create(&thread, NULL, work_the_controls, NULL));
  while (pthread_tryjoin_np(thread, NULL)) {
    play(RED, BLUE, 0.1);
  }
  ck_assert(show_set_scene(show, "default", 0, &error));
  play(RED, BLUE, 1.5);
  ck_assert(shows(LEFT, 1, 0, 0) && shows(RIGHT, 0, 0, 1));
}
END_TEST

void add_tests(TCase* const tests)
{
  add_cue_tests(tests);
  add_movement_tests(tests);
  add_sources_tests(tests);
  tcase_add_checked_fixture(tests, NULL, finish);
  tcase_add_test(tests, each_fixture_shows_its_own_source_and_fades_when_that_vanishes);
  tcase_add_test(tests, a_delayed_fixture_shows_the_same_later);
  tcase_add_test(tests, the_master_scales_a_blackout_is_instant_and_a_freeze_holds);
  tcase_add_test(tests, a_suspension_stays_black_and_keeps_a_blackout_that_came_meanwhile);
  tcase_add_test(tests, a_scene_fades_evenly_and_can_be_turned_back_midway);
  tcase_add_test(tests, a_change_of_look_does_not_dip);
  tcase_add_test(tests, the_gaps_of_a_map_are_black_and_hide_no_flash);
  tcase_add_loop_test(tests, flashes_are_limited_unless_the_rig_says_not_to, 0, 2);
  tcase_add_test(tests, a_pattern_takes_over_one_fixture_until_it_is_cleared);
  tcase_add_test(tests, unknown_names_get_a_suggestion);
  tcase_add_test(tests, a_lamp_is_shown_in_the_colour_of_its_wheel);
  tcase_add_test(tests, a_new_rig_keeps_the_picture_the_chosen_scene_and_the_open_output);
  tcase_add_test(tests, a_new_rig_keeps_a_chosen_look_unless_it_changes_that_fixtures_look);
  tcase_add_test(tests, a_group_takes_controls_and_passes_them_to_a_member_that_an_edit_adds);
  tcase_add_test(tests, a_pattern_spans_a_group_only_if_that_is_named);
  tcase_add_test(tests, a_new_rig_lets_a_scenes_fade_take_its_time);
  tcase_add_test(tests, controls_and_rigs_may_change_from_another_thread);
}
