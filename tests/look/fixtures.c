// SPDX-License-Identifier: ISC

#include "tests/look/fixtures.h"

#include "companion/look/rgb.h"
#include "lib/frame/frame.h"

#include <math.h>
#include <stdlib.h>

Stage stage_new(const char* const look_name, const Layout layout)
{
  const size_t count = layout_pixel_count(layout);
  const Stage stage = {mixer_new(layout, cue_of(look_type_find(look_name))), layout, count,
                       calloc(count, sizeof(ChordlightRgb))};
  ck_assert(stage.mixer && stage.pixels);
  return stage;
}

void stage_play(const Stage stage, const ChordlightFrame* const frame, const float seconds,
                const int rate_hz)
{
  for (long i = lroundf(seconds * (float)rate_hz); i > 0; --i) {
    mixer_render(stage.mixer, frame, 1 / (float)rate_hz);
    mixer_read(stage.mixer, 1, stage.pixels);
  }
}

void stage_free(const Stage stage)
{
  mixer_free(stage.mixer);
  free(stage.pixels);
}

ChordlightFrame frame_of(const int* const notes)
{
  ChordlightFrame frame = frame_silence();
  frame.energy = 1;
  for (const int* note = notes; *note; ++note) {
    const float level = 1 - 0.05F * (float)frame.note_count;
    const float hue = chordlight_pitch_hue(CHORDLIGHT_PALETTE_COLORCHORD, (float)*note);
    frame.levels[*note % CHORDLIGHT_CLASS_COUNT] = level;
    frame.presences[*note % CHORDLIGHT_CLASS_COUNT] = 1;
    frame.hues[*note % CHORDLIGHT_CLASS_COUNT] = hue;
    frame.notes[frame.note_count++] = (ChordlightNote){(float)*note, level, hue, 0.3F};
  }
  return frame;
}

float random_unit(unsigned* const seed)
{
  return (float)(rand_r(seed) % 65536) / 65536;
}

float top_brightness(const Stage stage)
{
  float top = 0;
  for (size_t i = 0; i < stage.count; ++i) {
    top = fmaxf(top, rgb_brightness(stage.pixels[i]));
  }
  return top;
}

float difference(const ChordlightRgb a, const ChordlightRgb b)
{
  return fmaxf(fabsf(a.red - b.red), fmaxf(fabsf(a.green - b.green), fabsf(a.blue - b.blue)));
}

float mean_difference(const Stage a, const Stage b)
{
  float sum = 0;
  for (size_t i = 0; i < a.count; ++i) {
    sum += difference(a.pixels[i], b.pixels[i]);
  }
  return sum / (float)a.count;
}

void add_for_musical_looks(TCase* const tests, const TTest* const test)
{
  const int solid = (int)(look_type_find("solid") - look_types);
  tcase_add_loop_test(tests, test, 0, solid);
  tcase_add_loop_test(tests, test, solid + 1, (int)look_type_count);
}

void add_tests(TCase* const tests)
{
  add_look_tests(tests);
  add_style_tests(tests);
  add_limiter_tests(tests);
  add_preview_tests(tests);
}
