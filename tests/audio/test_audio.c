// SPDX-License-Identifier: ISC

#include "companion/audio/demo_song.h"
#include "companion/audio/playlist/name_index.h"
#include "companion/audio/sample_ring.h"
#include "tests/support/suite.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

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

START_TEST(a_folder_is_read_once_however_it_is_spelled)
{
  char folder[] = "/tmp/chordlight-XXXXXX";
  ck_assert(mkdtemp(folder) && !chdir(folder) && !mkdir("Live", 0700));
  NameIndex index = {0};
  ck_assert_pstr_eq(name_index_find(&index, folder, "LIVE"), "Live");
  ck_assert_ptr_null(name_index_find(&index, "Live", "live"));
  ck_assert(!rmdir("Live"));
  ck_assert_pstr_eq(name_index_find(&index, ".", "live"), "Live");
  name_index_clear(&index);
  ck_assert_ptr_null(name_index_find(&index, ".", "live"));
  name_index_clear(&index);
  ck_assert(!chdir("/") && !rmdir(folder));
}
END_TEST

void add_tests(TCase* const tests)
{
  tcase_add_test(tests, a_folder_is_read_once_however_it_is_spelled);
  tcase_add_test(tests, the_ring_keeps_order_and_its_limit_across_the_wrap_of_its_counts);
  tcase_add_test(tests, the_demo_song_is_loud_enough_never_clips_and_rings_out);
}
