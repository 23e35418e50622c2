// SPDX-License-Identifier: ISC

#include "lib/analyser.h"
#include "lib/simd/cpu.h"
#include "tests/lib/hearing.h"
#include "tests/support/groove.h"
#include "tests/support/suite.h"

#include <math.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))

static const double quick_rate_hz = 16000;
static const double close_seconds = 0.04;

static double seconds_of(const Hearing* const hearing, const ChordlightFrame* const frame)
{
  return (double)frame->position / hearing->rate_hz;
}

typedef struct {
  double worst_error, mean_error; ///< Seconds from a played beat to the counted one.
  int miscounts;                  ///< Beats after which the count had not risen by just one.
  int misplaced;                  ///< Beats with the wrong place in the bar.
  float least_confidence;
} Timing;

static Timing time_beats(const Hearing* const hearing, const Beats* const beats, const double from)
{
  Timing timing = {.least_confidence = 1};
  int count = 0;
  for (size_t i = 1; i + 1 < beats->count; ++i) {
    const double* const beat = beats->seconds + i;
    if (*beat < from) {
      continue;
    }
    const ChordlightFrame* frame = frame_at(hearing, (beat[-1] + beat[0]) / 2);
    const ChordlightFrame* const after = frame_at(hearing, (beat[0] + beat[1]) / 2);
    timing.miscounts += after->beat_count != frame->beat_count + 1;
    timing.misplaced += after->bar_beat != beats->places[i];
    timing.least_confidence = fminf(timing.least_confidence, after->beat_confidence);
    while (frame->beat_count != after->beat_count) {
      ++frame;
    }
    timing.worst_error = fmax(timing.worst_error, fabs(seconds_of(hearing, frame) - *beat));
    timing.mean_error += seconds_of(hearing, frame) - *beat;
    ++count;
  }
  ck_assert_int_ge(count, 3);
  timing.mean_error /= count;
  return timing;
}

static Timing assert_follows(const Hearing* const hearing, const Beats* const beats,
                             const double from)
{
  const Timing timing = time_beats(hearing, beats, from);
  ck_assert_int_eq(timing.miscounts, 0);
  ck_assert_double_lt(timing.worst_error, close_seconds);
  return timing;
}

static void assert_tempo(const Hearing* const hearing, const double seconds, const double bpm)
{
  ck_assert_double_eq_tol(frame_at(hearing, seconds)->tempo_bpm, bpm, 0.01 * bpm);
}

static const double tempi[] = {77, 88, 99, 111, 124, 138, 153, 168, 184, 200};

START_TEST(it_locks_within_three_bars_or_five_seconds)
{
  const double bpm = tempi[_i];
  const double locked = 0.3 + fmax(3 * 4 * 60 / bpm, 5);
  Music* const music = music_new(quick_rate_hz, locked + 9);
  const Beats beats = groove_play(music, (Groove){0.3, locked + 9, bpm, .seed = (uint32_t)_i});
  Hearing* const hearing = hear(music);

  const Timing timing = assert_follows(hearing, &beats, locked);
  ck_assert_float_gt(timing.least_confidence, 0.6F);
  ck_assert_int_eq(timing.misplaced, 0);
  assert_tempo(hearing, locked + 8, bpm);
  free(hearing);
}

START_TEST(a_metronome_is_followed_at_any_tempo)
{
  const double bpm = (double[]){60, 72, 95, 120, 200}[_i];
  Music* const music = music_new(quick_rate_hz, 18);
  Beats beats = {0};
  while ((double)beats.count * 60 / bpm < 17.6) {
    const double now = 0.3 + (double)beats.count * 60 / bpm;
    music_add_note(music, (MusicNote){now, now + 0.08, 83, 0.4, 1, 60});
    beats.seconds[beats.count++] = now;
  }
  Hearing* const hearing = hear(music);
  assert_follows(hearing, &beats, 9);
  assert_tempo(hearing, 17.5, bpm);
  free(hearing);
}

static const struct {
  double rate_hz;
  size_t block;
} streams[] = {{8000, 1}, {22050, 4096}, {44100, 64}, {48000, 1000}, {96000, 333}};

START_TEST(beats_land_on_time_at_any_rate_and_block_size)
{
  const double rate_hz = streams[_i].rate_hz;
  Music* const music = music_new(rate_hz, 12);
  const Beats beats = groove_play(music, (Groove){0.1, 12, 127, .seed = 20});
  Hearing* const hearing = hear_in_blocks(analyser_with(rate_hz, CHORDLIGHT_METHOD, 0), music,
                                          _i % 2 ? music : NULL, streams[_i].block);

  ck_assert_double_eq_tol(assert_follows(hearing, &beats, 5).mean_error, 0, 0.012);
  ck_assert_double_eq_tol(frame_at(hearing, 11.5)->tempo_bpm, 127, 0.7);
  free(hearing);
  music_free(music);
}

START_TEST(every_vector_path_follows_the_beat)
{
  Music* const music = music_new(quick_rate_hz, 9);
  const Beats beats = groove_play(music, (Groove){0, 9, 133, .seed = 21});
  for (unsigned rank = 0; cpu_kernels(rank); ++rank) {
    ChordlightAnalyser* analyser = NULL;
    ck_assert_int_eq(analyser_new(quick_rate_hz, cpu_kernels(rank), &analyser), CHORDLIGHT_OK);
    Hearing* const hearing = hear_in_blocks(analyser, music, NULL, 256);
    assert_follows(hearing, &beats, 5);
    free(hearing);
  }
  music_free(music);
}

START_TEST(the_phase_runs_evenly_and_wraps_as_the_count_rises)
{
  Music* const music = music_new(quick_rate_hz, 12);
  groove_play(music, (Groove){0, 12, 100, .seed = 22});
  Hearing* const hearing = hear(music);
  for (const ChordlightFrame* frame = frame_at(hearing, 6); frame < frame_at(hearing, 11.9);) {
    const ChordlightFrame* const last = frame++;
    ck_assert(frame->beat_phase >= 0 && frame->beat_phase < 1);
    ck_assert_uint_eq(frame->beat_count - last->beat_count, frame->beat_phase < last->beat_phase);
    const double beats = seconds_of(hearing, frame) / 0.6;
    ck_assert_double_eq_tol(remainder(frame->beat_phase - beats, 1), 0, 0.05);
  }
  free(hearing);
}

START_TEST(it_follows_a_loose_drummer_who_drifts)
{
  const double last_bpm = _i ? 128 : 98;
  Music* const music = music_new(quick_rate_hz, 30);
  const Beats beats = groove_play(music, (Groove){0, 30, 112, last_bpm, 0.015, .seed = 23});
  Hearing* const hearing = hear(music);
  ck_assert_float_gt(assert_follows(hearing, &beats, 6).least_confidence, 0.6F);
  ck_assert_double_eq_tol(frame_at(hearing, 29.5)->tempo_bpm, last_bpm, 3);
  free(hearing);
}

START_TEST(a_waltz_has_three_beats_to_the_bar)
{
  Music* const music = music_new(quick_rate_hz, 14);
  const Beats beats = groove_play(music, (Groove){0, 14, _i ? 150 : 105, .bar = 3, .seed = 24});
  Hearing* const hearing = hear(music);
  ck_assert_int_eq(assert_follows(hearing, &beats, 7).misplaced, 0);
  free(hearing);
}

// The band rests for two bars, and comes back on the beat.
START_TEST(it_coasts_through_a_break)
{
  const double bpm = _i ? 140 : 100;
  const double bar_seconds = 4 * 60 / bpm;
  Music* const music = music_new(quick_rate_hz, 11 * bar_seconds);
  const Beats beats = groove_play(music, (Groove){0, 11 * bar_seconds, bpm, .seed = 25});
  const size_t bar_samples = (size_t)(bar_seconds * quick_rate_hz);
  memset(music->samples + 6 * bar_samples, 0, 2 * bar_samples * sizeof(float));
  Hearing* const hearing = hear(music);
  const Timing timing = time_beats(hearing, &beats, 5 * bar_seconds);
  ck_assert_int_eq(timing.miscounts, 0);
  ck_assert_int_eq(timing.misplaced, 0);
  ck_assert_double_lt(timing.worst_error, 0.07);
  free(hearing);
}

static const struct {
  double bpm, gap_seconds, next_bpm;
} sets[] = {{120, 0, 94}, {90, 0, 140}, {160, 3, 110}, {100, 1.1, 104}, {128, 24, 80}};

START_TEST(it_finds_the_next_song_within_six_seconds)
{
  const double start = 10 + sets[_i].gap_seconds;
  Music* const music = music_new(quick_rate_hz, start + 12);
  groove_play(music, (Groove){0, 10, sets[_i].bpm, .seed = 26});
  const Beats beats =
      groove_play(music, (Groove){start, start + 12, sets[_i].next_bpm, .seed = 27});
  Hearing* const hearing = hear(music);
  assert_tempo(hearing, 9.9, sets[_i].bpm);
  assert_follows(hearing, &beats, start + 6);
  assert_tempo(hearing, start + 11, sets[_i].next_bpm);
  free(hearing);
}

START_TEST(the_count_stops_some_time_after_the_music)
{
  Music* const music = music_new(quick_rate_hz, 34);
  groove_play(music, (Groove){2, 10, 120, .seed = 28});
  Hearing* const hearing = hear(music);
  ck_assert_uint_eq(frame_at(hearing, 1.9)->beat_count, 0);
  ck_assert_float_lt(frame_at(hearing, 15)->beat_confidence, 0.2F);
  assert_tempo(hearing, 20, 120);

  const ChordlightFrame* const last = frame_at(hearing, 33.9);
  ck_assert_uint_eq(last->beat_count, frame_at(hearing, 31)->beat_count);
  ck_assert_uint_gt(last->beat_count, frame_at(hearing, 20)->beat_count);
  ck_assert(last->tempo_bpm == 0 && last->beat_phase == 0 && last->beat_confidence == 0);
  ck_assert_int_eq(last->bar_beat, 0);
  free(hearing);
}

static void add_drone(Music* const music, const double seconds)
{
  for (int pitch = 45; pitch < 62; pitch += 7) {
    music_add_note(music, (MusicNote){0, seconds, pitch, 0.1, 8, 0});
  }
}

static void add_hiss(Music* const music, const double seconds)
{
  music_add_noise(music, 0, 0.1, 1 / seconds, 29);
}

static void add_rubato(Music* const music, const double seconds)
{
  uint32_t seed = 30;
  for (double now = 0; now < seconds;) {
    const double length = 0.15 * exp2(3.3 * music_random(&seed));
    const double pitch = floor(52 + 24 * music_random(&seed));
    music_add_note(music, (MusicNote){now, now + length + 0.2, pitch, 0.15, 6, 1.5});
    now += length;
  }
}

static void add_knocks(Music* const music, const double seconds)
{
  uint32_t seed = 31;
  for (unsigned i = 0; i < 3 * (unsigned)seconds; ++i) {
    music_add_drum(music, seconds * music_random(&seed), i);
  }
}

static void (*const beatless[])(Music*, double) = {add_drone, add_hiss, add_rubato, add_knocks};

START_TEST(no_beat_means_low_confidence)
{
  Music* const music = music_new(quick_rate_hz, 20);
  beatless[_i](music, 20);
  Hearing* const hearing = hear(music);
  size_t sure_count = 0;
  double sum = 0;
  for (size_t i = 0; i < hearing->count; ++i) {
    sure_count += hearing->frames[i].beat_confidence > 0.5F;
    sum += hearing->frames[i].beat_confidence;
  }
  ck_assert_uint_le(sure_count, hearing->count / 20);
  ck_assert_double_lt(sum / (double)hearing->count, 0.2);
  free(hearing);
}

START_TEST(the_level_does_not_matter)
{
  Music* const music = music_new(quick_rate_hz, 10);
  const Beats beats = groove_play(music, (Groove){0, 10, 116, .seed = 32});
  music_scale(music, _i ? 10 : 0.003);
  Hearing* const hearing = hear(music);
  ck_assert_float_gt(assert_follows(hearing, &beats, 5).least_confidence, 0.6F);
  free(hearing);
}

void add_tests(TCase* const tests)
{
  tcase_add_loop_test(tests, it_locks_within_three_bars_or_five_seconds, 0, COUNT(tempi));
  tcase_add_loop_test(tests, a_metronome_is_followed_at_any_tempo, 0, 5);
  tcase_add_loop_test(tests, beats_land_on_time_at_any_rate_and_block_size, 0, COUNT(streams));
  tcase_add_test(tests, every_vector_path_follows_the_beat);
  tcase_add_test(tests, the_phase_runs_evenly_and_wraps_as_the_count_rises);
  tcase_add_loop_test(tests, it_follows_a_loose_drummer_who_drifts, 0, 2);
  tcase_add_loop_test(tests, a_waltz_has_three_beats_to_the_bar, 0, 2);
  tcase_add_loop_test(tests, it_coasts_through_a_break, 0, 2);
  tcase_add_loop_test(tests, it_finds_the_next_song_within_six_seconds, 0, COUNT(sets));
  tcase_add_test(tests, the_count_stops_some_time_after_the_music);
  tcase_add_loop_test(tests, no_beat_means_low_confidence, 0, COUNT(beatless));
  tcase_add_loop_test(tests, the_level_does_not_matter, 0, 2);
}
