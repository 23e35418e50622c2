// SPDX-License-Identifier: ISC

// A rig file of the first release keeps its meaning. The bytes are worked out from the manual.

#include "companion/patch/patch.h"
#include "companion/rig/file/load.h"
#include "companion/rig/rig.h"
#include "tests/support/suite.h"

static Rig* load(void)
{
  Error error;
  Rig* const rig = rig_load("saved/rig.ini", &error);
  ck_assert_msg(rig, "%s", error.text);
  ck_assert_uint_eq(rig->output_count, 2);
  ck_assert_uint_eq(rig->fixture_count, 3);
  return rig;
}

/// Shows red, green, blue and white on the first pixels of a fixture's look.
static void light(const Rig* const rig, const char* const name, uint8_t* const channels)
{
  static const ChordlightRgb pixels[] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {1, 1, 1}};
  Patch* const patch = patch_new(rig_find_fixture(rig, name));
  patch_apply(patch, pixels, channels);
  patch_free(patch);
}

START_TEST(its_pixels_get_the_same_bytes)
{
  static const uint8_t wanted[][3] = {
      {0, 0, 0},                   // Before the shelf's start.
      {102, 0, 0},    {0, 102, 0}, // The shelf, from its far end.
      {0, 255, 0},    {153, 0, 0}, // The panel's top row,
      {153, 255, 51}, {0, 0, 51},  // and its bottom row from the right.
  };
  Rig* const rig = load();
  ck_assert_uint_eq(rig->outputs[0].shape.channel_count, sizeof wanted);
  uint8_t channels[sizeof wanted] = {0};
  light(rig, "shelf", channels);
  light(rig, "panel", channels);
  ck_assert_mem_eq(channels, wanted, sizeof wanted);
  rig_free(rig);
}
END_TEST

START_TEST(its_lamps_get_the_same_channels)
{
  static const uint8_t wanted[DMX_UNIVERSE_SIZE] = {0, 255, 255, 0, 0, 200, 0, 255, 0, 255, 0, 200};
  Rig* const rig = load();
  ck_assert_uint_eq(rig->outputs[1].target.universe, 2);
  uint8_t channels[sizeof wanted] = {0};
  light(rig, "cans", channels);
  ck_assert_mem_eq(channels, wanted, sizeof wanted);
  rig_free(rig);
}
END_TEST

START_TEST(its_show_is_the_same)
{
  Rig* const rig = load();
  ck_assert(rig->fps == 40 && !rig->limit_flashes);

  const Fixture* const shelf = rig_find_fixture(rig, "shelf");
  ck_assert_str_eq(shelf->look->name, "keyboard");
  ck_assert_int_eq(shelf->source_id, 3);
  ck_assert_float_eq_tol(shelf->delay_seconds, 0.02F, 1e-6F);
  ck_assert_float_eq_tol(shelf->max_amperes, 1.5F, 1e-6F);

  const Fixture* const panel = rig_find_fixture(rig, "panel");
  ck_assert_str_eq(panel->look->name, "linear");
  ck_assert(panel->source_id == FIXTURE_ANY_SOURCE && panel->delay_seconds == 0);
  ck_assert_float_eq_tol(panel->gamma, 2.2F, 1e-6F);

  const Scene* const scene = &rig->scenes[rig->start_scene];
  ck_assert_str_eq(scene->name, "ballad");
  ck_assert_str_eq(scene->cues[0].look->name, "wash");
  ck_assert(scene->fade_seconds == 4 && scene->cues[0].level == 1 && scene->cues[2].level == 0);
  rig_free(rig);
}
END_TEST

void add_tests(TCase* const tests)
{
  tcase_add_test(tests, its_pixels_get_the_same_bytes);
  tcase_add_test(tests, its_lamps_get_the_same_channels);
  tcase_add_test(tests, its_show_is_the_same);
}
