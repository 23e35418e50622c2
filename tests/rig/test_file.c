// SPDX-License-Identifier: ISC

#include "companion/rig/file/load.h"
#include "tests/rig/rig_tests.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char* const spellings[] = {
    "[strip Par #1]\nto = ddp://127.0.0.1\npixels = 7",
    "\xEF\xBB\xBF[strip Par #1]\r\nto = ddp://127.0.0.1\r\npixels = 7\r\n",
    "[strip Par #1]\rto = ddp://127.0.0.1\rpixels = 7\r",
    "  [ STRIP  Par #1 ] ; here\n  TO=ddp://127.0.0.1 #it\n\tPixels : 7\t; long\n",
    "# caf\xE9\n[strip Par #1]\nto = \"ddp://127.0.0.1\" # it\npixels\xC2\xA0= '7'\n",
    "[strip Par #1]\nto = ddp://127.0.0.1?pixels=7\n",
    "[strip Par #1]\nto = Box\npixels = 7\n[output box]\nto = ddp://127.0.0.1\n[rig]\n",
};

START_TEST(every_spelling_gives_the_same_rig)
{
  Rig* const rig = parse_rig(spellings[_i]);
  ck_assert_uint_eq(rig->fixture_count, 1);
  ck_assert_str_eq(rig->fixtures[0].name, "Par #1");
  ck_assert_str_eq(rig->outputs[0].target.address, "127.0.0.1");
  ck_assert_uint_eq(rig->outputs[0].shape.channel_count, 21);
  rig_free(rig);
}
END_TEST

START_TEST(a_line_of_any_length_is_read_whole)
{
  for (int padding = 150; padding < 420; ++padding) {
    char text[1024];
    snprintf(text, sizeof text, LAMP "channels = red,%*sgreen, far - out: 123", padding, "");
    Rig* const rig = parse_rig(text);
    const Profile* const profile = rig->fixtures[0].profile;
    ck_assert_uint_eq(profile->channel_count, 3);
    ck_assert_str_eq(profile->channels[2].name, "far - out");
    ck_assert_int_eq(profile->channels[2].value, 123);
    rig_free(rig);
  }
}
END_TEST

START_TEST(quotes_protect_comment_marks_and_a_comma_continues_a_list)
{
  Rig* const rig = parse_rig(LAMP "channels =\n red, # one\n\n green,\n 9,\n"
                                  "count = 2\n"
                                  "[dmx b]\nto = artnet://127.0.0.1\n"
                                  "channels = \"red, x ; y #z: 5\" ; a comment\n");
  ck_assert_uint_eq(rig->fixtures[0].unit_size, 3);
  ck_assert_uint_eq(rig->fixtures[0].unit_count, 2);
  ck_assert_str_eq(rig->fixtures[1].profile->channels[1].name, "x ; y #z");
  rig_free(rig);
}
END_TEST

#define HEAD LAMP "channels = dimmer, pan, tilt: 64\n"
#define WHEEL LAMP "channels = dimmer, wheel\nwheel = "

static const struct {
  const char* text;
  const char* message;
} mistakes[] = {
    {"", "r.ini: there is no fixture"},
    {"pixels = 3", "r.ini:1: \"pixels\" needs a heading"},
    {"[strip a] pixels = 3", "r.ini:1: a heading must"},
    {"[strip]", "r.ini:1: [strip]: the name is missing"},
    {"[stirp a]", "r.ini:1: [stirp a]: unknown kind of section \"stirp\" (did you mean \"strip\""},
    {"[strip caf\xE9]", "r.ini:1: this line is not UTF-8"},
    {"[strip \x1B]", "r.ini:1: this line has a control character"},
    {"[strip a]", "r.ini:1: [strip a]: the device is missing"},
    {"[rig]\nsparkle = 1\nformat = 2\n[laser x]", "r.ini:3: format: this release reads format 1"},
    {STRIP, "r.ini:1: [strip a]: the length is missing"},
    {STRIP "pixles = 3", "r.ini:3: unknown key \"pixles\" (did you mean \"pixels\"?)"},
    {STRIP "pixels 3\nlook = cells", "r.ini:3: expected \"key = value\""},
    {STRIP "pixels = 3\nPixels = 4", "r.ini:4: \"Pixels\" is already set on line 3"},
    {STRIP "pixels = 1.000", "r.ini:3: pixels: \"1.000\" is not a whole number"},
    {STRIP "pixels =", "r.ini:3: pixels: the value is missing"},
    {STRIP "look = linaer", "r.ini:3: look: unknown look \"linaer\" (did you mean \"linear\"?)"},
    {STRIP "brightness = 50", "r.ini:3: brightness: \"50\" is not from 0% to 100%"},
    {STRIP "brightness = 0,5", "with a point, not a comma"},
    {STRIP "delay = 2", "r.ini:3: delay: \"2\" is not a time"},
    {STRIP "release = 30", "r.ini:3: release: \"30\" is not a time from 1 s to 60 min (write it"},
    {STRIP "release = 0 s", "30 s, 5 min or off"},
    {STRIP "order = rgg", "r.ini:3: order: \"rgg\" is not"},
    {STRIP "width = 3", "r.ini:3: \"width\" does not apply here (it is a key of [matrix])"},
    {STRIP "white_balance = 1, 1", "r.ini:3: white_balance:"},
    {LAMP "channels = dimmer, wheel", "r.ini:3: channels: the wheel's colours are missing (add"},
    {LAMP "channels = red, wheel\nwheel = red: 1", "r.ini:4: wheel: the lamp mixes its colours"},
    {HEAD "movement = cirle",
     "r.ini:4: movement: unknown movement \"cirle\" (did you mean \"circle"},
    {HEAD "[scene b]\na.movement = on",
     "r.ini:5: movement: unknown movement \"on\" (use one of: off"},
    {HEAD "pan_limits = 100, 160",
     "r.ini:4: pan_limits: \"100\" is not a range of DMX values (write"},
    {HEAD "pan_limits = -45-45", "r.ini:4: pan_limits: \"-45-45\" is not a range of DMX values"},
    {HEAD "pan_limits = 0-540", "r.ini:4: pan_limits: \"540\" is not a whole number from 0 to 255"},
    {HEAD "pan_limits = 1-2, 3-4", "r.ini:4: pan_limits: there are 2 ranges for 1 lamp (give one"},
    {HEAD "tilt_limits = 1-2", "r.ini:4: tilt_limits: no channel is known to set the tilt (remove"},
    {HEAD "top_speed = 50%", "r.ini:4: top_speed: \"50%\" is not from 5 to 720 degrees a second"},
    {HEAD "top_speed = 0", "r.ini:4: top_speed: \"0\" is not from 5 to 720 degrees a second"},
    {STRIP "movement = fan", "r.ini:3: \"movement\" does not apply here (it is a key of [dmx])"},
    {WHEEL "red, blue", "r.ini:4: wheel: \"red\" is not a colour and a value, like red: 15"},
    {WHEEL "rde: 1", "r.ini:4: wheel: unknown colour \"rde\" (did you mean \"red\"?)"},
    {WHEEL "red: 10-19", "r.ini:4: wheel: \"10-19\" is not a whole number"},
    {WHEEL "red: 1, blue: 1", "r.ini:4: wheel: two colours have the value 1"},
    {WHEEL "red: 1, #800: 2", "r.ini:4: wheel: \"#800\" is black, or as an earlier colour"},
    {STRIP "pixels = 3\naddress = 4", "r.ini:4: address: only DMX has addresses"},
    {STRIP "pixels = 3\nuniverse = 4", "r.ini:4: universe: DDP has no universes"},
    {STRIP "pixels = 600\nmax_current = 0.5A", "r.ini:4: max_current: 600 pixels draw 0.6 A"},
    {STRIP "pixels = 3\n[ring A]", "r.ini:4: [ring A]: there is one already on line 1"},
    {STRIP "pixels = 9\n[ring b]\nto = ddp://127.0.0.1\nstart = 9\npixels = 2",
     "r.ini:6: start: overlaps \"a\", which has pixels 1-9"},
    {STRIP "pixels = 9\n[ring b]\nto = ddp://127.0.0.1\norder = rgbw\npixels = 2",
     "r.ini:6: order: one device cannot mix"},
    {STRIP "pixels = 9\n[ring b]\nto = ddp://127.0.0.1?fps=30\npixels = 2",
     "r.ini:5: to: ddp://127.0.0.1 is used above with other options"},
    {"[strip a]\nto = ddp://127.0.0.1?pixels=8\npixels = 9", "the URL says pixels=8"},
    {"[matrix a]\nto = ddp://127.0.0.1\nwidth = 9999\nheight = 9999", "more than the limit"},
    {"[matrix a]\nto = ddp://127.0.0.1\nwidth = 2\nheight = 2\nrotate = 45", "r.ini:5: rotate:"},
    {"[dmx a]\nto = ddp://127.0.0.1", "r.ini:2: to: DDP carries pixels, not DMX"},
    {"[strip a]\nto = osc://127.0.0.1", "make this a [relay]"},
    {"[strip a]\nto = sacn://127.0.0.1\nuniverse = 0", "r.ini:3: universe: \"0\" is not"},
    {"[strip a]\nto = artnet://127.0.0.1\npixels = 171\n"
     "[dmx b]\nto = artnet://127.0.0.1\nuniverse = 1\nchannels = red",
     "r.ini:6: universe: universes 1-1 overlap universes 0-1"},
    {LAMP "channels = red, gren", "r.ini:3: channels: unknown channel \"gren\" (did you mean"},
    {LAMP "channels = red, 256", "r.ini:3: channels: \"256\" is not"},
    {LAMP "channels = 0, 255", "r.ini:3: channels: no channel sets the light's brightness"},
    {LAMP "channels = red, green, blue\naddress = 511", "r.ini:4: address: lamp 1 would take "
                                                        "channels 511-513, past 512"},
    {LAMP "channels = red, green, blue\naddress = 1, 3", "r.ini:4: address: overlaps \"a\""},
    {LAMP "channels = red\naddress = 1, 3\ncount = 3", "r.ini:5: count: there are 2 addresses"},
    {LAMP "channels = red\nset = 2: 0", "r.ini:4: set: \"2\" is not a whole number from 1 to 1"},
    {LAMP "definition = absent.qxf", "r.ini:3: definition: absent.qxf: No such file"},
    {LAMP "channels = red\n[scene x]\nb.look = cells", "r.ini:5: unknown fixture \"b\""},
    {LAMP "channels = red\n[scene Default]", "r.ini:4: [scene Default]: that name is taken"},
    {LAMP "channels = red\n[scene calm]\n[rig]\nscene = clam", "(did you mean \"calm\"?)"},
};

START_TEST(a_mistake_is_named_with_its_line_and_key)
{
  for (int i = 0; i < COUNT(mistakes); ++i) {
    Error error = {""};
    ck_assert_ptr_null(rig_parse(mistakes[i].text, strlen(mistakes[i].text), "r.ini", &error));
    assert_contains(error.text, mistakes[i].message);
  }
}
END_TEST

START_TEST(segments_follow_each_other_unless_they_say_where_they_start)
{
  Rig* const rig = parse_rig("[output o]\nto = ddp://127.0.0.1?pixels=100\n"
                             "[strip a]\nto = o\npixels = 10\n"
                             "[ring b]\nto = o\npixels = 12\nstart = 21\n"
                             "[matrix c]\nto = o\nwidth = 4\nheight = 2\n");
  ck_assert_uint_eq(rig->output_count, 1);
  ck_assert_uint_eq(rig->outputs[0].shape.channel_count, 300);
  ck_assert_uint_eq(rig->fixtures[1].offsets[0], 60);
  ck_assert_uint_eq(rig->fixtures[2].offsets[0], 96);
  rig_free(rig);
}
END_TEST

START_TEST(a_pixel_beside_lamps_never_straddles_two_universes)
{
  Rig* const rig = parse_rig(LAMP "channels = dimmer\naddress = 507\n"
                                  "[strip b]\nto = artnet://127.0.0.1\npixels = 2\n");
  ck_assert_uint_eq(rig->outputs[0].shape.pixel_size, 1);
  ck_assert_uint_eq(rig->fixtures[1].offsets[0], 507);
  ck_assert_uint_eq(rig->fixtures[1].offsets[1], 512);
  rig_free(rig);
}
END_TEST

START_TEST(fixtures_inherit_from_the_rig_and_scenes_from_the_fixtures)
{
  Rig* const rig =
      parse_rig(STRIP "pixels = 1\nlook = cells\ngamma = 2\ndelay = 0.5 s\n"
                      "[dmx b.2]\nto = sacn://127.0.0.1\nchannels = red\nsource = any\n"
                      "[scene calm]\nB.2.look = voronoi\nlook = wash\n"
                      "a.brightness = 25%\nfade = 300ms\n"
                      "[scene empty]\n"
                      "[rig]\nsource = 3\ndelay = 40ms\nscene = Calm\nfps = 40\n");
  ck_assert_int_eq(rig->fixtures[0].source_id, 3);
  ck_assert_int_eq(rig->fixtures[1].source_id, FIXTURE_ANY_SOURCE);
  ck_assert_float_eq(rig->fixtures[0].delay_seconds, 0.5F);
  ck_assert_float_eq(rig->fixtures[1].delay_seconds, 0.04F);
  ck_assert_float_eq(rig->fps, 40);
  ck_assert(rig->limit_flashes);

  ck_assert_uint_eq(rig->scene_count, 3);
  const Scene* const calm = &rig->scenes[rig->start_scene];
  ck_assert_float_eq(calm->fade_seconds, 0.3F);
  ck_assert_str_eq(calm->cues[0].look->name, "wash");
  ck_assert_str_eq(calm->cues[1].look->name, "voronoi");
  ck_assert_float_eq_tol(calm->cues[0].level, 0.5F, 1e-6F);
  ck_assert_float_eq(calm->cues[1].level, 1);
  ck_assert_str_eq(rig_find_scene(rig, "EMPTY")->cues[0].look->name, "cells");
  rig_free(rig);
}
END_TEST

START_TEST(a_url_describes_any_kind_of_fixture)
{
  const char* const urls[] = {
      "ddp://127.0.0.1",
      "ddp://127.0.0.2?pixels=24&shape=ring&order=GRBW&look=cells&brightness=50%",
      "ddp://127.0.0.3?width=8&height=4",
      "sacn://127.0.0.1?channels=red,green,blue&count=4&address=10",
      "osc://127.0.0.1",
  };
  Error error = {""};
  Rig* const rig = rig_from_targets(urls, COUNT(urls), &error);
  ck_assert_msg(rig, "%s", error.text);
  const size_t channel_counts[] = {180, 96, 96, 512, 0};
  for (int i = 0; i < COUNT(urls); ++i) {
    ck_assert_int_eq(rig->fixtures[i].kind, i);
    ck_assert_uint_eq(rig->outputs[i].shape.channel_count, channel_counts[i]);
  }
  ck_assert_float_eq(rig->fixtures[1].brightness, 0.5F);
  ck_assert_uint_eq(rig->fixtures[3].offsets[3], 18);
  rig_free(rig);

  ck_assert_ptr_null(rig_from_targets((const char*[]){"ddp://127.0.0.1?gamma=9"}, 1, &error));
  assert_contains(error.text, "ddp://127.0.0.1?gamma=9: gamma: \"9\" is not");
}
END_TEST

START_TEST(a_damaged_file_is_a_rig_that_fits_its_outputs_or_an_error)
{
  static const char sample[] = "[rig]\nfps = 50\n[output o]\nto = sacn://127.0.0.1\n"
                               "[matrix m]\nto = o\nwidth = 19\nheight = 11\nrotate = 90\n"
                               "[dmx d]\nto = o\nuniverse = 7\naddress = 1, 499\n"
                               "channels = dimmer, red, red fine,\n x: 3\nset = x: 4\n"
                               "[scene s]\nm.look = 'cells' ; c\n";
  static const char noise[] = "\n\r\"'[]=:;#,. 0159-\xFF\xC2";
  unsigned seed = 1;
  int valid_count = 0;
  for (int round = 0; round < 3000; ++round) {
    char text[sizeof sample];
    memcpy(text, sample, sizeof text);
    for (int edit = 0; edit <= round % 3; ++edit) {
      text[(size_t)rand_r(&seed) % sizeof text] = noise[(size_t)rand_r(&seed) % sizeof noise];
    }
    Error error = {""};
    Rig* const rig = rig_parse(text, sizeof text - 1, "r.ini", &error);
    ck_assert_msg(rig || !strncmp(error.text, "r.ini:", 6), "%s", error.text);
    for (size_t i = 0; rig && i < rig->fixture_count; ++i) {
      const Fixture* const fixture = &rig->fixtures[i];
      ck_assert_uint_le(fixture->offsets[fixture->unit_count - 1] + fixture->unit_size,
                        rig->outputs[fixture->output].shape.channel_count);
    }
    valid_count += rig != NULL;
    rig_free(rig);
  }
  ck_assert_int_gt(valid_count, 0);
}
END_TEST

void add_file_tests(TCase* const tests)
{
  tcase_add_loop_test(tests, every_spelling_gives_the_same_rig, 0, COUNT(spellings));
  tcase_add_test(tests, a_line_of_any_length_is_read_whole);
  tcase_add_test(tests, quotes_protect_comment_marks_and_a_comma_continues_a_list);
  tcase_add_test(tests, a_mistake_is_named_with_its_line_and_key);
  tcase_add_test(tests, segments_follow_each_other_unless_they_say_where_they_start);
  tcase_add_test(tests, a_pixel_beside_lamps_never_straddles_two_universes);
  tcase_add_test(tests, fixtures_inherit_from_the_rig_and_scenes_from_the_fixtures);
  tcase_add_test(tests, a_url_describes_any_kind_of_fixture);
  tcase_add_test(tests, a_damaged_file_is_a_rig_that_fits_its_outputs_or_an_error);
}
