// SPDX-License-Identifier: ISC

#include "companion/audio/demo_song.h"
#include "companion/audio/sample_ring.h"
#include "tests/support/suite.h"

#include <math.h>
#include <string.h>

START_TEST(the_ring_keeps_order_and_its_limit_across_the_wrap_of_its_counts)
{
  static SampleRing ring = {.written_count = SIZE_MAX - 5, .read_count = SIZE_MAX - 5};
  static StereoSample samples[SAMPLE_RING_SIZE + 1];
  for (size_t i = 0; i <= SAMPLE_RING_SIZE; ++i) {
    samples[i].left = (float)i;
  }
  ck_assert_uint_eq(sample_ring_write(&ring, samples, SAMPLE_RING_SIZE + 1), SAMPLE_RING_SIZE);
  memset(samples, 0, sizeof samples);
  ck_assert_uint_eq(sample_ring_read(&ring, samples, SAMPLE_RING_SIZE + 1), SAMPLE_RING_SIZE);
  size_t in_order = 0;
  for (size_t i = 0; i < SAMPLE_RING_SIZE; ++i) {
    in_order += samples[i].left == (float)i;
  }
  ck_assert_uint_eq(in_order, SAMPLE_RING_SIZE);
}
END_TEST

START_TEST(the_demo_song_is_loud_enough_never_clips_and_rings_out)
{
  static DemoSong song;
  float peak = 0;
  float last_peak = 0;
  for (AudioBlock block = demo_song_read(&song); block.count; block = demo_song_read(&song)) {
    last_peak = 0;
    for (size_t i = 0; i < block.count; ++i) {
      last_peak = fmaxf(last_peak, fmaxf(fabsf(block.left[i]), fabsf(block.right[i])));
    }
    peak = fmaxf(peak, last_peak);
  }
  ck_assert_float_gt(peak, 0.3F);
  ck_assert_float_lt(peak, 1);
  ck_assert_float_lt(last_peak, 0.001F);
}
END_TEST

void add_tests(TCase* const tests)
{
  tcase_add_test(tests, the_ring_keeps_order_and_its_limit_across_the_wrap_of_its_counts);
  tcase_add_test(tests, the_demo_song_is_loud_enough_never_clips_and_rings_out);
}
