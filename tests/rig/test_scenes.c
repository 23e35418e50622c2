// SPDX-License-Identifier: ISC

// The numbers by which a DAW calls scenes.

#include "companion/rig/file/load.h"
#include "tests/rig/rig_tests.h"

#include <string.h>

#define NINE STRIP "pixels = 9\n"

START_TEST(a_scene_without_a_number_has_that_of_its_place)
{
  Rig* const rig = parse_rig(NINE "[scene verse]\n[scene solo]\nNumber = 255\n[scene chorus]\n");
  ck_assert_str_eq(rig_numbered_scene(rig, 1)->name, "verse");
  ck_assert_str_eq(rig_numbered_scene(rig, 255)->name, "solo");
  ck_assert_str_eq(rig_numbered_scene(rig, 3)->name, "chorus");
  ck_assert_ptr_null(rig_numbered_scene(rig, 2));
  ck_assert_ptr_null(rig_numbered_scene(rig, 0));
  rig_free(rig);
}
END_TEST

static const struct {
  const char* text;
  const char* error;
} mistakes[] = {
    {NINE "[scene x]\n[scene y]\nnumber = 1", "r.ini:6: number: [scene x] has the number 1 too"},
    {NINE "[scene x]\nnumber = 2\n[scene y]", "its place makes it number 2, which [scene x] has"},
    {NINE "[scene x]\nnumber = 0", "r.ini:5: number: "},
    {NINE "[scene x]\nnumber = 256", "255"},
    {NINE "[scene x]\na.number = 2", "it is a key of [scene]"},
    {NINE "number = 2", "it is a key of [scene]"},
};

START_TEST(a_wrong_number_is_refused_with_its_cause)
{
  Error error;
  ck_assert_ptr_null(rig_parse(mistakes[_i].text, strlen(mistakes[_i].text), "r.ini", &error));
  assert_contains(error.text, mistakes[_i].error);
}
END_TEST

void add_scene_tests(TCase* const tests)
{
  tcase_add_test(tests, a_scene_without_a_number_has_that_of_its_place);
  tcase_add_loop_test(tests, a_wrong_number_is_refused_with_its_cause, 0, COUNT(mistakes));
}
