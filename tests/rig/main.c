// SPDX-License-Identifier: ISC

#include "companion/rig/file/load.h"
#include "tests/rig/rig_tests.h"

#include <string.h>

Rig* parse_rig(const char* const text)
{
  Error error = {""};
  Rig* const rig = rig_parse(text, strlen(text), "r.ini", &error);
  ck_assert_msg(rig, "%s", error.text);
  return rig;
}

void assert_contains(const char* const text, const char* const part)
{
  ck_assert_msg(strstr(text, part), "'%s' is not in '%s'", part, text);
}

void add_tests(TCase* const tests)
{
  add_file_tests(tests);
  add_doubts_tests(tests);
  add_patch_tests(tests);
  add_definition_tests(tests);
  add_lamp_tests(tests);
  add_gdtf_tests(tests);
  add_axis_tests(tests);
  add_wheel_tests(tests);
  add_map_tests(tests);
  add_group_tests(tests);
  add_save_tests(tests);
  add_scene_tests(tests);
  add_style_tests(tests);
}
