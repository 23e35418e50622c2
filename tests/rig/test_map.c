// SPDX-License-Identifier: ISC

#include "companion/rig/map/map.h"
#include "tests/rig/rig_tests.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static Error doubt;
static Error error;

static PixelMap* parse(const char* const text, const MapHints hints)
{
  doubt = error = (Error){""};
  return map_parse(text, strlen(text), hints, &doubt, &error);
}

/// Each is the size of the grid, and then the cell of each LED.
static const struct {
  const char* text;
  MapHints hints;
  const char* cells;
} maps[] = {
    {"{\"map\": [2, 0, 1]}", {0}, "3x1: 1 2 0"},
    {"{\"n\": \"L\", \"width\": 2, \"height\": 2, \"map\": [0, -1, 1, 2]}", {0}, "2x2: 0 2 3"},
    {"{\"map\": [3, -7, 0, 1.0]}", {2, 2, 0, true}, "2x2: 2 3 - 0"},
    {"{\"width\": 2, \"map\": [1, 0, 2, 3]}", {0, 0, 5, true}, "2x2: 1 0 2 3 -"},
    {"{\"map\": [1, 0]}", {0, 0, 4, false}, "4x1: 1 0 2 3"},
    {"\xEF\xBB\xBF\r\n[[0, 0], [1, 0], [1, 1], [0, 1]]\r\n", {0}, "2x2: 0 1 3 2"},
    {"[[-33.3, 500], [-16.7, 500], null, [0, 500], [0, 516.7]]", {0}, "3x2: 0 1 - 2 5"},
    {"[[0, 0], [10, 10], [4, 0]]", {3, 2, 3, true}, "3x2: 0 5 1"},
    {"[[7, 7], [7, 7]]", {0}, "1x1: 0 0"},
    {"[[7, 0], [7, 9]]", {3, 2, 0, true}, "3x2: 1 4"},
};

START_TEST(a_map_gives_each_led_its_cell)
{
  PixelMap* const map = parse(maps[_i].text, maps[_i].hints);
  ck_assert_msg(map, "%s", error.text);
  char text[128];
  snprintf(text, sizeof text, "%zux%zu:", map->width, map->height);
  for (size_t i = 0; i < map->led_count; ++i) {
    snprintf(text + strlen(text), sizeof text - strlen(text),
             map->cells[i] == MAP_NO_CELL ? " -" : " %u", map->cells[i]);
  }
  ck_assert_str_eq(text, maps[_i].cells);
  ck_assert_str_eq(doubt.text, "");
  free(map);
}
END_TEST

START_TEST(an_led_that_is_named_twice_shows_its_last_cell_as_in_wled)
{
  PixelMap* const map = parse("{\"map\": [0, 1, 0]}", (MapHints){0});
  ck_assert_uint_eq(map->cells[0], 2);
  assert_contains(doubt.text, "LED 0 has the places 1 and 3");
  free(map);
}
END_TEST

START_TEST(the_leds_of_a_circle_keep_their_places_and_stay_apart)
{
  const int count = 12 + 37 * _i;
  const double radius = pow(10, _i - 2);
  char text[8192] = "";
  for (int i = 0; i < count; ++i) {
    snprintf(text + strlen(text), sizeof text - strlen(text), "%c[%g, %g]%s", i ? ',' : '[',
             radius * cos(2 * M_PI * i / count), radius * sin(2 * M_PI * i / count),
             i + 1 < count ? "" : "]");
  }
  PixelMap* const map = parse(text, (MapHints){0});
  const double middle = (double)(map->width - 1) / 2;
  for (int i = 0; i < count; ++i) {
    const size_t row = map->cells[i] / map->width;
    const size_t column = map->cells[i] % map->width;
    ck_assert_double_eq_tol((double)column, middle * (1 + cos(2 * M_PI * i / count)), 1);
    ck_assert_double_eq_tol((double)row, middle * (1 + sin(2 * M_PI * i / count)), 1);
    ck_assert_uint_ne(map->cells[i], map->cells[(i + 1) % count]);
  }
  free(map);
}
END_TEST

START_TEST(far_leds_make_no_huge_grid)
{
  PixelMap* const map = parse("[[0, 0], [0.001, 0], [0.002, 0], [9e8, 9e8]]", (MapHints){0});
  ck_assert_uint_le(map->width * map->height, 16384);
  free(map);
}
END_TEST

static const struct {
  const char* text;
  MapHints hints;
  const char* cause;
} bad_maps[] = {
    {"", {0}, "neither a ledmap"},
    {"x,y\n0,0\n", {0}, "nor a list of positions"},
    {"{\"map\":\n[0,\n1,]}", {0}, "line 3"},
    {"{\"Map\": [0]}", {0}, "\"map\" is missing"},
    {"{\"map\": [-1]}", {0}, "names no LED"},
    {"{\"map\": [0, \"1\"]}", {0}, "entry 2"},
    {"{\"map\": [0.5]}", {0}, "entry 1"},
    {"{\"map\": [1e300]}", {0}, "past the limit"},
    {"{\"map\": [1, 2]}", {0, 0, 2, false}, "LED 2, but the fixture has 2"},
    {"{\"map\": [0, 1]}", {0, 0, 0, true}, "no width and height"},
    {"{\"map\": [0, 1, 2]}", {2, 2, 0, true}, "3 entries for a grid of 2 x 2"},
    {"{\"width\": 0, \"map\": [0]}", {0}, "\"width\" is not a whole number"},
    {"{\"height\": 1, \"map\": [0, 1]}", {1, 2, 0, true}, "height is 1, but the rig says 2"},
    {"[]", {0}, "no position"},
    {"[0, 1]", {0}, "position 1 is not two numbers"},
    {"[[0, 0], [1e300, 0]]", {0}, "position 2 is not two numbers"},
    {"[[0, 0, 0]]", {0}, "position 1 has 3 numbers"},
    {"[[0, 0]]", {0, 0, 2, false}, "1 positions for 2 pixels"},
    {"[[0, 0]]", {4, 0, 0, true}, "both"},
    {"[[0, 0]]", {1000000, 1000000, 0, true}, "limit of 1000000"},
};

START_TEST(a_wrong_map_is_refused_with_its_cause)
{
  ck_assert_ptr_null(parse(bad_maps[_i].text, bad_maps[_i].hints));
  assert_contains(error.text, bad_maps[_i].cause);
}
END_TEST

void add_map_tests(TCase* const tests)
{
  tcase_add_loop_test(tests, a_map_gives_each_led_its_cell, 0, COUNT(maps));
  tcase_add_test(tests, an_led_that_is_named_twice_shows_its_last_cell_as_in_wled);
  tcase_add_loop_test(tests, the_leds_of_a_circle_keep_their_places_and_stay_apart, 0, 5);
  tcase_add_test(tests, far_leds_make_no_huge_grid);
  tcase_add_loop_test(tests, a_wrong_map_is_refused_with_its_cause, 0, COUNT(bad_maps));
}
