// SPDX-License-Identifier: ISC

// The octave DFT against the mathematics, in double precision.

#include "lib/dft/dft.h"
#include "lib/simd/cpu.h"
#include "tests/support/music.h"
#include "tests/support/suite.h"

#include <complex.h>
#include <math.h>

enum {
  MOST_BINS = 400
};

static const double rates[] = {8000, 11025, 22050, 32000, 44100, 48000, 96000, 192000, 384000};

typedef struct {
  size_t bin_count;
  size_t heard; ///< Samples up to the end of the last hop.
  float magnitudes[MOST_BINS], phases[MOST_BINS];
} Result;

static void feed_all(ChordlightDft* const dft, const Music* const music, const size_t block,
                     Result* const result)
{
  for (size_t done = 0; done < music->length;) {
    bool hop_ended = false;
    const size_t left = music->length - done;
    done +=
        chordlight_dft_feed(dft, music->samples + done, left < block ? left : block, &hop_ended);
    result->heard = hop_ended ? done : result->heard;
  }
  result->bin_count = chordlight_dft_bin_count(dft);
  chordlight_dft_magnitudes(dft, result->magnitudes);
  chordlight_dft_phases(dft, result->phases);
}

static Result transform_on(const Kernels* const kernels, const ChordlightDftOptions options,
                           const Music* const music, const size_t block)
{
  ChordlightDft* dft = NULL;
  ck_assert_int_eq(dft_new(&options, kernels, &dft), CHORDLIGHT_OK);
  Result result = {0};
  feed_all(dft, music, block, &result);
  chordlight_dft_free(dft);
  return result;
}

static Result transform(const ChordlightDftOptions options, const Music* const music)
{
  return transform_on(cpu_kernels(0), options, music, SIZE_MAX);
}

static Music* cosine(const double rate_hz, const double seconds, const double hz)
{
  Music* const music = music_new(rate_hz, seconds);
  for (size_t i = 0; i < music->length; ++i) {
    music->samples[i] = (float)cos(2 * M_PI * hz * (double)i / rate_hz);
  }
  return music;
}

static double bin_hz(const ChordlightDftOptions* const o, const size_t bin)
{
  return music_hz(o->lowest_note + 12.0 * (double)bin / o->bins_per_octave) * o->tuning_hz / 440;
}

// The definition of a bin, at the full rate, over the samples before `end`.
static double complex correlate(const ChordlightDftOptions* const o, const Music* const music,
                                const size_t end, const size_t bin)
{
  const double hz = bin_hz(o, bin);
  const double seconds =
      o->window_cycles > 0 ? fmin(o->window_seconds, o->window_cycles / hz) : o->window_seconds;
  const bool sliding = o->window == CHORDLIGHT_WINDOW_SLIDING;
  const double radius = sliding ? 1 : exp(-1 / (seconds * o->rate_hz));
  const double complex pole = radius * cexp(2 * M_PI * I * hz / o->rate_hz);
  const size_t count = sliding ? (size_t)lrint(seconds * o->rate_hz) : end;
  double complex sum = 0;
  for (size_t i = end - count; i < end; ++i) {
    sum = pole * sum + music->samples[i];
  }
  return 2 * sum * (sliding ? 1.0 / (double)count : 1 - radius);
}

static double complex value(const Result* const result, const size_t bin)
{
  return result->magnitudes[bin] * cexp(I * result->phases[bin]);
}

START_TEST(without_decimation_every_path_gives_the_direct_correlation)
{
  ChordlightDftOptions options = chordlight_dft_defaults(16000);
  options.slowest_rate_hz = 16000;
  options.window = _i % 2 ? CHORDLIGHT_WINDOW_SLIDING : CHORDLIGHT_WINDOW_LEAKY;
  options.window_cycles = _i % 2 ? 0 : options.window_cycles;
  options.hop = _i / 2 ? 1 : 173;
  Music* const music = music_new(16000, 0.2);
  music_add_noise(music, 0, 1, 0, 1);

  for (unsigned rank = 0; cpu_kernels(rank); ++rank) {
    const Result result = transform_on(cpu_kernels(rank), options, music, 100);
    for (size_t bin = 0; bin < result.bin_count; ++bin) {
      const double complex expected = correlate(&options, music, result.heard, bin);
      ck_assert_double_lt(cabs(value(&result, bin) - expected), 1e-5);
    }
  }
  music_free(music);
}

// Returns the magnitudes' largest distance from the definition, for a chord of amplitude 0.2 a
// note.
static double worst_error(const ChordlightDftOptions options)
{
  Music* const music = music_new(options.rate_hz, 0.4);
  for (int pitch = 40; pitch < 100; pitch += 19) {
    music_add_tone(music, 0, 1, pitch + 0.2);
  }
  const Result result = transform(options, music);
  double worst = 0;
  for (int pitch = 40; pitch < 100; pitch += 19) {
    const size_t bin =
        (size_t)lrint(((double)pitch - options.lowest_note) * options.bins_per_octave / 12);
    worst = fmax(
        worst, fabs(result.magnitudes[bin] - cabs(correlate(&options, music, result.heard, bin))));
  }
  music_free(music);
  return worst;
}

// A delay of the filters moves the beating with other notes' skirts, which is a few percent.
START_TEST(a_chord_matches_the_direct_correlation_at_every_rate)
{
  ck_assert_double_lt(worst_error(chordlight_dft_defaults(rates[_i])), 0.02);
}

START_TEST(other_layouts_match_the_direct_correlation)
{
  ChordlightDftOptions options = chordlight_dft_defaults(44100);
  options.bins_per_octave = (uint32_t[]){12, 36, 60}[_i];
  options.octave_count = 6;
  options.lowest_note = 33;
  options.tuning_hz = 443;
  options.window_seconds = 0.04F;
  options.window_cycles = 0;
  options.slowest_rate_hz = 0;
  ck_assert_double_lt(worst_error(options), 0.02);
}

START_TEST(a_cosine_gives_its_amplitude_and_phase_with_every_option)
{
  ChordlightDftOptions options = chordlight_dft_defaults(48000);
  options.window = _i & 1 ? CHORDLIGHT_WINDOW_SLIDING : CHORDLIGHT_WINDOW_LEAKY;
  options.decimation = _i & 2 ? CHORDLIGHT_DECIMATE_PAIRS : CHORDLIGHT_DECIMATE_HALFBAND;
  options.staggered = _i & 4;
  options.hop = _i & 8 ? 1 : 37;
  options.window_seconds = 0.05F;
  options.window_cycles = 30;

  for (size_t bin = 53; bin < 168; bin += 37) {
    const double hz = bin_hz(&options, bin);
    Music* const music = cosine(48000, 0.35, hz);
    const Result result = transform(options, music);

    // Each adding of pairs has a gain of cos(pi f / rate).
    double amplitude = 1;
    const double top_hz = bin_hz(&options, bin / 24 * 24 + 23);
    for (int half = 24000; _i & 2 && half >= fmax(1300, top_hz / 0.375); half /= 2) {
      amplitude *= cos(M_PI * hz / (2 * half));
    }
    const double complex expected =
        amplitude * cexp(2 * M_PI * I * hz * (double)(result.heard - 1) / 48000);
    ck_assert_double_lt(cabs(value(&result, bin) - expected),
                        0.025); // The mirror frequency's skirt.
    music_free(music);
  }
}

// Returns the most that any sound leaves in a bin by folding about one of the halved rates.
static double worst_alias(const ChordlightDftOptions options)
{
  ChordlightDft* dft = NULL;
  ck_assert_int_eq(chordlight_dft_new(&options, &dft), CHORDLIGHT_OK);
  double worst = 0;
  for (size_t bin = 23; bin < chordlight_dft_bin_count(dft); bin += 12) {
    for (unsigned stage = 1; stage <= dft->octaves[bin / 24].stage; ++stage) {
      const double hz = ldexp(options.rate_hz, -(int)stage) - bin_hz(&options, bin);
      Music* const music = cosine(options.rate_hz, 0.22, hz);
      Result result = {0};
      chordlight_dft_reset(dft);
      feed_all(dft, music, SIZE_MAX, &result);
      worst = fmax(worst, result.magnitudes[bin]);
      music_free(music);
    }
  }
  chordlight_dft_free(dft);
  return worst;
}

START_TEST(aliases_are_60_db_down)
{
  ck_assert_double_lt(worst_alias(chordlight_dft_defaults(rates[_i])), 1e-3);
}

START_TEST(adding_pairs_lets_aliases_in)
{
  ChordlightDftOptions options = chordlight_dft_defaults(48000);
  options.decimation = CHORDLIGHT_DECIMATE_PAIRS;
  ck_assert_double_gt(worst_alias(options), 0.3);
}

START_TEST(paths_hops_and_blocks_all_give_the_same_bins)
{
  Music* const music = music_song(48000, 0.8, 5, 0);
  music_add_noise(music, 0, 0.1, 0, 2);
  ChordlightDftOptions options = chordlight_dft_defaults(48000);
  unsigned plain = 0;
  while (cpu_kernels(plain + 1)) {
    ++plain;
  }
  const Result expected = transform_on(cpu_kernels(plain), options, music, SIZE_MAX);

  options.hop = (uint32_t[]){1, 5, 75, 800, 38400}[_i];
  for (unsigned rank = 0; rank <= plain; ++rank) {
    const Result result = transform_on(cpu_kernels(rank), options, music, 1 + 333 * rank);
    ck_assert_uint_eq(result.heard, expected.heard);
    for (size_t bin = 0; bin < result.bin_count; ++bin) {
      ck_assert_double_lt(cabs(value(&result, bin) - value(&expected, bin)), 2e-6);
    }
  }
  music_free(music);
}

START_TEST(staggering_visits_at_most_one_halved_rate_a_hop)
{
  ChordlightDftOptions options = chordlight_dft_defaults(48000);
  options.hop = 1;
  options.staggered = true;
  ChordlightDft* dft = NULL;
  ck_assert_int_eq(chordlight_dft_new(&options, &dft), CHORDLIGHT_OK);
  dft->hop_count = UINT32_MAX - 511; // So that it wraps on the way.

  unsigned visits[DFT_MOST_STAGES] = {0};
  for (int hop = 0; hop < 1024; ++hop) {
    const ChordlightDft before = *dft;
    bool hop_ended = false;
    ck_assert_uint_eq(chordlight_dft_feed(dft, (float[]){1, 1}, 2, &hop_ended), 1);
    ck_assert(hop_ended);
    unsigned visited = 0;
    for (unsigned s = 1; s < dft->stage_count; ++s) {
      const bool moved = dft->stages[s].start != before.stages[s].start;
      visited += moved;
      visits[s] += moved;
    }
    ck_assert_uint_le(visited, 1);
  }
  for (unsigned s = 1; s < dft->stage_count; ++s) {
    ck_assert_uint_ge(visits[s] + 1, 1024U >> s);
  }
  chordlight_dft_free(dft);
}

START_TEST(a_sliding_window_forgets_completely)
{
  ChordlightDftOptions options = chordlight_dft_defaults(48000);
  options.window = CHORDLIGHT_WINDOW_SLIDING;
  Music* const music = music_new(48000, 1);
  music_add_tone(music, 0, 0.9, 69);
  const Result result = transform(options, music);
  for (size_t bin = 0; bin < result.bin_count; ++bin) {
    ck_assert_float_eq(result.magnitudes[bin], 0);
  }
  music_free(music);
}

START_TEST(approximate_magnitudes_are_within_four_percent)
{
  Music* const music = music_new(48000, 0.1);
  music_add_noise(music, 0, 1, 0, 3);
  ChordlightDftOptions options = chordlight_dft_defaults(48000);
  const Result exact = transform(options, music);
  options.approximate = true;
  const Result rough = transform(options, music);
  float worst = 0;
  for (size_t bin = 0; bin < exact.bin_count; ++bin) {
    worst = fmaxf(worst, fabsf(rough.magnitudes[bin] / exact.magnitudes[bin] - 1));
  }
  ck_assert_float_eq_tol(worst, 0.035, 0.005);
  music_free(music);
}

START_TEST(retuning_moves_the_bins)
{
  const ChordlightDftOptions options = chordlight_dft_defaults(48000);
  ChordlightDft* dft = NULL;
  ck_assert_int_eq(chordlight_dft_new(&options, &dft), CHORDLIGHT_OK);
  chordlight_dft_tune(dft, 432);
  ck_assert_double_eq_tol(chordlight_dft_bin_hz(dft, 90), 432, 1e-9);
  Music* const music = cosine(48000, 0.3, 432);
  Result result = {0};
  feed_all(dft, music, SIZE_MAX, &result);
  ck_assert_float_eq_tol(result.magnitudes[90], 1, 0.02);
  music_free(music);
  chordlight_dft_free(dft);
}

START_TEST(peaks_give_a_bell_curves_place_height_and_spread)
{
  float spectrum[40];
  for (int i = 0; i < 40; ++i) {
    spectrum[i] = (float)(0.7 * exp(-pow((i - 10.3) / 1.5, 2) / 2) +
                          0.2 * exp(-pow((i - 29.6) / 0.8, 2) / 2));
  }
  ChordlightPeak peaks[3];
  ck_assert_uint_eq(chordlight_find_peaks(spectrum, 40, peaks, 1), 1);
  ck_assert_uint_eq(chordlight_find_peaks(spectrum, 40, peaks, 3), 2);
  const ChordlightPeak expected[] = {{10.3F, 0.7F, 1.5F}, {29.6F, 0.2F, 0.8F}};
  for (int i = 0; i < 2; ++i) {
    ck_assert_float_eq_tol(peaks[i].bin, expected[i].bin, 1e-3);
    ck_assert_float_eq_tol(peaks[i].magnitude, expected[i].magnitude, 1e-3);
    ck_assert_float_eq_tol(peaks[i].spread, expected[i].spread, 1e-3);
  }
}

START_TEST(bad_options_are_refused)
{
  ChordlightDftOptions bad[10];
  for (int i = 0; i < 10; ++i) {
    bad[i] = chordlight_dft_defaults(48000);
  }
  bad[0] = chordlight_dft_defaults(7999);
  bad[1] = chordlight_dft_defaults(NAN);
  bad[2].lowest_note = 70;
  bad[3].bins_per_octave = 0;
  bad[4].hop = 0;
  bad[5].window_seconds = NAN;
  bad[6].lowest_note = INFINITY;
  bad[7].tuning_hz = 0;
  bad[8].window = (ChordlightWindow)7;
  bad[9].reserved[3] = 1;
  for (int i = 0; i < 10; ++i) {
    ChordlightDft* dft = NULL;
    ck_assert_int_eq(chordlight_dft_new(&bad[i], &dft),
                     i < 2 ? CHORDLIGHT_BAD_RATE : CHORDLIGHT_BAD_OPTION);
    ck_assert_ptr_null(dft);
  }
}

void add_tests(TCase* const tests)
{
  const int rate_count = sizeof rates / sizeof *rates;
  tcase_add_loop_test(tests, without_decimation_every_path_gives_the_direct_correlation, 0, 4);
  tcase_add_loop_test(tests, a_chord_matches_the_direct_correlation_at_every_rate, 0, rate_count);
  tcase_add_loop_test(tests, other_layouts_match_the_direct_correlation, 0, 3);
  tcase_add_loop_test(tests, a_cosine_gives_its_amplitude_and_phase_with_every_option, 0, 16);
  tcase_add_loop_test(tests, aliases_are_60_db_down, 0, rate_count);
  tcase_add_test(tests, adding_pairs_lets_aliases_in);
  tcase_add_loop_test(tests, paths_hops_and_blocks_all_give_the_same_bins, 0, 5);
  tcase_add_test(tests, staggering_visits_at_most_one_halved_rate_a_hop);
  tcase_add_test(tests, a_sliding_window_forgets_completely);
  tcase_add_test(tests, approximate_magnitudes_are_within_four_percent);
  tcase_add_test(tests, retuning_moves_the_bins);
  tcase_add_test(tests, peaks_give_a_bell_curves_place_height_and_spread);
  tcase_add_test(tests, bad_options_are_refused);
}
