// SPDX-License-Identifier: ISC

#include "companion/look/rgb.h"
#include "tests/look/fixtures.h"

#include <math.h>
#include <stdbool.h>
#include <string.h>

// In ColorChord's palette, these are pure red, blue and yellow.
enum {
  RED_NOTE = 61,
  BLUE_NOTE = 65,
  YELLOW_NOTE = 69
};

static const Layout layouts[] = {
    {LAYOUT_STRIP, 1, 1},    {LAYOUT_STRIP, 2, 1},   {LAYOUT_STRIP, 13, 1},  {LAYOUT_STRIP, 61, 1},
    {LAYOUT_RING, 1, 1},     {LAYOUT_RING, 24, 1},   {LAYOUT_RING, 241, 1},  {LAYOUT_GROUP, 1, 1},
    {LAYOUT_GROUP, 4, 1},    {LAYOUT_GROUP, 12, 1},  {LAYOUT_MATRIX, 1, 1},  {LAYOUT_MATRIX, 1, 30},
    {LAYOUT_MATRIX, 2, 2},   {LAYOUT_MATRIX, 32, 8}, {LAYOUT_MATRIX, 3, 70}, {LAYOUT_MATRIX, 90, 2},
    {LAYOUT_MATRIX, 33, 17},
};
static const size_t layout_count = sizeof layouts / sizeof *layouts;

static const Layout strip = {LAYOUT_STRIP, 120, 1};

static bool shows(const ChordlightRgb pixel, const int note)
{
  const float hue = chordlight_pitch_hue(CHORDLIGHT_PALETTE_COLORCHORD, (float)note);
  return rgb_brightness(pixel) > 0.5F &&
         difference(rgb_at_brightness(pixel, 1), chordlight_hue_rgb(hue)) < 0.1F;
}

static size_t count_showing(const Stage stage, const int note)
{
  size_t count = 0;
  for (size_t i = 0; i < stage.count; ++i) {
    count += shows(stage.pixels[i], note);
  }
  return count;
}

static bool is_in_range(const Stage stage)
{
  bool valid = true;
  for (size_t i = 0; i < stage.count; ++i) {
    const ChordlightRgb pixel = stage.pixels[i];
    valid &= pixel.red >= 0 && pixel.green >= 0 && pixel.blue >= 0 && rgb_brightness(pixel) <= 1;
  }
  return valid;
}

START_TEST(looks_are_found_by_name_in_any_case)
{
  ck_assert_ptr_eq(look_type_find("LINEAR"), &look_types[0]);
  ck_assert_ptr_null(look_type_find("line"));
}
END_TEST

START_TEST(an_a_is_yellow_on_every_layout)
{
  const ChordlightFrame frame = FRAME(YELLOW_NOTE);
  for (size_t i = 0; i < layout_count; ++i) {
    const Stage stage = stage_new(look_types[_i].name, layouts[i]);
    stage_play(stage, &frame, 0.3F, 30);
    ck_assert_msg(count_showing(stage, YELLOW_NOTE) > 0, "%s, layout %zu", look_types[_i].name, i);
    stage_free(stage);
  }
}
END_TEST

START_TEST(silence_is_exactly_black_and_the_next_note_lights_again)
{
  ChordlightFrame frame = FRAME(60, 64, 67);
  frame.onset = 1;
  for (size_t i = 0; i < layout_count; ++i) {
    const Stage stage = stage_new(look_types[_i].name, layouts[i]);
    stage_play(stage, NULL, 0.1F, 20);
    ck_assert(top_brightness(stage) == 0);
    for (int round = 0; round < 2; ++round) {
      stage_play(stage, &frame, 0.3F, 20);
      ck_assert_msg(top_brightness(stage) > 0.25F, "%s, layout %zu", look_types[_i].name, i);
      stage_play(stage, NULL, LOOK_FADE_OUT_SECONDS, 20);
      ck_assert(top_brightness(stage) == 0);
    }
    stage_free(stage);
  }
}
END_TEST

START_TEST(a_hundred_thousand_pixels_work)
{
  const Layout large[] = {{LAYOUT_RING, 100000, 1}, {LAYOUT_MATRIX, 400, 250}};
  const ChordlightFrame frame = FRAME(YELLOW_NOTE);
  for (size_t i = 0; i < 2; ++i) {
    const Stage stage = stage_new(look_types[_i].name, large[i]);
    stage_play(stage, &frame, 0.3F, 10);
    ck_assert(is_in_range(stage));
    ck_assert_uint_gt(count_showing(stage, YELLOW_NOTE), 100);
    stage_free(stage);
  }
}
END_TEST

START_TEST(any_frame_gives_pixels_in_range_and_leaves_no_trace)
{
  const float odd_times[] = {0, NAN, -1, INFINITY, 1e-30F, 0.01F, 0.3F};
  const ChordlightFrame clean = FRAME(YELLOW_NOTE);
  unsigned seed = 1;
  for (size_t i = 0; i < layout_count; ++i) {
    const Stage stage = stage_new(look_types[_i].name, layouts[i]);
    for (size_t round = 0; round < 28; ++round) {
      ChordlightFrame frame;
      for (size_t byte = 0; byte < sizeof frame; ++byte) {
        ((unsigned char*)&frame)[byte] = (unsigned char)(random_unit(&seed) * 256);
      }
      frame.levels[round % CHORDLIGHT_CLASS_COUNT] = round % 2 ? NAN : INFINITY;
      frame.hues[round % 5] = round % 3 ? NAN : -INFINITY;
      mixer_render(stage.mixer, &frame, odd_times[round % 7]);
      mixer_read(stage.mixer, 1, stage.pixels);
      ck_assert(is_in_range(stage));
    }
    stage_play(stage, NULL, 1, 10);
    stage_play(stage, &clean, 0.3F, 30);
    ck_assert_uint_gt(count_showing(stage, YELLOW_NOTE), 0);
    stage_free(stage);
  }
}
END_TEST

START_TEST(the_frame_rate_does_not_change_the_picture)
{
  const Layout shapes[] = {strip, {LAYOUT_RING, 60, 1}, {LAYOUT_MATRIX, 24, 24}};
  const ChordlightFrame song[] = {FRAME(60, 64, 67), FRAME(57, 60, 64), FRAME(53, 57, 60, 63)};
  for (size_t i = 0; i < 3; ++i) {
    const Stage slow = stage_new(look_types[_i].name, shapes[i]);
    const Stage fast = stage_new(look_types[_i].name, shapes[i]);
    for (size_t bar = 0; bar < 3; ++bar) {
      stage_play(slow, &song[bar], 0.2F, 30);
      stage_play(fast, &song[bar], 0.2F, 240);
      // A change of the leading note falls on a frame, which is a tenth of the slowest glide.
      ck_assert_msg(mean_difference(slow, fast) < 0.06F, "%s: %f", look_types[_i].name,
                    mean_difference(slow, fast));
    }
    stage_free(slow);
    stage_free(fast);
  }
}
END_TEST

START_TEST(a_slow_change_of_chord_makes_no_jump)
{
  const Stage stage = stage_new(look_types[_i].name, strip);
  const Stage before = stage_new(look_types[_i].name, strip);
  ChordlightFrame frame = FRAME(RED_NOTE, BLUE_NOTE, YELLOW_NOTE);
  frame.levels[YELLOW_NOTE % 12] = 0;
  stage_play(stage, &frame, 2, 50);

  // The looks from `chase` on show three tones, each of which fades to its next note within 70 ms.
  const float most_change = &look_types[_i] < look_type_find("chase") ? 0.06F : 0.25F;
  for (int step = 1; step <= 100; ++step) {
    frame.levels[YELLOW_NOTE % 12] = (float)step / 100;
    frame.levels[BLUE_NOTE % 12] = 0.95F * (1 - (float)step / 100);
    memcpy(before.pixels, stage.pixels, stage.count * sizeof *stage.pixels);
    stage_play(stage, &frame, 0.01F, 100);
    ck_assert_msg(mean_difference(stage, before) < most_change, "%s: %f", look_types[_i].name,
                  mean_difference(stage, before));
  }
  stage_free(stage);
  stage_free(before);
}
END_TEST

START_TEST(a_loud_note_does_not_light_the_faint_noise_before_it)
{
  const Stage stage = stage_new("linear", strip);
  ChordlightFrame noise = FRAME(RED_NOTE, BLUE_NOTE);
  noise.levels[RED_NOTE % 12] = noise.levels[BLUE_NOTE % 12] = noise.energy = 0.01F;
  const ChordlightFrame note = FRAME(YELLOW_NOTE);
  stage_play(stage, &noise, 0.05F, 60);
  stage_play(stage, &note, 0.05F, 60);
  ck_assert_uint_ge(count_showing(stage, YELLOW_NOTE), stage.count - 2);
  stage_free(stage);
}
END_TEST

START_TEST(every_note_of_a_triad_is_seen)
{
  const char* const names[] = {"linear", "cells", "voronoi", "notes", "keyboard", "wash"};
  const ChordlightFrame frame = FRAME(RED_NOTE, BLUE_NOTE, YELLOW_NOTE);
  for (size_t i = 0; i < sizeof names / sizeof *names; ++i) {
    const Stage stage = stage_new(names[i], strip);
    stage_play(stage, &frame, 1, 30);
    ck_assert_msg(count_showing(stage, RED_NOTE) && count_showing(stage, BLUE_NOTE) &&
                      count_showing(stage, YELLOW_NOTE),
                  "%s", names[i]);
    stage_free(stage);
  }
}
END_TEST

START_TEST(linear_fills_the_strip_with_the_first_note_at_once)
{
  const Stage stage = stage_new("linear", strip);
  const ChordlightFrame frame = FRAME(YELLOW_NOTE);
  mixer_render(stage.mixer, &frame, 0);
  mixer_read(stage.mixer, 1, stage.pixels);
  for (size_t i = 0; i < stage.count; ++i) {
    ck_assert_float_lt(difference(stage.pixels[i], (ChordlightRgb){1, 1, 0}), 0.001F);
  }
  stage_free(stage);
}
END_TEST

START_TEST(linear_gives_the_stronger_note_more_room_in_the_order_of_the_scale)
{
  const Stage stage = stage_new("linear", strip);
  ChordlightFrame frame = FRAME(YELLOW_NOTE, RED_NOTE);
  frame.levels[RED_NOTE % 12] = 0.5F;
  stage_play(stage, &frame, 1, 30);
  ck_assert(shows(stage.pixels[0], RED_NOTE) && shows(stage.pixels[119], YELLOW_NOTE));
  ck_assert_uint_gt(count_showing(stage, YELLOW_NOTE), 2 * count_showing(stage, RED_NOTE));
  stage_free(stage);
}
END_TEST

START_TEST(a_held_note_keeps_its_lamp)
{
  const Stage stage = stage_new("notes", (Layout){LAYOUT_GROUP, 3, 1});
  const ChordlightFrame song[] = {FRAME(BLUE_NOTE), FRAME(64, BLUE_NOTE, 66),
                                  FRAME(RED_NOTE, YELLOW_NOTE, BLUE_NOTE)};
  for (size_t bar = 0; bar < 3; ++bar) {
    stage_play(stage, &song[bar], 0.5F, 30);
    ck_assert(shows(stage.pixels[1], BLUE_NOTE));
  }
  ck_assert_uint_eq(count_showing(stage, RED_NOTE), 1);
  ck_assert_uint_eq(count_showing(stage, YELLOW_NOTE), 1);
  stage_free(stage);
}
END_TEST

START_TEST(a_chord_that_comes_back_gets_the_same_cells)
{
  const Stage stage = stage_new("cells", strip);
  const Stage fresh = stage_new("cells", strip);
  const ChordlightFrame tonic = FRAME(60, 64, 67);
  const ChordlightFrame dominant = FRAME(67, 71, 62);
  stage_play(stage, &dominant, 1, 30);
  stage_play(fresh, &tonic, 1, 30);
  ck_assert_float_gt(mean_difference(stage, fresh), 0.2F);
  stage_play(stage, &tonic, 1.5F, 30);
  ck_assert_float_lt(mean_difference(stage, fresh), 0.001F);
  stage_free(stage);
  stage_free(fresh);
}
END_TEST

START_TEST(the_keyboard_tells_octaves_apart_in_frames_without_keys)
{
  // A strip of 60 has a pixel for each key from C2, which is MIDI note 36.
  for (int note = 45; note < 96; note += 12) {
    const Stage stage = stage_new("keyboard", (Layout){LAYOUT_STRIP, 60, 1});
    const ChordlightFrame frame = FRAME(note);
    stage_play(stage, &frame, 0.5F, 30);
    ck_assert(rgb_brightness(stage.pixels[note - 36]) > 0.99F);
    ck_assert_uint_le(count_showing(stage, note), 3);
    stage_free(stage);
  }
}
END_TEST

START_TEST(the_keyboard_lights_two_octaves_of_one_class)
{
  const Stage stage = stage_new("keyboard", (Layout){LAYOUT_STRIP, 60, 1});
  ChordlightFrame frame = FRAME(45);
  frame.keys[45 - CHORDLIGHT_LOWEST_KEY] = frame.keys[81 - CHORDLIGHT_LOWEST_KEY] = 1;
  stage_play(stage, &frame, 0.5F, 30);
  for (int note = 45; note < 96; note += 12) {
    const float brightness = rgb_brightness(stage.pixels[note - 36]);
    ck_assert(note == 45 || note == 81 ? brightness > 0.99F : brightness < 0.35F);
  }
  stage_free(stage);
}
END_TEST

START_TEST(history_carries_older_notes_further_along)
{
  const Stage stage = stage_new("history", strip);
  const ChordlightFrame first = FRAME(RED_NOTE);
  const ChordlightFrame second = FRAME(BLUE_NOTE);
  stage_play(stage, &first, 1, 30);
  stage_play(stage, &second, 1, 30);
  ck_assert(shows(stage.pixels[12], BLUE_NOTE) && shows(stage.pixels[36], RED_NOTE));
  ck_assert(rgb_brightness(stage.pixels[60]) == 0);
  stage_free(stage);
}
END_TEST

void add_look_tests(TCase* const tests)
{
  const int count = (int)look_type_count;
  tcase_add_test(tests, looks_are_found_by_name_in_any_case);
  add_for_musical_looks(tests, an_a_is_yellow_on_every_layout);
  add_for_musical_looks(tests, silence_is_exactly_black_and_the_next_note_lights_again);
  add_for_musical_looks(tests, a_hundred_thousand_pixels_work);
  add_for_musical_looks(tests, any_frame_gives_pixels_in_range_and_leaves_no_trace);
  tcase_add_loop_test(tests, the_frame_rate_does_not_change_the_picture, 0, count);
  tcase_add_loop_test(tests, a_slow_change_of_chord_makes_no_jump, 0, count);
  tcase_add_test(tests, a_loud_note_does_not_light_the_faint_noise_before_it);
  tcase_add_test(tests, every_note_of_a_triad_is_seen);
  tcase_add_test(tests, linear_fills_the_strip_with_the_first_note_at_once);
  tcase_add_test(tests, linear_gives_the_stronger_note_more_room_in_the_order_of_the_scale);
  tcase_add_test(tests, a_held_note_keeps_its_lamp);
  tcase_add_test(tests, a_chord_that_comes_back_gets_the_same_cells);
  tcase_add_test(tests, the_keyboard_tells_octaves_apart_in_frames_without_keys);
  tcase_add_test(tests, the_keyboard_lights_two_octaves_of_one_class);
  tcase_add_test(tests, history_carries_older_notes_further_along);
}
