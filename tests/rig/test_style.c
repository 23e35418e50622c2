// SPDX-License-Identifier: ISC

// Themes, parameters and the idle look, as a rig file and a URL give them.

#include "companion/rig/file/load.h"
#include "tests/rig/rig_tests.h"

#include <string.h>

#define NINE STRIP "pixels = 9\n"

static void assert_colour(const ChordlightRgb colour, const int red, const int green,
                          const int blue)
{
  ck_assert_float_eq_tol(255 * colour.red, (float)red, 0.01F);
  ck_assert_float_eq_tol(255 * colour.green, (float)green, 0.01F);
  ck_assert_float_eq_tol(255 * colour.blue, (float)blue, 0.01F);
}

static const char* const spellings[] = {
    NINE "theme = #ff0000, #0088ff",
    NINE "Theme = RED , #08F # the band's own",
    NINE "theme = #f00,\n  0088FF ; two lines",
    NINE "theme = \"#ff0000, #0088ff\"",
    NINE "[rig]\ntheme: #FF0000,#0088FF",
    "[strip a]\nto = ddp://127.0.0.1?pixels=9&theme=ff0000,0088ff",
    "[strip a]\nto = ddp://127.0.0.1?pixels=9&theme=%23f00,%2308f",
    NINE "theme = red,\n  #08f # as in look = wash",
    NINE "theme = red, #first\n  #0088ff\n#theme = #00ff00",
};

START_TEST(every_spelling_gives_the_same_theme)
{
  Rig* const rig = parse_rig(spellings[_i]);
  const Theme* const theme = &rig->scenes[0].cues[0].style.theme;
  ck_assert_uint_eq(theme->count, 2);
  assert_colour(theme->colours[0], 255, 0, 0);
  assert_colour(theme->colours[1], 0, 0x88, 255);
  rig_free(rig);
}
END_TEST

START_TEST(a_number_sign_in_a_name_does_not_hide_its_colours)
{
  Rig* const rig = parse_rig("[strip Par #2]\nto = ddp://127.0.0.1?pixels=9\n"
                             "[scene a]\nPar #2.colour = #ff8800");
  assert_colour(rig->scenes[1].cues[0].style.colour, 255, 0x88, 0);
  rig_free(rig);
}
END_TEST

START_TEST(a_scene_changes_only_what_it_names)
{
  Rig* const rig = parse_rig(NINE "look = chase\nspeed = 2\nidle = wash\n"
                                  "[strip b]\nto = ddp://127.0.0.1\npixels = 1\nlook = solid\n"
                                  "[scene x]\na.direction = Inward\nb.colour = #102030\n"
                                  "direction = backward\nidle = off\n");
  const Cue* const cues = rig->scenes[1].cues;
  ck_assert_str_eq(rig->scenes[0].cues[0].style.idle->name, "wash");
  ck_assert_ptr_null(cues[0].style.idle);
  ck_assert_float_eq(cues[0].style.speed, 2);
  ck_assert_float_eq(cues[1].style.speed, 1);
  ck_assert_int_eq(cues[0].style.direction, DIRECTION_INWARD);
  ck_assert_int_eq(cues[1].style.direction, DIRECTION_BACKWARD);
  assert_colour(cues[1].style.colour, 0x10, 0x20, 0x30);
  rig_free(rig);
}
END_TEST

static const struct {
  const char* text;
  const char* message;
} mistakes[] = {
    {NINE "theme = ambre", "r.ini:4: theme: unknown theme \"ambre\" (did you mean \"amber\"?)"},
    {NINE "theme = red, bleu", "r.ini:4: theme: unknown colour \"bleu\" (did you mean \"blue\"?)"},
    {NINE "theme = #ff00, red", "r.ini:4: theme: \"#ff00\" is no colour"},
    {NINE "theme = red,red,red,red,red,red,red,red,red", "r.ini:4: theme: a theme has at most 8"},
    {NINE "speed = 0", "r.ini:4: speed: \"0\" is not"},
    {NINE "size = 9", "r.ini:4: size: \"9\" is not"},
    {NINE "direction = backwards", "r.ini:4: direction: unknown direction \"backwards\" (did you"},
    {NINE "idle = wahs", "r.ini:4: idle: unknown look \"wahs\" (did you mean \"wash\"?)"},
    {NINE "idle = false", "r.ini:4: idle: unknown look \"false\" (use one of: off, linear, "},
    {NINE "color = red", "r.ini:4: unknown key \"color\" (did you mean \"colour\"?)"},
    {NINE "[scene x]\na.speed = fast", "r.ini:5: speed: \"fast\" is not"},
};

START_TEST(a_wrong_style_is_named_with_its_line_and_key)
{
  Error error = {""};
  ck_assert_ptr_null(rig_parse(mistakes[_i].text, strlen(mistakes[_i].text), "r.ini", &error));
  assert_contains(error.text, mistakes[_i].message);
}
END_TEST

void add_style_tests(TCase* const tests)
{
  tcase_add_loop_test(tests, every_spelling_gives_the_same_theme, 0, COUNT(spellings));
  tcase_add_test(tests, a_number_sign_in_a_name_does_not_hide_its_colours);
  tcase_add_test(tests, a_scene_changes_only_what_it_names);
  tcase_add_loop_test(tests, a_wrong_style_is_named_with_its_line_and_key, 0, COUNT(mistakes));
}
