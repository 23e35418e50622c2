// SPDX-License-Identifier: ISC

#include "companion/patch/patch.h"
#include "tests/rig/rig_tests.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
  MAX_PIXELS = 200
};

/// The first fixture of a rig at work.
typedef struct {
  Rig* rig;
  Patch* patch;
  ChordlightRgb pixels[MAX_PIXELS];
  uint8_t bytes[4 * MAX_PIXELS];
} Bench;

static Bench bench_new(const char* const text)
{
  Rig* const rig = parse_rig(text);
  return (Bench){.rig = rig, .patch = patch_new(rig->fixtures)};
}

static void bench_show(Bench* const bench, const ChordlightRgb colour)
{
  for (int i = 0; i < MAX_PIXELS; ++i) {
    bench->pixels[i] = colour;
  }
  patch_apply(bench->patch, bench->pixels, bench->bytes);
}

static void bench_free(const Bench* const bench)
{
  patch_free(bench->patch);
  rig_free(bench->rig);
}

static void assert_bytes(const uint8_t* const bytes, const char* const expected)
{
  char text[128] = "";
  for (int i = 0; strlen(text) < strlen(expected); ++i) {
    snprintf(text + strlen(text), sizeof text - strlen(text), i ? " %d" : "%d", bytes[i]);
  }
  ck_assert_str_eq(text, expected);
}

#define PIXEL STRIP "pixels = 1\n"

static const struct {
  const char* text;
  ChordlightRgb colour;
  const char* bytes;
} colours[] = {
    {PIXEL, {1, 1, 0}, "255 255 0 0"},
    {PIXEL, {0.8F, 0.4F, 0}, "156 78 0"}, // 255 * 0.8^2.2, and half of that
    {PIXEL, {NAN, INFINITY, -1}, "0 255 0"},
    {PIXEL "gamma = 1", {0.8F, 0.4F, 0}, "204 102 0"},
    {PIXEL "order = gbr", {1, 0.2F, 0.4F}, "51 102 255"},
    {PIXEL "order = wgrb", {1, 0.6F, 0.2F}, "51 102 204 0"},
    {PIXEL "brightness = 40%", {1, 0, 0.5F}, "102 0 51"},
    {PIXEL "white_balance = 100%, 80%, 0.6", {1, 1, 1}, "255 204 153"},
    {PIXEL "start = 2", {1, 0, 0}, "0 0 0 255 0 0 0"},
    {LAMP "channels = blue, 7, red\naddress = 2", {0.8F, 0, 0.4F}, "0 78 7 156 0"},
    {LAMP "channels = dimmer, red, green, blue", {0.1F, 0.02F, 0}, "2 255 51 0"},
    {LAMP "channels = dimmer, red, green, blue, 9", {0, 0, 0}, "0 0 0 0 9"},
    {LAMP "channels = dimmer, red, green\nset = dimmer: 200", {0.8F, 0.4F, 0}, "200 156 78"},
    {LAMP "channels = red, green, blue, white, amber", {1, 0.4F, 0.2F}, "102 0 0 51 102"},
    {LAMP "channels = dimmer, dimmer fine\ngamma = 2", {0, 0.1F, 0}, "2 143"}, // 655 of 65535
    {LAMP "channels = white", {0, 0, 0.8F}, "156"},
    {LAMP "channels = cyan, magenta, yellow, dimmer", {0.8F, 0.8F, 0}, "0 0 255 156"},
    {LAMP "channels = hue, saturation, dimmer", {0.2F, 0.2F, 1}, "170 204 255"},
    {LAMP "channels = dimmer, red, blue, red, blue", {0.8F, 0, 0}, "255 156 0 156 0"},
    {LAMP "channels = dimmer, red, blue, red, blue", {0, 0, 0}, "0 0 0 0 0"},
    {LAMP "channels = dimmer, dimmer, red, gobo: 7", {0.8F, 0, 0}, "255 255 156 7"},
    {LAMP "channels = dimmer, dimmer, red, gobo: 7", {0, 0, 0}, "0 0 0 7"},
};

START_TEST(a_colour_becomes_these_bytes)
{
  for (int i = 0; i < COUNT(colours); ++i) {
    Bench bench = bench_new(colours[i].text);
    bench_show(&bench, colours[i].colour);
    assert_bytes(bench.bytes, colours[i].bytes);
    bench_free(&bench);
  }
}
END_TEST

// The picture is  1 2 3
//                 4 5 6
#define MATRIX "[matrix a]\nto = ddp://127.0.0.1\nwidth = 3\nheight = 2\n"
#define RING "[ring a]\nto = ddp://127.0.0.1\npixels = 6\n"

static const char* const wirings[][2] = {
    {STRIP "pixels = 6\nreverse = yes", "6 5 4 3 2 1"},
    {RING "rotate = 120", "3 4 5 6 1 2"},
    {RING "rotate = -60\nreverse = yes", "6 5 4 3 2 1"},
    {RING "reverse = yes", "1 6 5 4 3 2"},
    {MATRIX, "1 2 3 4 5 6"},
    {MATRIX "serpentine = yes", "1 2 3 6 5 4"},
    {MATRIX "serpentine = yes\nreverse = yes", "3 2 1 4 5 6"},
    {MATRIX "rotate = 90", "3 6 2 5 1 4"},
    {MATRIX "rotate = 90\nreverse = yes", "6 3 5 2 4 1"},
    {MATRIX "rotate = 180", "6 5 4 3 2 1"},
    {MATRIX "rotate = 180\nreverse = yes", "4 5 6 1 2 3"},
    {MATRIX "rotate = 270", "4 1 5 2 6 3"},
    {MATRIX "rotate = -90\nreverse = yes\nserpentine = yes", "1 4 5 2 3 6"},
    {LAMP "channels = red, 0, 0, red, 0, 0\naddress = 13, 1, 7", "3 4 5 6 1 2"},
};

START_TEST(the_wire_takes_the_pixels_in_this_order)
{
  char text[256];
  snprintf(text, sizeof text, "%s\ngamma = 1\ndither = off", wirings[_i][0]);
  Bench bench = bench_new(text);
  for (int i = 0; i < 6; ++i) {
    bench.pixels[i].red = (float)(i + 1) / 255;
  }
  patch_apply(bench.patch, bench.pixels, bench.bytes);
  for (size_t i = 0; i < 6; ++i) {
    bench.bytes[i] = bench.bytes[3 * i];
  }
  assert_bytes(bench.bytes, wirings[_i][1]);
  bench_free(&bench);
}
END_TEST

START_TEST(a_dim_fade_neither_steps_nor_shifts_hue)
{
  enum {
    FRAMES = 60
  };
  Bench bench = bench_new(PIXEL);
  for (int step = 0; step < 200; ++step) {
    const float level = 0.04F + (float)step / 1000;
    double red = 0;
    double green = 0;
    for (int frame = 0; frame < FRAMES; ++frame) {
      bench_show(&bench, (ChordlightRgb){level, level / 4, 0});
      red += bench.bytes[0] / (double)FRAMES;
      green += bench.bytes[1] / (double)FRAMES;
    }
    const double wanted = 255 * pow(level, 2.2);
    ck_assert_double_eq_tol(red, wanted, 0.07); // Plain rounding is off by up to 0.5.
    ck_assert_double_eq_tol(green, wanted / 4, 0.07);
  }
  bench_free(&bench);
}
END_TEST

START_TEST(dither_keeps_black_black_yellow_yellow_and_a_strip_steady)
{
  Bench bench = bench_new(STRIP "pixels = 200\ngamma = 1");
  for (int frame = 0; frame < 100; ++frame) {
    bench_show(&bench, (ChordlightRgb){1.5F / 255, 1.5F / 255, 0});
    int sum = 0;
    for (const uint8_t* pixel = bench.bytes; pixel < bench.bytes + 600; pixel += 3) {
      ck_assert(pixel[0] == pixel[1] && pixel[2] == 0);
      sum += pixel[0];
    }
    ck_assert_int_le(abs(sum - 300), 5);
    bench_show(&bench, (ChordlightRgb){0, 0, 0});
    ck_assert_mem_eq(bench.bytes, (uint8_t[600]){0}, 600);
  }
  bench_free(&bench);
}
END_TEST

START_TEST(no_frame_draws_more_than_the_power_limit)
{
  Bench bench = bench_new(_i ? STRIP "pixels = 200\nmax_current = 2 A\norder = rgbw"
                             : STRIP "pixels = 200\nmax_current = 2000 mA");
  unsigned seed = 1;
  for (int frame = 0; frame < 200; ++frame) {
    const float green = (float)rand_r(&seed) / (float)RAND_MAX;
    bench_show(&bench, (ChordlightRgb){1, green, green * (float)(frame % 2)});
    double amperes = 200 * 0.001;
    for (size_t i = 0; i < sizeof bench.bytes; ++i) {
      amperes += bench.bytes[i] * 0.020 / 255;
    }
    ck_assert(amperes <= 2 && amperes > 1.85);
  }
  bench_show(&bench, (ChordlightRgb){0, 0, 0});
  bench.pixels[0].red = 1;
  patch_apply(bench.patch, bench.pixels, bench.bytes);
  ck_assert_int_eq(bench.bytes[0], 255);
  bench_free(&bench);
}
END_TEST

void add_patch_tests(TCase* const tests)
{
  tcase_add_test(tests, a_colour_becomes_these_bytes);
  tcase_add_loop_test(tests, the_wire_takes_the_pixels_in_this_order, 0, COUNT(wirings));
  tcase_add_test(tests, a_dim_fade_neither_steps_nor_shifts_hue);
  tcase_add_test(tests, dither_keeps_black_black_yellow_yellow_and_a_strip_steady);
  tcase_add_loop_test(tests, no_frame_draws_more_than_the_power_limit, 0, 2);
}
