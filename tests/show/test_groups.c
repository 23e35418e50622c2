// SPDX-License-Identifier: ISC

#include "tests/show/parts.h"
#include "tests/show/rehearsal.h"
#include "tests/support/music.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define DEVICE "to = ddp://127.0.0.1\ndither = off\n"
#define PARS "to = artnet://127.0.0.1\nchannels = red, green, blue\n"
#define STRIP(name, length) "[strip " name "]\n" DEVICE "pixels = " #length "\n"

/// Two strips, and the start of their group.
#define PAIR STRIP("a", 6) STRIP("b", 6) "[group g]\nfixtures = a, b\n"

static size_t choose(uint32_t* const seed, const size_t count)
{
  return (size_t)(music_random(seed) * (double)count);
}

/// Chords on a beat, with stutters that the limiter must catch and a pause at the end.
static ChordlightFrame song_frame(const int picture, uint32_t seed)
{
  const int beat = picture / 20;
  const bool is_rest = picture >= 240 || (picture >= 120 && picture % 10 > 1);
  seed += 7919 * (uint32_t)beat;
  ChordlightFrame frame = note_frame(is_rest ? NO_NOTE : (int)choose(&seed, 12), 1, 0);
  for (int i = 0; !is_rest && i < 3; ++i) {
    const size_t pitch_class = choose(&seed, 12);
    frame.levels[pitch_class] = frame.presences[pitch_class] = 0.9F;
    frame.hues[pitch_class] = 30 * (float)pitch_class;
  }
  frame.onset = !is_rest && picture % 20 == 0 ? 1 : 0;
  frame.tempo_bpm = 180;
  frame.beat_count = (uint32_t)beat;
  frame.beat_phase = (float)(picture % 20) / 20;
  frame.bar_beat = beat % 4 + 1;
  frame.beat_confidence = picture < 120 ? 1 : 0;
  return frame;
}

/// Plays two rigs through the song and into their scene "next", and expects the same bytes.
static void expect_the_same(Rehearsal grouped, Rehearsal plain, const uint32_t seed)
{
  const size_t count = plain.stage->rig->outputs[0].shape.channel_count;
  ck_assert_uint_eq(grouped.stage->rig->outputs[0].shape.channel_count, count);
  int top = 0;
  for (int picture = 0; picture < 420; ++picture) {
    if (picture == 70) {
      rehearsal_cue(&grouped, "next");
      rehearsal_cue(&plain, "next");
    }
    rehearsal_step(&grouped, song_frame(picture, seed));
    rehearsal_step(&plain, song_frame(picture, seed));
    for (size_t i = 0; i < count; ++i) {
      const int got = grouped.stage->slots[0].channels[i];
      const int wanted = plain.stage->slots[0].channels[i];
      if (abs(got - wanted) > 1) {
        ck_abort_msg("picture %d, channel %zu: %d, not %d", picture, i, got, wanted);
      }
      top = wanted > top ? wanted : top;
    }
  }
  ck_assert_int_gt(top, 20);
  rehearsal_end(&grouped);
  rehearsal_end(&plain);
}

/// A way to cut a fixture into members whose bytes, on one device, lie just as its own do.
typedef struct {
  const char* arrangement;
  const char *member_kind, *member_length, *member_breadth, *member_keys;
  const char *whole_kind, *whole_length, *whole_breadth, *whole_keys;
} Cutting;

// A `rotate` of 270 makes the wire run up the columns, from the left.
#define UPWARD DEVICE "rotate = 270\n"

static const Cutting cuttings[] = {
    {"line", "strip", "pixels", NULL, DEVICE, "strip", "pixels", NULL, DEVICE},
    {"ring", "strip", "pixels", NULL, DEVICE, "ring", "pixels", NULL, DEVICE},
    {"line", "dmx", "count", NULL, PARS, "dmx", "count", NULL, PARS},
    {"line", "matrix", "width", "height", UPWARD, "matrix", "width", "height", UPWARD},
    {"rows", "matrix", "height", "width", DEVICE, "matrix", "height", "width", DEVICE},
    {"rows", "strip", NULL, "pixels", DEVICE, "matrix", "height", "width", DEVICE},
    {"columns", "strip", NULL, "pixels", DEVICE, "matrix", "width", "height", UPWARD},
};

enum {
  CUTTING_COUNT = sizeof cuttings / sizeof *cuttings
};

static void print_size(FILE* const out, const char* const key, const size_t value)
{
  if (key) {
    fprintf(out, "%s = %zu\n", key, value);
  }
}

static Rehearsal begin_cutting(const Cutting* const cutting, const bool is_whole, uint32_t seed,
                               const LookType* const look)
{
  char text[4096];
  FILE* const out = fmemopen(text, sizeof text, "w");
  const size_t breadth = 2 + choose(&seed, 9);
  const size_t member_count = 2 + choose(&seed, 4);
  size_t length = 0;
  for (size_t i = 0; i < member_count; ++i) {
    const size_t own = cutting->member_length ? 1 + choose(&seed, 12) : 1;
    length += own;
    if (!is_whole) {
      fprintf(out, "[%s m%zu]\n%s", cutting->member_kind, i, cutting->member_keys);
      print_size(out, cutting->member_length, own);
      print_size(out, cutting->member_breadth, breadth);
    }
  }
  if (is_whole) {
    fprintf(out, "[%s all]\n%s", cutting->whole_kind, cutting->whole_keys);
    print_size(out, cutting->whole_length, length);
    print_size(out, cutting->whole_breadth, breadth);
  } else {
    fprintf(out, "[group all]\narrange = %s\nfixtures = m0", cutting->arrangement);
    for (size_t i = 1; i < member_count; ++i) {
      fprintf(out, ", m%zu", i);
    }
  }
  fprintf(out, "\nlook = %s\nidle = wash\npulse = 1\nbrightness = 0.9\n", look->name);
  fprintf(out, "[scene next]\nfade = 0.3 s\nall.brightness = 0.8\nall.look = %s\n",
          look_types[choose(&seed, look_type_count)].name);
  fprintf(out, "all.theme = %s\n", theme_types[choose(&seed, theme_type_count)].name);
  fclose(out);
  return rehearsal_begin("%s", text);
}

START_TEST(a_group_shows_what_one_fixture_of_its_size_would)
{
  uint32_t seeds = (uint32_t)_i + 1;
  for (const LookType* look = look_types; look < look_types + look_type_count; ++look) {
    const uint32_t seed = (uint32_t)choose(&seeds, INT32_MAX);
    expect_the_same(begin_cutting(&cuttings[_i], false, seed, look),
                    begin_cutting(&cuttings[_i], true, seed, look), seed);
  }
}
END_TEST

#define BACKWARD(name, length) STRIP(name, length) "reverse = yes\n"
#define UNLIMITED "flash_limit = off\n"

/// Groups, other fixtures that must be sent the same, and keys of [rig].
static const char* const equals[][3] = {
    {PAIR "reverse = yes", BACKWARD("x", 12), UNLIMITED},
    {PAIR "mirror = yes", STRIP("x", 6) BACKWARD("y", 6), UNLIMITED},
    {PAIR "mirror = yes\nreverse = yes", BACKWARD("x", 6) STRIP("y", 6), UNLIMITED},
    {PAIR "repeat = 3", STRIP("x", 4) STRIP("y", 4) STRIP("z", 4), UNLIMITED},
    {PAIR "repeat = 2\nmirror = yes", STRIP("w", 3) STRIP("x", 3) BACKWARD("y", 3) BACKWARD("z", 3),
     UNLIMITED},
    {BACKWARD("b", 5) BACKWARD("a", 7) "[group g]\nfixtures = a, b", BACKWARD("x", 12), ""},
    {PAIR STRIP("c", 5) STRIP("d", 7) "[group h]\nfixtures = c, d\n"
                                      "[group all]\nfixtures = g, h\narrange = rows",
     "[matrix x]\n" DEVICE "width = 12\nheight = 2", ""},
    {PAIR STRIP("c", 12) "[group h]\nfixtures = c\nmirror = yes\nspan = 6\n"
                         "[group all]\nfixtures = h",
     STRIP("x", 12) STRIP("y", 6) BACKWARD("z", 6), UNLIMITED},
};

START_TEST(groups_reverse_mirror_repeat_and_nest)
{
  static const char start[] = "[scene next]\nlook = chase\n[rig]\nlook = voronoi\n";
  expect_the_same(rehearsal_begin("%s%s%s", start, equals[_i][2], equals[_i][0]),
                  rehearsal_begin("%s%s%s", start, equals[_i][2], equals[_i][1]), 1);
}
END_TEST

/// Returns "X" for each lit pixel of an output and "." for each dark one, until the next call.
static const char* lit(const Rehearsal* const rehearsal, const size_t output, const size_t count)
{
  static char text[64];
  for (size_t i = 0; i < count; ++i) {
    text[i] = rehearsal_pixel(rehearsal, output, i) ? 'X' : '.';
  }
  text[count] = '\0';
  return text;
}

// `notes` gives each class a twelfth, from C. The gap takes C sharp to D sharp, and a lamp 3 more.
START_TEST(a_gap_hides_a_part_and_a_lamp_stands_for_its_span)
{
  static const char* const wanted[12] = {"X ...", ". ...", ". ...", ". ...", ". X..", ". X..",
                                         ". X..", ". .X.", ". .X.", ". .X.", ". ..X", ". ..X"};
  Rehearsal rehearsal =
      rehearsal_begin(STRIP("a", 1) "[dmx b]\n" PARS "count = 2\nspan = 6\n"
                                    "[dmx c]\n" PARS "span = 2\n"
                                    "[group lamps]\nfixtures = b, c\n"
                                    "[group g]\nfixtures = a, lamps\ngap = 3\nlook = notes");
  rehearsal_play(&rehearsal, _i, 1);
  ck_assert_int_eq(lit(&rehearsal, 0, 1)[0], wanted[_i][0]);
  ck_assert_str_eq(lit(&rehearsal, 1, 3), wanted[_i] + 2);
  rehearsal_end(&rehearsal);
}
END_TEST

START_TEST(no_look_leaves_a_row_of_lamps_under_a_long_strip_dark)
{
  Rehearsal rehearsal = rehearsal_begin(
      "[dmx b]\n" PARS
      "count = 4\n" STRIP("a", 120) "[group g]\nfixtures = %s\narrange = rows\nlook = %s",
      _i % 2 ? "a, b" : "b, a", look_types[_i / 2].name);
  int lit_count = 0;
  for (int picture = 0; picture < 120; ++picture) {
    rehearsal_step(&rehearsal, song_frame(picture, 1));
    lit_count += strchr(lit(&rehearsal, 0, 4), 'X') != NULL;
  }
  ck_assert_msg(lit_count > 30, "%s lit %d pictures", look_types[_i / 2].name, lit_count);
  rehearsal_end(&rehearsal);
}
END_TEST

START_TEST(a_member_keeps_its_map)
{
  char path[] = "/tmp/chordlight-map-XXXXXX";
  const int file = mkstemp(path);
  dprintf(file, "{\"width\": 4, \"height\": 2, \"map\": [0, 1, 2, 3, 7, 6, 5, 4]}");
  close(file);
  static const char tile[] = DEVICE "map = ";
  Rehearsal grouped = rehearsal_begin("[matrix a]\n%s%s\n[matrix b]\n%s%s\n[scene next]\n"
                                      "[group g]\nfixtures = a, b\narrange = rows\nlook = rotor",
                                      tile, path, tile, path);
  unlink(path);
  expect_the_same(grouped,
                  rehearsal_begin("[matrix x]\n" DEVICE "width = 4\nheight = 4\nserpentine = yes\n"
                                  "look = rotor\n[scene next]"),
                  1);
}
END_TEST

START_TEST(a_member_with_a_look_of_its_own_leaves_and_comes_back_without_a_dip)
{
  Rehearsal rehearsal = rehearsal_begin(
      PAIR "look = notes\n[scene solo]\na.look = prominent\nb.brightness = 1\ng.brightness = 0.5");
  rehearsal_play(&rehearsal, RED, 1);
  ck_assert_str_eq(lit(&rehearsal, 0, 12), ".X..........");
  rehearsal_cue(&rehearsal, "solo");
  for (int i = 0; i < 12; ++i) {
    rehearsal_play(&rehearsal, RED, 0.1);
    ck_assert_uint_ge(rehearsal_pixel(&rehearsal, 0, 1) >> 16, 120);
  }
  ck_assert_str_eq(lit(&rehearsal, 0, 12), "XXXXXX......");
  rehearsal_play(&rehearsal, YELLOW, 1);
  ck_assert_str_eq(lit(&rehearsal, 0, 12), "XXXXXX...X..");
  ck_assert_int_le(abs((int)(rehearsal_pixel(&rehearsal, 0, 0) >> 16) - 128), 2);
  ck_assert_uint_ge(rehearsal_pixel(&rehearsal, 0, 9) >> 16, 250);
  rehearsal_cue(&rehearsal, "default");
  rehearsal_play(&rehearsal, YELLOW, 1.1);
  ck_assert_str_eq(lit(&rehearsal, 0, 12), ".........X..");
  rehearsal_end(&rehearsal);
}
END_TEST

START_TEST(an_edit_makes_grows_and_dissolves_a_group)
{
  Rehearsal rehearsal = rehearsal_begin("[rig]\nlook = notes\n" STRIP("a", 6) STRIP("b", 6));
  rehearsal_play(&rehearsal, RED, 1);
  ck_assert_str_eq(lit(&rehearsal, 0, 12), "X.....X.....");
  rehearsal_edit(&rehearsal, "[rig]\nlook = notes\n" PAIR);
  rehearsal_play(&rehearsal, RED, 1);
  ck_assert_str_eq(lit(&rehearsal, 0, 12), ".X..........");
  rehearsal_edit(&rehearsal, "[rig]\nlook = notes\n" PAIR "mirror = yes");
  rehearsal_play(&rehearsal, RED, 1);
  ck_assert_str_eq(lit(&rehearsal, 0, 12), "X..........X");
  rehearsal_edit(&rehearsal, "[rig]\nlook = notes\n" STRIP("a", 6) STRIP("b", 6));
  rehearsal_play(&rehearsal, RED, 1);
  ck_assert_str_eq(lit(&rehearsal, 0, 12), "X.....X.....");
  rehearsal_end(&rehearsal);
}
END_TEST

/// In each, the first pixel flashes in white, and the strip "dark" is held at black.
static const char* const flashing[] = {
    PAIR,
    PAIR "gap = 500\n",
    PAIR "[group h]\nfixtures = g\n",
    "[dmx a]\n" PARS STRIP("dark", 400) "[group g]\nfixtures = a, dark\n",
    STRIP("a", 99) "span = 1\n" STRIP("dark", 400) "[group g]\nfixtures = a, dark\n",
};

START_TEST(neither_gaps_nor_a_large_group_hide_a_flash)
{
  Rehearsal rehearsal =
      rehearsal_begin("[rig]\nlook = solid\ncolour = white\nscene = s\n%s[scene s]\n%s",
                      flashing[_i], _i > 2 ? "dark.brightness = 0" : "");
  int flash_count = 0;
  for (int i = 0; i < 20; ++i) {
    rehearsal.faders.blackout = false;
    rehearsal_play(&rehearsal, NO_NOTE, 0.05);
    flash_count += rehearsal_pixel(&rehearsal, 0, 0) >> 16 > 64;
    rehearsal.faders.blackout = true;
    rehearsal_play(&rehearsal, NO_NOTE, 0.05);
    ck_assert_uint_eq(rehearsal_pixel(&rehearsal, 0, 0), 0);
  }
  ck_assert_msg(flash_count >= 3 && flash_count <= 6, "%d in two seconds", flash_count);
  rehearsal_end(&rehearsal);
}
END_TEST

#define LAMP(name, channels) "[dmx " name "]\nto = artnet://127.0.0.1\nchannels = " channels "\n"

/// In each, the first channel is the brightness of a lamp that shines white when the look is blue.
static const char* const white_lamps[] = {
    LAMP("a", "dimmer"),
    LAMP("a", "white"),
    LAMP("a", "dimmer, wheel") "wheel = white: 0, red: 9\n",
    LAMP("a", "dimmer") LAMP("b", "red, green, blue") "[group g]\nfixtures = a, b\n",
};

// A fifth of the full light is no large flash in blue, but in white it is twice WCAG's threshold.
START_TEST(a_lamp_that_mixes_no_colours_is_limited_as_white)
{
  static const char head[] = "[rig]\nlook = solid\ncolour = blue\n";
  char text[512];
  snprintf(text, sizeof text, "%s%s", head, white_lamps[_i]);
  Rehearsal rehearsal = rehearsal_begin("%s%s", head, LAMP("a", "red, green, blue"));
  rehearsal_edit(&rehearsal, text);
  int flash_count = 0;
  for (int i = 0; i < 20; ++i) {
    rehearsal.faders.master = 0.5F;
    rehearsal_play(&rehearsal, NO_NOTE, 0.05);
    flash_count += rehearsal.stage->slots[0].channels[0] > 25;
    rehearsal.faders.master = 0;
    rehearsal_play(&rehearsal, NO_NOTE, 0.05);
  }
  ck_assert_msg(flash_count >= 3 && flash_count <= 6, "%d in two seconds", flash_count);
  rehearsal_end(&rehearsal);
}
END_TEST

void add_group_tests(TCase* const tests)
{
  tcase_add_loop_test(tests, a_group_shows_what_one_fixture_of_its_size_would, 0, CUTTING_COUNT);
  tcase_add_loop_test(tests, groups_reverse_mirror_repeat_and_nest, 0,
                      sizeof equals / sizeof *equals);
  tcase_add_loop_test(tests, a_gap_hides_a_part_and_a_lamp_stands_for_its_span, 0, 12);
  tcase_add_loop_test(tests, no_look_leaves_a_row_of_lamps_under_a_long_strip_dark, 0,
                      2 * (int)look_type_count);
  tcase_add_test(tests, a_member_keeps_its_map);
  tcase_add_test(tests, a_member_with_a_look_of_its_own_leaves_and_comes_back_without_a_dip);
  tcase_add_test(tests, an_edit_makes_grows_and_dissolves_a_group);
  tcase_add_loop_test(tests, neither_gaps_nor_a_large_group_hide_a_flash, 0,
                      sizeof flashing / sizeof *flashing);
  tcase_add_loop_test(tests, a_lamp_that_mixes_no_colours_is_limited_as_white, 0,
                      sizeof white_lamps / sizeof *white_lamps);
}
