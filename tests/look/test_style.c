// SPDX-License-Identifier: ISC

// Themes, parameters, the looks that step on the beat, and the light between songs.

#include "companion/look/rgb.h"
#include "tests/look/fixtures.h"

#include <math.h>

enum {
  RATE_HZ = 50,
  PICTURES_PER_BEAT = 25
};

static const Layout strip = {LAYOUT_STRIP, 96, 1};
static const Layout pars = {LAYOUT_GROUP, 4, 1};

static Stage styled_stage(const char* const look_name, const Layout layout, const Style style)
{
  const Stage stage = stage_new(look_name, layout);
  mixer_fade(stage.mixer, (Cue){look_type_find(look_name), 1, style}, 0);
  return stage;
}

static Style themed(const char* const theme)
{
  Style style = style_default();
  Error error;
  ck_assert(theme_parse(theme, &style.theme, &error));
  return style;
}

// Plays a C major chord at 120 beats a minute, from one picture of the song up to another.
static void play_beats(const Stage stage, const int first, const int end)
{
  ChordlightFrame frame = FRAME(60, 64, 67);
  frame.tempo_bpm = 120;
  frame.beat_confidence = 1;
  for (int i = first; i < end; ++i) {
    frame.beat_count = (uint32_t)(i / PICTURES_PER_BEAT);
    frame.beat_phase = (float)(i % PICTURES_PER_BEAT) / PICTURES_PER_BEAT;
    frame.bar_beat = i / PICTURES_PER_BEAT % 4 + 1;
    stage_play(stage, &frame, 1.0F / RATE_HZ, RATE_HZ);
  }
}

static size_t brightest_pixel(const Stage stage)
{
  size_t top = 0;
  for (size_t i = 1; i < stage.count; ++i) {
    top = rgb_brightness(stage.pixels[i]) > rgb_brightness(stage.pixels[top]) ? i : top;
  }
  return top;
}

// Some looks add white to a highlight.
START_TEST(a_theme_of_blues_shows_no_other_hue_in_any_look)
{
  const Stage stage = styled_stage(look_types[_i].name, strip, themed("blue, cyan"));
  for (int i = 0; i < 100; ++i) {
    play_beats(stage, i, i + 1);
    for (size_t j = 0; j < stage.count; ++j) {
      const ChordlightRgb pixel = stage.pixels[j];
      ck_assert_msg(pixel.red <= pixel.green && pixel.green <= pixel.blue, "%s",
                    look_types[_i].name);
    }
  }
  ck_assert_float_gt(top_brightness(stage), 0.3F);
  stage_free(stage);
}
END_TEST

START_TEST(each_change_of_root_changes_a_themes_colour)
{
  const Stage stage =
      styled_stage("prominent", pars, themed(_i ? theme_types[_i].name : "red, blue"));
  ChordlightRgb last = {0, 0, 0};
  for (int step = 1; step < 12; ++step) {
    for (int i = 0; i < 2; ++i) {
      const int root = 60 + i * step;
      ChordlightFrame frame = FRAME(root, root + 4, root + 7);
      frame.chord = CHORDLIGHT_CHORD_MAJOR;
      frame.chord_root = root % 12;
      stage_play(stage, &frame, 1, 20);
      ck_assert_msg(difference(stage.pixels[0], last) > 0.1F, "%d semitones", step);
      last = stage.pixels[0];
    }
  }
  stage_free(stage);
}
END_TEST

static const struct {
  float speed;
  Direction direction;
  size_t lamps_in_two_beats;
} chases[] = {
    {1, DIRECTION_FORWARD, 2}, {0.5F, DIRECTION_FORWARD, 1}, {0.5F, DIRECTION_BACKWARD, 3}};

START_TEST(a_chase_steps_with_the_beat_at_its_speed_and_in_its_direction)
{
  Style style = style_default();
  style.speed = chases[_i].speed;
  style.direction = chases[_i].direction;
  const Stage stage = styled_stage("chase", pars, style);
  int now = 4 * PICTURES_PER_BEAT + 5;
  play_beats(stage, 0, now);
  for (int i = 0; i < 6; ++i, now += 2 * PICTURES_PER_BEAT) {
    const size_t lamp = brightest_pixel(stage);
    play_beats(stage, now, now + 2 * PICTURES_PER_BEAT);
    ck_assert_uint_eq(brightest_pixel(stage), (lamp + chases[_i].lamps_in_two_beats) % 4);
  }
  stage_free(stage);
}
END_TEST

// The rows that the first beat of a bar lights, from the top.
static const char* const first_rows[DIRECTION_COUNT] = {[DIRECTION_FORWARD] = "......XX",
                                                        [DIRECTION_BACKWARD] = "XX......",
                                                        [DIRECTION_OUTWARD] = "...XX...",
                                                        [DIRECTION_INWARD] = "X......X"};

START_TEST(a_matrix_fills_in_its_direction)
{
  Style style = style_default();
  style.direction = (Direction)_i;
  const Stage stage = styled_stage("fill", (Layout){LAYOUT_MATRIX, 3, 8}, style);
  play_beats(stage, 0, 4 * PICTURES_PER_BEAT + 15);
  for (size_t i = 0; i < stage.count; ++i) {
    const bool is_lit = rgb_brightness(stage.pixels[i]) > 0.7F * top_brightness(stage);
    ck_assert_msg(is_lit == (first_rows[_i][i / 3] == 'X'), "row %zu", i / 3);
  }
  stage_free(stage);
}
END_TEST

// Returns by how much two looks' pictures differ through two bars, on the average.
static float distance_between(const Stage a, const Stage b)
{
  const int count = 8 * PICTURES_PER_BEAT;
  ChordlightFrame hit = FRAME(60, 64, 67);
  hit.onset = hit.bands[0] = hit.bands[1] = 1;
  float sum = 0;
  for (int i = 0; i < count; ++i) {
    if (i % PICTURES_PER_BEAT == 10 && i < count / 2) {
      stage_play(a, &hit, 1.0F / RATE_HZ, RATE_HZ);
      stage_play(b, &hit, 1.0F / RATE_HZ, RATE_HZ);
    }
    play_beats(a, i, i + 1);
    play_beats(b, i, i + 1);
    sum += mean_difference(a, b);
  }
  stage_free(a);
  stage_free(b);
  return sum / (float)count;
}

START_TEST(a_parameter_changes_the_looks_that_list_it_and_no_other)
{
  const LookType* const type = &look_types[_i];
  Style styles[] = {style_default(), style_default(), style_default(), style_default()};
  styles[PARAMETER_SPEED].speed = 4;
  styles[PARAMETER_SIZE].size = 3;
  styles[PARAMETER_DIRECTION].direction = DIRECTION_BACKWARD;
  styles[PARAMETER_COLOUR].colour = (ChordlightRgb){0, 0, 1};
  for (Parameter i = 0; type->painter && i < PARAMETER_COUNT; ++i) {
    const float distance = distance_between(styled_stage(type->name, strip, style_default()),
                                            styled_stage(type->name, strip, styles[i]));
    ck_assert_msg(look_type_uses(type, i) ? distance > 0.005F : distance == 0, "%s, %s: %f",
                  type->name, parameter_names[i], distance);
  }
}
END_TEST

START_TEST(solid_ignores_the_music_and_silence)
{
  Style style = style_default();
  style.colour = (ChordlightRgb){1, 0.5F, 0};
  const Stage stage = styled_stage("solid", pars, style);
  for (int i = 0; i < 60; ++i) {
    play_beats(stage, i, i + 1);
    ck_assert(rgb_equals(stage.pixels[i % 4], style.colour));
  }
  stage_play(stage, NULL, 30, 10);
  ck_assert(rgb_equals(stage.pixels[0], style.colour));
  stage_free(stage);
}
END_TEST

START_TEST(any_look_can_idle_before_and_after_a_song_and_leaves_it_alone)
{
  Style style = style_default();
  style.idle = &look_types[_i];
  const Stage stage = styled_stage("linear", strip, style);
  const Stage plain = stage_new("linear", strip);
  for (int song = 0; song < 2; ++song) {
    stage_play(stage, NULL, 8, 10);
    stage_play(plain, NULL, 8, 10);
    ck_assert_msg(top_brightness(stage) > 0.2F, "%s", look_types[_i].name);
    mixer_read(stage.mixer, 0, stage.pixels);
    ck_assert(top_brightness(stage) == 0);

    play_beats(stage, 0, RATE_HZ);
    play_beats(plain, 0, RATE_HZ);
    ck_assert(mean_difference(stage, plain) == 0);
    stage_play(stage, NULL, 1.5F, 10);
    stage_play(plain, NULL, 1.5F, 10);
    ck_assert(top_brightness(stage) == 0);
  }
  stage_free(stage);
  stage_free(plain);
}
END_TEST

START_TEST(solid_never_gives_way_to_the_idle_look)
{
  Style style = style_default();
  style.idle = look_type_find("prominent");
  const Stage stage = styled_stage("linear", pars, style);
  stage_play(stage, NULL, 8, 10);
  const float idling = top_brightness(stage);
  ck_assert_float_gt(idling, 0.2F);

  mixer_fade(stage.mixer, (Cue){look_type_find("solid"), 1, style}, 4);
  for (int i = 0; i < 100; ++i) {
    stage_play(stage, NULL, 0.1F, 10);
    ck_assert_float_ge(top_brightness(stage), idling);
  }
  ck_assert(rgb_equals(stage.pixels[0], style.colour));
  stage_free(stage);
}
END_TEST

START_TEST(the_director_does_not_cut_a_fade_to_auto_short)
{
  Style style = style_default();
  style.colour = (ChordlightRgb){1, 1, 1};
  const Stage stage = styled_stage("solid", pars, style);
  stage_play(stage, NULL, 1, 10);
  mixer_fade(stage.mixer, cue_of(look_type_find("auto")), 60);
  const LookType* const first = mixer_look(stage.mixer);
  play_beats(stage, 0, 24 * RATE_HZ);
  ck_assert_ptr_ne(mixer_look(stage.mixer), first);
  for (size_t i = 0; i < stage.count; ++i) {
    const ChordlightRgb pixel = stage.pixels[i];
    ck_assert_float_gt(lesser(pixel.red, lesser(pixel.green, pixel.blue)), 0.59F);
  }
  stage_free(stage);
}
END_TEST

void add_style_tests(TCase* const tests)
{
  const int look_count = (int)look_type_count;
  add_for_musical_looks(tests, a_theme_of_blues_shows_no_other_hue_in_any_look);
  tcase_add_loop_test(tests, each_change_of_root_changes_a_themes_colour, 0, (int)theme_type_count);
  tcase_add_loop_test(tests, a_chase_steps_with_the_beat_at_its_speed_and_in_its_direction, 0,
                      sizeof chases / sizeof *chases);
  tcase_add_loop_test(tests, a_matrix_fills_in_its_direction, 0, DIRECTION_COUNT);
  tcase_add_loop_test(tests, a_parameter_changes_the_looks_that_list_it_and_no_other, 0,
                      look_count);
  tcase_add_test(tests, solid_ignores_the_music_and_silence);
  tcase_add_test(tests, solid_never_gives_way_to_the_idle_look);
  tcase_add_test(tests, the_director_does_not_cut_a_fade_to_auto_short);
  tcase_add_loop_test(tests, any_look_can_idle_before_and_after_a_song_and_leaves_it_alone, 0,
                      look_count);
}
