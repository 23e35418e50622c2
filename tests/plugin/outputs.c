// SPDX-License-Identifier: ISC

// The control outputs, the frames, CV and the inline display.

#include "tests/plugin/parts.h"
#include "tests/plugin/rack.h"
#include "wire/uris.h"

#include <math.h>
#include <string.h>

START_TEST(a_440_hz_tone_is_a_yellow_a)
{
  Rack* const rack = rack_new((Variant)_i, true);
  const float* const outputs = rack->controls;
  rack_play(rack, &a4, 1);
  ck_assert_float_gt(rack_level(rack, A), 0.8F);
  ck_assert_float_eq_tol(outputs[PORT_HUE_C + A], 60, 3);
  ck_assert_float_eq_tol(outputs[PORT_LEAD_NOTE], 69, 0.1F);
  ck_assert_float_eq_tol(outputs[PORT_LEAD_LEVEL], rack_level(rack, A), 0.01F);
  ck_assert_float_eq_tol(outputs[PORT_LEAD_HUE], 60, 3);
  ck_assert(outputs[PORT_RED] > 0.75F && outputs[PORT_GREEN] > 0.75F && outputs[PORT_BLUE] < 0.1F);
  ck_assert_float_eq_tol(outputs[PORT_LOUDNESS], 1 + log10f(0.2F) / 3, 0.07F);

  rack_play(rack, &silence, 3);
  ck_assert_float_eq(rack_light(rack) + outputs[PORT_LEAD_LEVEL] + outputs[PORT_RED], 0);
  ck_assert_float_eq_tol(outputs[PORT_LEAD_NOTE], 69, 0.5F);
  rack_free(rack);
}
END_TEST

START_TEST(a_chord_is_named_alike_on_the_ports_and_in_the_frame)
{
  Rack* const rack = rack_new(VARIANT_MONO, true);
  rack->controls[PORT_SOURCE_ID] = 7;
  rack_play(rack, &(Sound){{57, 60, 64}}, 1);
  ck_assert_float_eq(rack->controls[PORT_BASS_CLASS], A);
  ck_assert_float_eq(rack->controls[PORT_CHORD_ROOT], A);
  ck_assert_float_eq(rack->controls[PORT_CHORD], CHORDLIGHT_CHORD_MINOR);

  const ChordlightFrame* const frame = &rack->frame;
  ck_assert_uint_eq(frame->source_id, 7);
  ck_assert_uint_le(rack->position - frame->position, RATE / 100);
  ck_assert_int_eq(frame->chord, CHORDLIGHT_CHORD_MINOR);
  ck_assert_mem_eq(frame->levels, &rack->controls[PORT_LEVEL_C], sizeof frame->levels);
  ck_assert_mem_eq(frame->hues, &rack->controls[PORT_HUE_C], sizeof frame->hues);
  ck_assert_float_eq(frame->onset, rack->controls[PORT_ONSET]);
  rack_free(rack);
}
END_TEST

static void assert_all_outputs_are_written(Rack* const rack)
{
  for (PortId id = 0; id < PORT_COUNT; ++id) {
    if (port_info(id)->kind == KIND_CONTROL_OUT) {
      rack->controls[id] = NAN;
    }
  }
  rack_run(rack, 0);
  for (PortId id = 0; id < PORT_COUNT; ++id) {
    ck_assert_float_eq(rack->controls[id], port_clamp(id, rack->controls[id]));
  }
}

START_TEST(every_run_writes_every_output_within_its_range)
{
  Rack* const rack = rack_new(VARIANT_MONO, true);
  assert_all_outputs_are_written(rack);
  for (int i = 0; i < 20; ++i) {
    rack_play(rack, i < 10 ? &c_major : &silence, 0.03);
    assert_all_outputs_are_written(rack);
  }
  rack_free(rack);
}
END_TEST

START_TEST(activating_again_forgets_the_music_and_keeps_the_controls)
{
  Rack* const rack = rack_new(VARIANT_MONO, true);
  rack->controls[PORT_HUE_ROTATION] = 90;
  rack_play(rack, &c_major, 0.5);
  rack->descriptor->deactivate(rack->instance);
  rack->descriptor->activate(rack->instance);
  rack_run(rack, 0);
  ck_assert_float_eq(rack_light(rack), 0);
  rack_play(rack, &a4, 1);
  ck_assert_float_eq_tol(rack->controls[PORT_LEAD_HUE], 150, 5);
  rack_free(rack);
}
END_TEST

START_TEST(cv_follows_the_levels_without_steps)
{
  enum {
    BLOCK = 100,
    SHORTEST_FRAME = RATE / 130
  };
  static float signals[CHORDLIGHT_CLASS_COUNT][BLOCK];
  Rack* const rack = rack_new(VARIANT_CV, true);
  for (int i = 0; i < CHORDLIGHT_CLASS_COUNT; ++i) {
    rack_connect(rack, PORT_CV_C + i, signals[i]);
  }
  rack_connect(rack, PORT_CV_C + A, rack->in[0]); // In place.

  float last = 0;
  float largest_step = 0;
  while (rack->position < RATE) {
    rack_fill(rack, &a4, BLOCK);
    const float last_input = rack->in[0][BLOCK - 1];
    rack_run(rack, BLOCK);
    ck_assert_float_eq(rack->out[0][BLOCK - 1], last_input);
    for (int i = 0; i < BLOCK; ++i) {
      largest_step = fmaxf(largest_step, fabsf(rack->in[0][i] - last));
      last = rack->in[0][i];
    }
  }
  ck_assert_float_le(largest_step, 1.001F / SHORTEST_FRAME);
  ck_assert_float_gt(last, 0.8F);
  ck_assert_float_eq_tol(last, rack_level(rack, A), 0.02F);
  ck_assert_float_eq_tol(signals[C][0], rack_level(rack, C), 0.02F);
  rack_free(rack);
}
END_TEST

static bool shows_yellow(const DisplaySurface* const surface)
{
  const uint32_t* const pixels = surface->pixels;
  for (int i = 0; i < surface->width * surface->height / 2; ++i) {
    const uint8_t red = (uint8_t)(pixels[i] >> 16);
    const uint8_t green = (uint8_t)(pixels[i] >> 8);
    if (red > 160 && green > 160 && (uint8_t)pixels[i] < 80) {
      return true;
    }
  }
  return false;
}

START_TEST(the_inline_display_shows_the_note_and_rests_in_silence)
{
  Rack* const rack = rack_new(VARIANT_MONO, true);
  const DisplayInterface* const display = rack->descriptor->extension_data(URI_DISPLAY_INTERFACE);
  ck_assert_ptr_null(rack->descriptor->extension_data(URI_FRAME));
  ck_assert_ptr_null(display->render(rack->instance, 0, 100));
  ck_assert_ptr_null(display->render(rack->instance, 100, 0));
  ck_assert(!shows_yellow(display->render(rack->instance, 40, 100)));

  rack_play(rack, &a4, 1);
  ck_assert(rack->draw_requests >= 20 && rack->draw_requests <= 30);
  const DisplaySurface* const surface = display->render(rack->instance, 120, 50);
  ck_assert(surface->width == 120 && surface->stride == 480 && surface->height <= 50);
  ck_assert(shows_yellow(surface));

  rack_play(rack, &silence, 4);
  rack->draw_requests = 0;
  rack_play(rack, &silence, 0.5);
  ck_assert_int_eq(rack->draw_requests, 0);
  ck_assert(!shows_yellow(display->render(rack->instance, 80, 100)));
  rack_free(rack);
}
END_TEST

static void assert_same_picture(Rack* const a, Rack* const b)
{
  const DisplayInterface* const display = a->descriptor->extension_data(URI_DISPLAY_INTERFACE);
  const DisplaySurface* const first = display->render(a->instance, 120, 80);
  const DisplaySurface* const second = display->render(b->instance, 120, 80);
  ck_assert(!memcmp(first->pixels, second->pixels, (size_t)first->stride * (size_t)first->height));
}

START_TEST(the_inline_display_is_blank_again_after_the_music)
{
  Rack* const unused = rack_new(VARIANT_MONO, true);
  Rack* const rack = rack_new(VARIANT_MONO, true);
  rack->controls[PORT_RESPONSE] = (float)_i / 2;
  rack_play(rack, &c_major, 2);
  ck_assert_int_eq(rack->frame.chord, CHORDLIGHT_CHORD_MAJOR);
  rack_play(rack, &silence, 6);
  assert_same_picture(rack, unused);
  rack_free(rack);
  rack_free(unused);
}
END_TEST

START_TEST(ardour_gets_midi_but_no_frames)
{
  Rack* const rack = rack_new_in_ardour(VARIANT_MONO);
  rack_play(rack, &a4, 0.5);
  ck_assert_int_gt(rack->message_count, 0);
  ck_assert_int_eq(rack->frame_count, 0);
  rack_free(rack);
}
END_TEST

void add_output_tests(TCase* const tests)
{
  tcase_add_loop_test(tests, a_440_hz_tone_is_a_yellow_a, VARIANT_MONO, VARIANT_CV + 1);
  tcase_add_test(tests, a_chord_is_named_alike_on_the_ports_and_in_the_frame);
  tcase_add_test(tests, every_run_writes_every_output_within_its_range);
  tcase_add_test(tests, activating_again_forgets_the_music_and_keeps_the_controls);
  tcase_add_test(tests, cv_follows_the_levels_without_steps);
  tcase_add_test(tests, the_inline_display_shows_the_note_and_rests_in_silence);
  tcase_add_loop_test(tests, the_inline_display_is_blank_again_after_the_music, 0, 3);
  tcase_add_test(tests, ardour_gets_midi_but_no_frames);
}
