// SPDX-License-Identifier: ISC

#include "companion/base/parse.h"
#include "companion/output/capacity.h"
#include "companion/output/target.h"
#include "companion/output/url.h"
#include "tests/output/unit_tests.h"

#include <math.h>

static const char* const extra_keys[] = {"look", "brightness", NULL};

static Target parsed(const char* const url)
{
  Target target;
  Error error = {""};
  const bool is_parsed = target_parse(url, extra_keys, &target, &error);
  ck_assert_msg(is_parsed, "%s", error.text);
  return target;
}

static const struct {
  const char* url;
  const char* address;
  unsigned port;
} places[] = {
    {"ddp://wled.local", "wled.local", 4048},
    {"DDP://192.0.2.1:99/?PIXELS=3&", "192.0.2.1", 99},
    {"ddp:strip", "strip", 4048},
    {"sacn://", "", 5568},
    {"sacn:?universe=2", "", 5568},
    {"artnet://[fe80::1%eth0]", "fe80::1%eth0", 6454},
    {"wled://a", "a", 21324},
    {"wled-audio://:9", "", 9},
    {"opc://[::1]:1", "::1", 1},
    {"opc://a", "a", 7890},
    {"tpm2net://a", "a", 65506},
    {"colorchord://a", "a", 7777},
    {"osc://a", "a", 7440},
    {"adalight:/dev/ttyUSB0?pixels=60", "/dev/ttyUSB0", 0},
    {"tpm2://dev/ttyACM0", "/dev/ttyACM0", 0},
    {"enttec:///dev/pci-0:1%3F%20x", "/dev/pci-0:1? x", 0},
};

START_TEST(a_url_gives_its_address_and_port)
{
  const Target target = parsed(places[_i].url);
  ck_assert_str_eq(target.address, places[_i].address);
  ck_assert_uint_eq(target.port, places[_i].port);
}
END_TEST

static const char* const mistakes[][2] = {
    {"", "starts with its protocol"},
    {"192.0.2.1:4048", "starts with its protocol"},
    {"/dev/ttyUSB0", "starts with its protocol"},
    {"dpp://a", "dpp://a: unknown protocol \"dpp\" (did you mean \"ddp\"?)"},
    {"art-net://a", "did you mean \"artnet\""},
    {"http://a", "use one of: ddp, sacn"},
    {"ddp://", "the host is missing"},
    {"ddp://a&pixels=6", "is no host name"},
    {"ddp://192.0.2", "is no IP address"},
    {"ddp://192.0.2.010", "is no IP address"},
    {"ddp://fe80::1", "in brackets"},
    {"ddp://[::1", "[ADDRESS]"},
    {"ddp://[a]", "is no IPv6 address"},
    {"ddp://a:65536", "port: \"65536\" is not a whole number from 1 to 65535"},
    {"ddp://a/60", "takes no path"},
    {"ddp://a?pixles=6", "did you mean \"pixels\""},
    {"ddp://a?brightnes=1", "did you mean \"brightness\""},
    {"ddp://a?universe=1", "use one of: pixels, fps, look, brightness"},
    {"ddp://a?pixels", "has no value"},
    {"ddp://a?pixels=0", "from 1 to 1000000"},
    {"ddp://a?pixels=6x", "not a whole number"},
    {"ddp://a?pixels=99999999999999999999", "not a whole number"},
    {"ddp://a?pixels=1&pixels=2", "pixels: given twice"},
    {"ddp://a?look=a&LOOK=b", "look: given twice"},
    {"ddp://a?look=%1B", "control character"},
    {"ddp://a?look=a%00b", "control character"},
    {"sacn://?universe=0", "from 1 to 63999"},
    {"sacn://?priority=201", "from 0 to 200"},
    {"sacn://?sync=on", "did you mean \"sync_universe\""},
    {"sacn://?interface=sixteen_letters_", "longer than 15"},
    {"artnet://a?universe=32768", "from 0 to 32767"},
    {"artnet://a?sync=maybe", "neither on nor off"},
    {"osc://a?pixels=1", "unknown option"},
    {"adalight:ttyUSB0", "whole path"},
};

START_TEST(a_mistake_is_named_with_its_remedy)
{
  Target target;
  Error error;
  ck_assert(!target_parse(mistakes[_i][0], extra_keys, &target, &error));
  assert_contains(error.text, mistakes[_i][1]);
}
END_TEST

START_TEST(a_huge_url_leaves_room_for_the_remedy)
{
  char url[4000] = "ddp://";
  Target target;
  Error error;
  memset(url + 6, 'a', 1000);
  ck_assert(!target_parse(url, NULL, &target, &error));
  assert_contains(error.text, "longer than 255");
  memset(url + 6, 'a', 3000);
  ck_assert(!target_parse(url, NULL, &target, &error));
  assert_contains(error.text, "use a rig file");
}
END_TEST

START_TEST(other_options_are_handed_on)
{
  const Target target = parsed("ddp://a?Look=a%26b&pixels=5&brightness=50%");
  ck_assert_str_eq(target.name, "ddp://a");
  ck_assert_uint_eq(target.pixel_count, 5);
  ck_assert_uint_eq(target.extra_count, 2);
  ck_assert_str_eq(target.extras[0].key, "look");
  ck_assert_str_eq(target.extras[0].value, "a&b");
  ck_assert_str_eq(target.extras[1].value, "50%");
}
END_TEST

START_TEST(targets_differ_by_what_is_sent_where)
{
  static const char* const others[] = {
      "artnet://a:5568?universe=1", "sacn://b",       "sacn://a:1", "sacn://a?universe=2",
      "sacn://a?interface=lo",      "sacn://a?fps=9",
  };
  const Target target = parsed("sacn://a");
  const Target same = parsed("sacn://a:5568?universe=1&pixels=9&look=x");
  ck_assert(target_equal(&target, &same));
  for (int i = 0; i < COUNT_OF(others); ++i) {
    const Target other = parsed(others[i]);
    ck_assert_msg(!target_equal(&target, &other), "%s", others[i]);
  }
}
END_TEST

static const struct {
  const char* url;
  unsigned pixel_size;
  size_t most;
} limits[] = {
    {"ddp://a", 4, TARGET_MAX_PIXELS},
    {"sacn://?universe=63998", 3, 340},
    {"artnet://a?universe=32767", 1, 512},
    {"wled://a", 3, 65535},
    {"opc://a", 3, 21845},
    {"tpm2net://a", 3, 255 * 488},
    {"enttec:/a", 3, 170},
    {"opendmx:/a", 1, 512},
    {"adalight:/a?baud=9600&pause=off", 3, 638}, // 1,920 bytes in two seconds.
};

START_TEST(a_protocol_takes_pixels_up_to_its_limit)
{
  const Target target = parsed(limits[_i].url);
  const unsigned size = limits[_i].pixel_size;
  Error error;
  ck_assert(target_check_shape(&target, (OutputShape){limits[_i].most * size, size}, &error));
  ck_assert(
      !target_check_shape(&target, (OutputShape){(limits[_i].most + 1) * size, size}, &error));
  ck_assert(!target_check_shape(&target, (OutputShape){0, size}, &error));
}
END_TEST

START_TEST(adalight_refuses_white)
{
  const Target target = parsed("adalight:/a");
  Error error;
  ck_assert(!target_check_shape(&target, (OutputShape){12, 4}, &error));
  assert_contains(error.text, "without white");
}
END_TEST

START_TEST(a_line_has_the_rate_of_its_bits)
{
  const OutputShape shape = {180, 3};
  const Target line = parsed("adalight:/a?pause=off");
  const Target network = parsed("ddp://a");
  Error warning;
  ck_assert_double_eq_tol(target_max_fps(&line, shape), 11520.0 / 186, 1e-9);
  ck_assert(!target_has_warning(&line, shape, &warning));
  ck_assert(isinf(target_max_fps(&network, shape)));
}
END_TEST

static const struct {
  const char* url;
  OutputShape shape;
  const char* ending; // Of the warning, or null for none.
} warnings[] = {
    {"adalight:/a", {300, 3}, "; set baud=500000 here and on the device"},
    {"adalight:/a?baud=9600", {90, 3}, "; set baud=115200 here and on the device"},
    {"tpm2:/a", {900, 3}, "baud=500000 here and on the device, or 1000000 if it is an ESP board"},
    {"adalight:/a?baud=500000", {1800, 3}, "set baud=1500000 if the device is an ESP board"},
    {"adalight:/a?baud=1500000", {6000, 3}, "; use fewer pixels, or a network protocol"},
    {"adalight:/a?baud=500000", {591, 3}, NULL},
    {"wled://a", {1472, 4}, "ignore frames of over 367 RGBW pixels here; use ddp://"},
    {"wled://a", {1468, 4}, NULL},
    {"wled://a", {3000, 3}, NULL},
    {"ddp://a", {4000, 4}, NULL},
};

START_TEST(a_warning_advises_what_the_device_can_do)
{
  const Target target = parsed(warnings[_i].url);
  const char* const ending = warnings[_i].ending;
  Error warning;
  ck_assert_int_eq(target_has_warning(&target, warnings[_i].shape, &warning), ending != NULL);
  if (ending) {
    ck_assert_pstr_eq(strstr(warning.text, ending), ending);
  }
}
END_TEST

START_TEST(a_number_is_all_of_its_text)
{
  static const char* const bad[] = {"",      " 1",  "1 ", "0x1",   "nan", "inf",
                                    "1e999", "1,5", "-",  "1.2.3", "11"};
  Error error;
  double value = 0;
  ck_assert(parse_number("-2.5e-1", -10, 10, &value, &error));
  for (int i = 0; i < COUNT_OF(bad); ++i) {
    ck_assert_msg(!parse_number(bad[i], -10, 10, &value, &error), "%s", bad[i]);
  }
  ck_assert_double_eq(value, -0.25);
}
END_TEST

void add_target_tests(TCase* const tests)
{
  tcase_add_loop_test(tests, a_url_gives_its_address_and_port, 0, COUNT_OF(places));
  tcase_add_loop_test(tests, a_mistake_is_named_with_its_remedy, 0, COUNT_OF(mistakes));
  tcase_add_test(tests, a_huge_url_leaves_room_for_the_remedy);
  tcase_add_test(tests, other_options_are_handed_on);
  tcase_add_test(tests, targets_differ_by_what_is_sent_where);
  tcase_add_loop_test(tests, a_protocol_takes_pixels_up_to_its_limit, 0, COUNT_OF(limits));
  tcase_add_test(tests, adalight_refuses_white);
  tcase_add_test(tests, a_line_has_the_rate_of_its_bits);
  tcase_add_loop_test(tests, a_warning_advises_what_the_device_can_do, 0, COUNT_OF(warnings));
  tcase_add_test(tests, a_number_is_all_of_its_text);
}
