// SPDX-License-Identifier: ISC

#include "companion/rig/file/load.h"
#include "tests/rig/rig_tests.h"

#include <string.h>

/// These take keys from line 4.
#define NINE STRIP "pixels = 9\n"
#define PAR LAMP "channels = red, green, blue, pan: 0, tilt: 0\n"

typedef struct {
  const char* text;
  const char* message;
} Verdict;

static const Verdict doubtful[] = {
    {NINE "max_current = 1500", "r.ini:4: max_current: the current \"1500\" has no unit"},
    {NINE "max_current = 1 A\npixel_current = 0.05", "(write 0.05 mA or 0.05 A)"},
    {NINE "max_current = 1 A\npixel_current = 0.05 mA", "is less than an LED draws"},
    {NINE "pixel_current = 50 mA", "r.ini:4: pixel_current: pixel_current limits nothing"},
    {NINE "delay = 1.500 ms", "r.ini:4: delay: \"1.500 ms\" is shorter than a frame"},
    {NINE "[rig]\nfade = 0.5ms", "r.ini:5: fade: \"0.5ms\" is shorter"},
    {NINE "[scene b]\na.brightness = 0.5%", "r.ini:5: a.brightness: \"0.5%\" is next to black"},
    {STRIP "pixels = 9 ; order = grb", "r.ini:3: pixels: \"; order = grb\" is a comment"},
    {PAR "movement = fan", "r.ini:4: movement: no lamp has a pan or tilt that is free to move"},
    {PAR "[scene b]\na.movement = fan", "r.ini:5: a.movement: no lamp has a pan or tilt"},
    {LAMP "channels = dimmer, pan\nset = pan: 3\npan_limits = 5-9",
     "r.ini:5: pan_limits: set holds"},
    {LAMP "channels = dimmer, pan\ncount = 2\npan_limits = 5-9 ; 20-30",
     "\"; 20-30\" is a comment"},
    {PAR "address = 11 ;21", "r.ini:4: address: \";21\" is a comment"},
    {PAR "address = 11,\n 21 ; 31, 41", "\"; 31, 41\" is a comment"},
    {PAR "address = 11\xC2\xA0; 21\xC2\xA0; 31", "\"; 21 ; 31\" is a comment"},
    {PAR "set = pan: 9 ; tilt: 70", "r.ini:4: set: \"; tilt: 70\" is a comment"},
    {LAMP "channels = red, green, blue ; White", "\"; White\" is a comment"},
    {LAMP "channels = red, green, blue ; shutter: 255", "is a comment"},
    {LAMP "channels = dimmer ; strobe ; speed", "is a comment"},
    {LAMP "channels = dimmer ; strobe, amber", "\"; strobe, amber\" is a comment"},
    {LAMP "channels = red, green, blue, blue", "1 red, 1 green and 2 blue make 2 heads"},
    {NINE "theme = orange ; blue", "r.ini:4: theme: \"; blue\" is a comment"},
    {NINE "[scene b]\na.theme = #f80 ; #00f, #fff", "\"; #00f, #fff\" is a comment"},
    {NINE "[scene b]\na.look = wash ; a.brightness = 9%", "give each key a line of its own"},
    {LAMP "channels = dimmer, a: 0; b: 0", "\"a: 0; b\" is read as the label of channel 2"},
    {LAMP "channels = red, green, blue shutter: 9", "put commas between them"},
    {LAMP "channels = red, green, blue,\naddress: 17", "remove the comma before it"},
    {"[strip a]\nto = ddp://127.0.0.1?pixels=9&max_current=900", "r.ini:2: to: the current"},
    {"[strip a]\nto = ddp://127.0.0.1?pixels=9&order=grb\norder = bgr",
     "r.ini:3: order: \"bgr\" wins over the URL's \"grb\""},
    {"[strip a]\nto = sacn://127.0.0.1?pixels=9&universe=4\nuniverse = 5",
     "r.ini:3: universe: \"5\" wins over the URL's \"4\""},
    {"[dmx a]\nto = sacn://127.0.0.1?pixels=4\nchannels = dimmer", "no notice of pixels=4"},
    {NINE "[output box]\nto = ddp://127.0.0.2", "r.ini:4: [output box]: no fixture uses it"},
    {NINE "look = wash\n[group g]\nfixtures = a", "r.ini:4: look: the group \"g\" sets the look"},
    {STRIP "pixels = 9\n[group g]\nfixtures = a ; g", "r.ini:5: fixtures: \"; g\" is a comment"},
    {NINE "release = 9 s\n[ring b]\nto = ddp://127.0.0.1\npixels = 9",
     "r.ini:5: [ring b]: it keeps the device that \"a\" would release"},
    {NINE "span = 3", "r.ini:4: span: only a member of a [group] has a span"},
    {"[relay r]\nto = osc://127.0.0.1\n[scene b]\nr.look = wash", "r.ini:4: r.look: a relay"},
};

START_TEST(a_doubtful_value_loads_with_one_warning)
{
  Rig* const rig = parse_rig(doubtful[_i].text);
  ck_assert_uint_eq(rig->warnings.count, 1);
  assert_contains(rig->warnings.lines[0].text, doubtful[_i].message);
  rig_free(rig);
}
END_TEST

static const char* const plain[] = {
    NINE "max_current = 20 A ; 5 V\npixel_current = 50mA\ndelay = 5 ms\nbrightness = 1%",
    NINE "look = wash ; look = cells\nbrightness = 0% # order = grb\ndelay = 0.04 s",
    PAR "address = 11 ; 2 lamps, stage left\nset = pan: 9 ;; aims at the singer",
    NINE "look = wash\nreverse = yes\n[group g]\nfixtures = a ; the truss\n[rig]\nlook = wash",
    NINE "theme = orange, blue ; warm, then cold",
    LAMP "channels = red, red fine, green, blue, red, red fine, green, blue ; left, right",
    PAR "address = 11 # 21 ; 31",
    LAMP "channels = red, green, blue, red macro: 0, mode: 0 ; red is the first",
    "[output o]\nto = ddp://127.0.0.1?order=grb\n[strip a]\nto = O\npixels = 9\norder = rgb",
    "[strip a]\nto = sacn://127.0.0.1?pixels=9&universe=4&order=grb\nuniverse = 4\norder = GRB",
};

START_TEST(plain_values_and_comments_draw_no_warning)
{
  Rig* const rig = parse_rig(plain[_i]);
  ck_assert_msg(!rig->warnings.count, "%s", rig->warnings.lines[0].text);
  rig_free(rig);
}
END_TEST

static const Verdict refused[] = {
    {NINE "white_balance = #FFD8A0", "\"#FFD8A0\" is a comment"},
    {NINE "white_balance = 1 ; 0.9 ; 0.8", "\"; 0.9 ; 0.8\" is a comment"},
    {NINE "white_balance = 1, 0,9, 0,8", "is not three shares"},
    {NINE "look = „wash“", "is no quote here"},
    {PAR "address = 11; 21", "commas, not semicolons"},
    {PAR "universe = 0.1.2", "16 x sub-net"},
    {LAMP "channels = red; green; blue", "commas, not semicolons"},
    {LAMP "channels = red, green, B", "did you mean \"blue\""},
    {LAMP "channels = dimmer, gobo", "like \"gobo: 0\""},
    {"[strip a]\nto = artnet://127.0.0.1?universe=1:2", "16 x sub-net"},
    {"[strip a]\nto = wled.local", "as in ddp://wled.local"},
    {"[strip a]\nto = wled.local:4048?pixels=9", "as in ddp://wled.local:4048"},
    {"[strip a]\nto = /dev/ttyACM0", "as in adalight:/dev/ttyACM0"},
    {"[strip a]\nto = E1.31://127.0.0.1", "did you mean \"sacn\""},
};

START_TEST(a_refusal_holds_the_remedy)
{
  Error error = {""};
  ck_assert_ptr_null(rig_parse(refused[_i].text, strlen(refused[_i].text), "r.ini", &error));
  assert_contains(error.text, refused[_i].message);
}
END_TEST

void add_doubts_tests(TCase* const tests)
{
  tcase_add_loop_test(tests, a_doubtful_value_loads_with_one_warning, 0, COUNT(doubtful));
  tcase_add_loop_test(tests, plain_values_and_comments_draw_no_warning, 0, COUNT(plain));
  tcase_add_loop_test(tests, a_refusal_holds_the_remedy, 0, COUNT(refused));
}
