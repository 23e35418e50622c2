// SPDX-License-Identifier: ISC

#include "companion/look/limiter.h"
#include "companion/look/rgb.h"
#include "tests/look/fixtures.h"
#include "tools/gallery/take.h"

#include <math.h>
#include <stdbool.h>
#include <string.h>

enum {
  PIXEL_COUNT = 16,
  RATE_HZ = 120,
  LENGTH = 5 * RATE_HZ
};

static const Layout strip = {LAYOUT_STRIP, PIXEL_COUNT, 1};
static const ChordlightRgb black = {0, 0, 0};
static const ChordlightRgb white = {1, 1, 1};

typedef struct {
  ChordlightRgb pictures[LENGTH][PIXEL_COUNT];
} Film;

// The counter below follows WCAG 2's definitions, and shares nothing with the limiter.
static double decode_srgb(const double value)
{
  return value <= 0.04045 ? value / 12.92 : pow((value + 0.055) / 1.055, 2.4);
}

static double luminance(const ChordlightRgb pixel)
{
  return 0.2126 * decode_srgb(pixel.red) + 0.7152 * decode_srgb(pixel.green) +
         0.0722 * decode_srgb(pixel.blue);
}

static double redness(const ChordlightRgb pixel)
{
  return fmax(decode_srgb(pixel.red) - decode_srgb(pixel.green) - decode_srgb(pixel.blue), 0);
}

static double blueness(const ChordlightRgb pixel)
{
  return decode_srgb(pixel.blue);
}

// Returns the most changes of a given size, in alternating directions, within one second.
static int count_changes(const double* const values, const double size)
{
  int most = 0;
  for (int start = 0; start + RATE_HZ < LENGTH; ++start) {
    int count = 0;
    int direction = 0;
    double low = values[start];
    double high = values[start];
    for (int i = start; i <= start + RATE_HZ; ++i) {
      const bool rose = direction <= 0 && values[i] >= low + size;
      const bool fell = direction >= 0 && values[i] <= high - size;
      if (rose || fell) {
        ++count;
        direction = rose ? 1 : -1;
        low = high = values[i];
      }
      low = fmin(low, values[i]);
      high = fmax(high, values[i]);
    }
    most = count > most ? count : most;
  }
  return most;
}

// A flash is a pair of opposing changes, here of the mean of the first `width` pixels.
static double flashes_a_second(const Film* const film, double (*const measure)(ChordlightRgb),
                               const int width, const double size)
{
  double values[LENGTH] = {0};
  for (int i = 0; i < LENGTH; ++i) {
    for (int x = 0; x < width; ++x) {
      values[i] += measure(film->pictures[i][x]) / width;
    }
  }
  return count_changes(values, size) / 2.0;
}

static void fill(ChordlightRgb* const pixels, const int count, const ChordlightRgb colour)
{
  for (int i = 0; i < count; ++i) {
    pixels[i] = colour;
  }
}

static void strobe(Film* const film, const int period, const ChordlightRgb on,
                   const ChordlightRgb off)
{
  for (int i = 0; i < LENGTH; ++i) {
    fill(film->pictures[i], PIXEL_COUNT, i % period < period / 2 ? on : off);
  }
}

static void limit(Film* const film, const Layout layout)
{
  Limiter* const limiter = limiter_new(layout);
  for (int i = 0; i < LENGTH; ++i) {
    limiter_apply(limiter, 1.0F / RATE_HZ, film->pictures[i]);
  }
  limiter_free(limiter);
}

static bool passes_untouched(Film* const film)
{
  static Film original;
  original = *film;
  limit(film, strip);
  return !memcmp((const char*)film, (const char*)&original, sizeof original);
}

static double total_brightness(const Stage stage)
{
  double sum = 0;
  for (size_t i = 0; i < stage.count; ++i) {
    sum += rgb_brightness(stage.pixels[i]);
  }
  return sum;
}

START_TEST(a_strobe_of_any_rate_flashes_at_most_three_times_a_second)
{
  static Film film;
  const ChordlightRgb pairs[][2] = {
      {white, black}, {{1, 1, 0}, {0, 0, 1}}, {white, {0.9F, 0.9F, 0.9F}}, {{1, 0, 0}, black}};
  for (int period = 2; period < RATE_HZ / 3; period += 3) {
    strobe(&film, period, pairs[_i][0], pairs[_i][1]);
    ck_assert_double_gt(flashes_a_second(&film, luminance, PIXEL_COUNT, 0.1), 3);
    limit(&film, strip);
    const double flashes = flashes_a_second(&film, luminance, PIXEL_COUNT, 0.1);
    ck_assert_msg(flashes <= 3 && flashes >= 2, "%g at a period of %d", flashes, period);
  }
}
END_TEST

START_TEST(random_light_flashes_at_most_three_times_a_second)
{
  static Film film;
  unsigned seed = (unsigned)_i;
  float level = 0;
  for (int i = 0; i < LENGTH; ++i) {
    level = random_unit(&seed) < 0.1F ? random_unit(&seed) : level * 0.97F;
    fill(film.pictures[i], PIXEL_COUNT, (ChordlightRgb){level, level, 0});
  }
  ck_assert_double_gt(flashes_a_second(&film, luminance, PIXEL_COUNT, 0.1), 3);
  limit(&film, strip);
  ck_assert_double_le(flashes_a_second(&film, luminance, PIXEL_COUNT, 0.1), 3);
}
END_TEST

START_TEST(strobes_of_little_luminance_are_limited_too)
{
  static Film film;
  strobe(&film, 12, (ChordlightRgb){0, 0, 1}, black);
  limit(&film, strip);
  ck_assert_double_le(flashes_a_second(&film, blueness, PIXEL_COUNT, 1.0 / 3), 3);

  strobe(&film, 12, (ChordlightRgb){1, 0, 0}, (ChordlightRgb){0, 0.2F, 1});
  limit(&film, strip);
  ck_assert_double_le(flashes_a_second(&film, redness, PIXEL_COUNT, 1.0 / 3), 3);
}
END_TEST

START_TEST(halves_that_flash_in_turns_are_limited)
{
  static Film film;
  const Layout layouts[] = {strip, {LAYOUT_MATRIX, 4, 4}, {LAYOUT_MATRIX, 1, PIXEL_COUNT}};
  strobe(&film, 12, white, black);
  for (int i = 0; i < LENGTH; ++i) {
    fill(film.pictures[i], PIXEL_COUNT / 2, i % 12 < 6 ? black : white);
  }
  limit(&film, layouts[_i]);
  ck_assert_double_le(flashes_a_second(&film, luminance, PIXEL_COUNT / 2, 0.3), 3);
}
END_TEST

// Each quarter of the film is a fixture.
static void limit_together(Film* const film)
{
  enum {
    COUNT = 4,
    WIDTH = PIXEL_COUNT / COUNT
  };
  const Layout layout = {LAYOUT_STRIP, WIDTH, 1};
  Limiter* const shared = limiter_new(layout);
  Limited fixtures[COUNT];
  for (size_t k = 0; k < COUNT; ++k) {
    fixtures[k].limiter = limiter_new(layout);
  }
  for (int i = 0; i < LENGTH; ++i) {
    for (size_t k = 0; k < COUNT; ++k) {
      fixtures[k].pixels = film->pictures[i] + k * WIDTH;
    }
    limiter_apply_together(shared, 1.0F / RATE_HZ, fixtures, COUNT);
  }
  for (size_t k = 0; k < COUNT; ++k) {
    limiter_free(fixtures[k].limiter);
  }
  limiter_free(shared);
}

START_TEST(fixtures_that_flash_in_turns_are_limited_together)
{
  static Film film;
  for (size_t i = 0; i < LENGTH; ++i) {
    fill(film.pictures[i] + i / 15 % 4 * 4, 4, i % 15 < 7 ? white : black);
  }
  ck_assert_double_le(flashes_a_second(&film, luminance, 4, 0.1), 3);
  ck_assert_double_gt(flashes_a_second(&film, luminance, PIXEL_COUNT, 0.1), 7);
  limit_together(&film);
  const double flashes = flashes_a_second(&film, luminance, PIXEL_COUNT, 0.1);
  ck_assert_msg(flashes <= 3 && flashes >= 2, "%g", flashes);
}
END_TEST

START_TEST(neither_a_stage_nor_its_fixture_flashes_too_often_in_random_light)
{
  static Film film;
  unsigned seed = (unsigned)_i;
  float levels[4] = {0};
  for (int i = 0; i < LENGTH; ++i) {
    for (size_t k = 0; k < 4; ++k) {
      levels[k] = random_unit(&seed) < 0.1F ? random_unit(&seed) : levels[k] * 0.97F;
      fill(film.pictures[i] + 4 * k, 4, (ChordlightRgb){levels[k], levels[k], 0});
    }
  }
  limit_together(&film);
  ck_assert_double_le(flashes_a_second(&film, luminance, 4, 0.1), 3);
  ck_assert_double_le(flashes_a_second(&film, luminance, PIXEL_COUNT, 0.1), 3);
}
END_TEST

START_TEST(fixtures_that_flash_together_on_the_beat_are_untouched)
{
  static Film film;
  strobe(&film, 52, white, black);
  limit_together(&film);
  for (int i = 0; i < LENGTH; ++i) {
    ck_assert_float_eq(film.pictures[i][0].red, i % 52 < 26);
  }
}
END_TEST

START_TEST(black_is_never_delayed_and_hues_never_shift)
{
  static Film film;
  strobe(&film, 10, (ChordlightRgb){1, 0.5F, 0}, black);
  limit(&film, strip);
  for (int i = 0; i < LENGTH; ++i) {
    const ChordlightRgb pixel = film.pictures[i][0];
    ck_assert(i % 10 < 5 ? pixel.red > 0 : pixel.red == 0);
    ck_assert(pixel.green == pixel.red / 2 && pixel.blue == 0);
  }
}
END_TEST

START_TEST(a_full_flash_on_every_beat_at_138_bpm_is_untouched)
{
  static Film film;
  strobe(&film, 52, white, black);
  ck_assert(passes_untouched(&film));
}
END_TEST

START_TEST(a_fast_chase_and_a_faint_shimmer_are_untouched)
{
  static Film film;
  for (int i = 0; i < LENGTH; ++i) {
    film.pictures[i][i / 2 % PIXEL_COUNT] = white;
  }
  ck_assert(passes_untouched(&film));
  strobe(&film, 8, (ChordlightRgb){0.7F, 0.7F, 0}, (ChordlightRgb){0.66F, 0.66F, 0});
  ck_assert(passes_untouched(&film));
}
END_TEST

START_TEST(full_light_returns_after_a_strobe)
{
  static Film film;
  strobe(&film, 10, white, black);
  for (int i = LENGTH / 2; i < LENGTH; ++i) {
    fill(film.pictures[i], PIXEL_COUNT, white);
  }
  limit(&film, strip);
  ck_assert(film.pictures[LENGTH / 2 + RATE_HZ * 6 / 5][0].red == 1);
}
END_TEST

START_TEST(the_demo_song_keeps_nine_tenths_of_its_light_in_every_look)
{
  static Take take;
  ck_assert(take_record(&take));
  for (size_t type = 0; type < look_type_count; ++type) {
    const Stage stage = stage_new(look_types[type].name, strip);
    Limiter* const limiter = limiter_new(strip);
    double wanted = 0;
    double kept = 0;
    for (size_t i = 0; i < take.count; i += 2) {
      const float elapsed = 2 * (float)take.frame_seconds;
      mixer_render(stage.mixer, &take.frames[i], elapsed);
      mixer_read(stage.mixer, 1, stage.pixels);
      wanted += total_brightness(stage);
      limiter_apply(limiter, elapsed, stage.pixels);
      kept += total_brightness(stage);
    }
    ck_assert_msg(kept > 0.9 * wanted, "%s keeps %f", look_types[type].name, kept / wanted);
    limiter_free(limiter);
    stage_free(stage);
  }
}
END_TEST

void add_limiter_tests(TCase* const tests)
{
  tcase_add_loop_test(tests, a_strobe_of_any_rate_flashes_at_most_three_times_a_second, 0, 4);
  tcase_add_loop_test(tests, random_light_flashes_at_most_three_times_a_second, 1, 13);
  tcase_add_test(tests, strobes_of_little_luminance_are_limited_too);
  tcase_add_loop_test(tests, halves_that_flash_in_turns_are_limited, 0, 3);
  tcase_add_test(tests, fixtures_that_flash_in_turns_are_limited_together);
  tcase_add_loop_test(tests, neither_a_stage_nor_its_fixture_flashes_too_often_in_random_light, 1,
                      13);
  tcase_add_test(tests, fixtures_that_flash_together_on_the_beat_are_untouched);
  tcase_add_test(tests, black_is_never_delayed_and_hues_never_shift);
  tcase_add_test(tests, a_full_flash_on_every_beat_at_138_bpm_is_untouched);
  tcase_add_test(tests, a_fast_chase_and_a_faint_shimmer_are_untouched);
  tcase_add_test(tests, full_light_returns_after_a_strobe);
  tcase_add_test(tests, the_demo_song_keeps_nine_tenths_of_its_light_in_every_look);
}
