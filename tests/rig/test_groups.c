// SPDX-License-Identifier: ISC

#include "companion/rig/file/load.h"
#include "tests/rig/rig_tests.h"

#include <string.h>

/// Two strips, of which the second takes more keys from line 7.
#define TWO STRIP "pixels = 4\n[strip b]\nto = ddp://127.0.0.1\npixels = 6\n"

/// A group that takes keys from line 8.
#define GROUP TWO "[group g]\n"
#define BOTH GROUP "fixtures = a, b\n"

static const struct {
  const char* text;
  const char* message;
} mistakes[] = {
    {GROUP, "r.ini:7: [group g]: its members are missing (add a line like fixtures = "},
    {TWO "[group A]", "r.ini:7: [group A]: there is one already on line 1"},
    {GROUP "fixtures = a, bb", "r.ini:8: fixtures: unknown fixture \"bb\" (did you mean \"b\"?)"},
    {GROUP "fixtures = a b", "r.ini:8: fixtures: there is no fixture \"a b\" (put commas"},
    {GROUP "fixtures = a; b", "(put commas"},
    {GROUP "fixtures = a,, b", "r.ini:8: fixtures: the list has an empty item"},
    {GROUP "fixtures = a, A", "r.ini:8: fixtures: \"a\" is named twice"},
    {GROUP "fixtures = a, g", "r.ini:8: fixtures: a group cannot hold itself"},
    {GROUP "fixtures = h\n[group h]\nfixtures = g", "\"h\" comes later, on line 9 (move it"},
    {GROUP "fixtures = o\n[output o]\nto = ddp://127.0.0.1", "[output o] is no fixture"},
    {GROUP "fixtures = r\n[relay r]\nto = osc://127.0.0.1", "the relay \"r\" shows no look"},
    {BOTH "[group h]\nfixtures = b", "r.ini:10: fixtures: \"b\" is in the group \"g\" already"},
    {BOTH "arrange = row", "r.ini:9: arrange: unknown arrangement \"row\" (did you mean \"rows\""},
    {BOTH "repeat = 0", "r.ini:9: repeat: \"0\" is not"},
    {BOTH "repeat = 6\nmirror = on", "r.ini:9: repeat: there are only 5 pixels"},
    {BOTH "gap = 999999", "r.ini:9: gap: the groups have 1000009 pixels"},
    {BOTH "gamma = 1", "r.ini:9: \"gamma\" does not apply here (it is a key of [strip])"},
    {TWO "mirror = yes", "r.ini:7: \"mirror\" does not apply here (it is a key of [group])"},
    {BOTH "[group h]\nfixtures=g\n[group i]\nfixtures=h\n[group j]\nfixtures=i\n"
          "[group k]\nfixtures=j",
     "r.ini:16: fixtures: \"a\" is in more than the limit of 4 groups"},
};

START_TEST(a_wrong_group_is_named_with_its_line_key_and_remedy)
{
  Error error = {""};
  ck_assert_ptr_null(rig_parse(mistakes[_i].text, strlen(mistakes[_i].text), "r.ini", &error));
  assert_contains(error.text, mistakes[_i].message);
}
END_TEST

START_TEST(a_url_is_never_a_group)
{
  Error error = {""};
  ck_assert_ptr_null(rig_from_targets((const char*[]){"ddp://127.0.0.1?shape=group"}, 1, &error));
  assert_contains(error.text, "unknown shape \"group\"");
}
END_TEST

START_TEST(members_take_the_groups_source_and_a_share_of_their_brightness)
{
  Rig* const rig = parse_rig("[group g]\nfixtures = B, a\nsource = 7\nbrightness = 50%\n" TWO
                             "brightness = 80%\n[rig]\nbrightness = 40%\ndelay = 1 s");
  const Fixture* const a = rig_find_fixture(rig, "a");
  const Fixture* const b = rig_find_fixture(rig, "b");
  ck_assert_uint_eq(rig->warnings.count, 0);
  ck_assert(a->source_id == 7 && a->delay_seconds == 1);
  ck_assert_float_eq_tol(a->brightness, 0.2F, 1e-6F);
  ck_assert_float_eq_tol(b->brightness, 0.4F, 1e-6F);
  ck_assert(b->region.left == 0 && a->region.left == 6);
  rig_free(rig);
}
END_TEST

void add_group_tests(TCase* const tests)
{
  tcase_add_loop_test(tests, a_wrong_group_is_named_with_its_line_key_and_remedy, 0,
                      COUNT(mistakes));
  tcase_add_test(tests, a_url_is_never_a_group);
  tcase_add_test(tests, members_take_the_groups_source_and_a_share_of_their_brightness);
}
