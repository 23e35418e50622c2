// SPDX-License-Identifier: ISC

// Audio and buffers, as awkward hosts give them.

#include "tests/plugin/parts.h"
#include "tests/plugin/rack.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
  SAMPLES = 3000
}; // Spans several frames.

// Random bits make NaNs with payloads, denormals and huge values.
static void fill_with_bits(void* const buffer, const size_t size, unsigned seed)
{
  for (size_t i = 0; i < size; ++i) {
    ((uint8_t*)buffer)[i] = (uint8_t)rand_r(&seed);
  }
}

START_TEST(audio_passes_bit_for_bit_in_any_pair_of_buffers)
{
  // Buffers 0 and 1 are the inputs.
  static const int outputs[][2] = {{2, 3}, {0, 1}, {1, 0}, {1, 2}, {2, 0}};
  static float original[2][SAMPLES];
  fill_with_bits(original, sizeof original, 1);

  Rack* const rack = rack_new((Variant)_i, true);
  float* const buffers[] = {rack->in[0], rack->in[1], rack->out[0], rack->out[1]};
  for (size_t i = 0; i < sizeof outputs / sizeof outputs[0]; ++i) {
    float* const left = buffers[outputs[i][0]];
    float* const right = buffers[outputs[i][1]];
    rack_connect(rack, PORT_OUT, left);
    rack_connect(rack, PORT_OUT_L, left);
    rack_connect(rack, PORT_OUT_R, right);
    memset(rack->out, 0, sizeof rack->out);
    memcpy(rack->in[0], original[0], sizeof original[0]);
    memcpy(rack->in[1], original[1], sizeof original[1]);
    rack->controls[PORT_ENABLED] = (float)(i % 2);

    rack_run(rack, SAMPLES);
    ck_assert_mem_eq(left, original[0], sizeof original[0]);
    if (rack->variant == VARIANT_STEREO) {
      ck_assert_mem_eq(right, original[1], sizeof original[1]);
    }
  }
  rack_free(rack);
}
END_TEST

START_TEST(the_block_size_changes_nothing)
{
  static const uint32_t sizes[] = {0, 1, 0, 7, 16, 479, 480, 481, 1, 4097};
  Rack* const whole = rack_new(VARIANT_MONO, true);
  rack_resize_events(whole, 8 * EVENTS_BUFFER_SIZE);
  rack_fill(whole, &c_major, MAX_BLOCK);
  rack_run(whole, MAX_BLOCK);

  Rack* const cut = rack_new(VARIANT_MONO, true);
  for (size_t i = 0; cut->position < MAX_BLOCK; i = (i + 1) % (sizeof sizes / sizeof sizes[0])) {
    const uint32_t left = MAX_BLOCK - (uint32_t)cut->position;
    const uint32_t size = sizes[i] < left ? sizes[i] : left;
    rack_fill(cut, &c_major, size);
    rack_run(cut, size);
  }

  ck_assert_float_gt(rack_level(whole, C), 0.3F);
  ck_assert_int_ge(whole->frame_count, 100 * MAX_BLOCK / RATE);
  ck_assert_int_eq(cut->frame_count, whole->frame_count);
  for (PortId id = 0; id < PORT_COUNT; ++id) {
    ck_assert_float_eq_tol(cut->controls[id], whole->controls[id], 1e-3F);
  }
  rack_free(cut);
  rack_free(whole);
}
END_TEST

START_TEST(bad_samples_do_not_poison_the_analysis)
{
  static const float samples[] = {NAN, INFINITY, -INFINITY, 3e38F, 1e-40F, 1};
  Rack* const rack = rack_new(VARIANT_STEREO, true);
  for (int i = 0; i < SAMPLES; ++i) {
    rack->in[0][i] = samples[_i];
    rack->in[1][i] = i % 2 ? samples[_i] : 0;
  }
  rack_run(rack, SAMPLES);
  for (PortId id = 0; id < PORT_COUNT; ++id) {
    ck_assert_float_finite(rack->controls[id]);
  }
  rack_play(rack, &a4, 3);
  ck_assert_float_gt(rack_level(rack, A), 0.5F);
  ck_assert_float_eq(rack_level(rack, A), rack_light(rack));
  rack_free(rack);
}
END_TEST

START_TEST(opposite_phases_do_not_cancel)
{
  Rack* const rack = rack_new(VARIANT_STEREO, true);
  rack_fill(rack, &a4, RATE);
  for (int i = 0; i < RATE; ++i) {
    rack->in[1][i] = -rack->in[0][i];
  }
  rack_run(rack, RATE);
  ck_assert_float_gt(rack_level(rack, A), 0.5F);
  rack_free(rack);
}
END_TEST

START_TEST(without_a_map_the_events_buffer_is_left_alone)
{
  Rack* const rack = rack_new(VARIANT_MONO, false);
  rack_play(rack, &a4, 0.5);
  ck_assert_float_gt(rack_level(rack, A), 0.5F);
  ck_assert_uint_eq(rack->events->type, 0);
  ck_assert_uint_eq(rack->events->size, rack->events_size - sizeof(LV2_Atom));
  rack_free(rack);
}
END_TEST

START_TEST(a_small_events_buffer_gets_only_whole_events)
{
  static const uint32_t sizes[] = {0, 8, 16, 24, 47, 48, 100, 500, 530, FRAME_ATOM_MAX_SIZE};
  for (size_t i = 0; i < sizeof sizes / sizeof sizes[0]; ++i) {
    Rack* const rack = rack_new(VARIANT_MONO, true);
    rack_resize_events(rack, sizes[i]);
    rack_play(rack, &a4, 0.3);
    ck_assert_float_gt(rack_level(rack, A), 0.5F);
    ck_assert_int_eq(rack->message_count > 0, sizes[i] >= 48);
    ck_assert_int_eq(rack->frame.note_count > 0, sizes[i] == FRAME_ATOM_MAX_SIZE);
    rack_free(rack);
  }
}
END_TEST

START_TEST(a_rate_out_of_range_is_refused)
{
  Rack* const rack = rack_new(VARIANT_MONO, true);
  const LV2_Descriptor* const descriptor = rack->descriptor;
  const LV2_Feature* const features[] = {NULL};
  ck_assert_ptr_null(descriptor->instantiate(descriptor, 0, "", features));
  ck_assert_ptr_null(descriptor->instantiate(descriptor, NAN, "", features));
  ck_assert_ptr_null(descriptor->instantiate(descriptor, 768000, "", features));
  rack_free(rack);
}
END_TEST

void add_audio_tests(TCase* const tests)
{
  tcase_add_loop_test(tests, audio_passes_bit_for_bit_in_any_pair_of_buffers, VARIANT_MONO,
                      VARIANT_CV + 1);
  tcase_add_test(tests, the_block_size_changes_nothing);
  tcase_add_loop_test(tests, bad_samples_do_not_poison_the_analysis, 0, 6);
  tcase_add_test(tests, opposite_phases_do_not_cancel);
  tcase_add_test(tests, without_a_map_the_events_buffer_is_left_alone);
  tcase_add_test(tests, a_small_events_buffer_gets_only_whole_events);
  tcase_add_test(tests, a_rate_out_of_range_is_refused);
}
