// SPDX-License-Identifier: ISC

#include "plugin/display/display.h"
#include "plugin/display/font.h"
#include "tests/support/suite.h"

#include <math.h>
#include <stdlib.h>

enum {
  WIDTH = 96,
  HEIGHT = 64,
  COLUMN_WIDTH = WIDTH / 12,
  A = 9
};

typedef struct {
  uint32_t pixels[HEIGHT][WIDTH];
} Picture;

static Picture draw(const ChordlightFrame frame)
{
  Picture picture;
  display_draw(&frame, WIDTH, HEIGHT, &picture.pixels[0][0]);
  return picture;
}

static int count_yellow(const Picture* const picture, const int pitch_class)
{
  int count = 0;
  for (int y = 0; y < HEIGHT; ++y) {
    const uint32_t pixel = picture->pixels[y][pitch_class * COLUMN_WIDTH + COLUMN_WIDTH / 2];
    count += (pixel >> 16 & 255) > 120 && (pixel >> 8 & 255) > 120 && (pixel & 255) < 40;
  }
  return count;
}

static int count_changed(const Picture* const a, const Picture* const b)
{
  int count = 0;
  for (int y = 0; y < HEIGHT; ++y) {
    for (int x = 0; x < WIDTH; ++x) {
      count += a->pixels[y][x] != b->pixels[y][x];
    }
  }
  return count;
}

START_TEST(an_a_is_a_yellow_bar_that_grows_with_its_level)
{
  const Picture half = draw((ChordlightFrame){.levels[A] = 0.5F, .hues[A] = 60});
  const Picture full = draw((ChordlightFrame){.levels[A] = 1, .hues[A] = 60});
  ck_assert_int_gt(count_yellow(&half, A), HEIGHT / 4);
  ck_assert_int_gt(count_yellow(&full, A), count_yellow(&half, A) + HEIGHT / 4);
  for (int i = 0; i < CHORDLIGHT_CLASS_COUNT; ++i) {
    ck_assert(i == A || count_yellow(&full, i) == 0);
  }
}
END_TEST

START_TEST(every_chord_has_a_picture_of_its_own)
{
  for (int chord = CHORDLIGHT_CHORD_NONE; chord <= CHORDLIGHT_CHORD_MINOR_SEVENTH; ++chord) {
    const Picture picture = draw((ChordlightFrame){.chord = chord, .chord_root = A});
    for (int other = CHORDLIGHT_CHORD_NONE; other < chord; ++other) {
      const Picture before = draw((ChordlightFrame){.chord = other, .chord_root = A});
      ck_assert_int_gt(count_changed(&picture, &before), 0);
    }
  }
}
END_TEST

static void assert_legible(const char* text)
{
  for (; *text; ++text) {
    int dots = 0;
    for (int i = 0; i < GLYPH_WIDTH * GLYPH_HEIGHT; ++i) {
      dots += font_has_dot(*text, i % GLYPH_WIDTH, i / GLYPH_WIDTH);
    }
    ck_assert_msg(dots > 0, "no glyph for %c", *text);
  }
}

START_TEST(the_font_spells_every_chord)
{
  for (int i = 0; i < CHORDLIGHT_CLASS_COUNT; ++i) {
    assert_legible(chordlight_class_name(i));
  }
  for (int chord = 0; chord < 100; ++chord) {
    assert_legible(chordlight_chord_suffix((ChordlightChord)chord));
  }
}
END_TEST

START_TEST(any_size_and_frame_fills_just_its_pixels_opaquely)
{
  const uint32_t sizes[] = {0, 1, 2, 11, 12, 37, 80, 301};
  const ChordlightFrame frame = {.levels = {NAN, INFINITY, -1, 1, 7, 0.5F},
                                 .hues = {NAN, -INFINITY, 1e30F, -5},
                                 .chord = CHORDLIGHT_CHORD_MAJOR_SEVENTH,
                                 .chord_root = 1};
  for (size_t i = 0; i < 64; ++i) {
    const size_t count = (size_t)sizes[i % 8] * sizes[i / 8];
    uint32_t* const pixels = calloc(count + 2, sizeof *pixels);
    display_draw(&frame, sizes[i % 8], sizes[i / 8], pixels + 1);
    size_t opaque = 0;
    for (size_t j = 1; j <= count; ++j) {
      opaque += pixels[j] >> 24 == 255;
    }
    ck_assert(opaque == count && pixels[0] == 0 && pixels[count + 1] == 0);
    free(pixels);
  }
}
END_TEST

START_TEST(the_height_keeps_to_the_hosts_limit)
{
  ck_assert_uint_eq(display_height(200, 40), 40);
  ck_assert_uint_eq(display_height(200, 0), 0);
  ck_assert_uint_eq(display_height(0, 100), 1);
  ck_assert_uint_lt(display_height(90, 1000), 90);
}
END_TEST

void add_tests(TCase* const tests)
{
  tcase_add_test(tests, an_a_is_a_yellow_bar_that_grows_with_its_level);
  tcase_add_test(tests, every_chord_has_a_picture_of_its_own);
  tcase_add_test(tests, the_font_spells_every_chord);
  tcase_add_test(tests, any_size_and_frame_fills_just_its_pixels_opaquely);
  tcase_add_test(tests, the_height_keeps_to_the_hosts_limit);
}
