// SPDX-License-Identifier: ISC

// Expected spectra come from FFTW in double precision, or without FFTW from the defining sum.

#include "lib/fft/fft.h"
#include "lib/simd/cpu.h"
#include "tests/support/suite.h"

#include <chordlight/dft.h>

#include <complex.h>
#include <math.h>

#ifdef HAVE_FFTW
#include <fftw3.h>
enum {
  MOST_BITS = 20
};
#else
enum {
  MOST_BITS = 14
};
#endif

// The defining sum is slow, and 512 points already reach every part of the widest kernel.
enum {
  MOST_SUMMED_BITS = 9
};

// The error of a transform in single precision, as a share of the signal's RMS.
static const double tolerance = 5e-7;

// One transform under test, and what it should give.
typedef struct {
  size_t size;
  bool is_real;
  size_t float_count;
  float* samples;
  float* expected;
} Case;

static float* new_floats(const size_t count)
{
  float* const floats = calloc(count, sizeof(float));
  if (!floats) {
    abort();
  }
  return floats;
}

static Case new_case(const int bits, const bool is_real)
{
  const size_t size = (size_t)1 << bits;
  const size_t count = is_real ? size : 2 * size;
  const Case made = {size, is_real, count, new_floats(count), new_floats(count)};
  unsigned short seed[3] = {1, 2, (unsigned short)bits};
  for (size_t i = 0; i < count; ++i) {
    made.samples[i] = (float)(2 * erand48(seed) - 1);
  }
  return made;
}

static void free_case(const Case* const test)
{
  free(test->samples);
  free(test->expected);
}

static double complex sample_at(const Case* const test, const size_t k)
{
  return test->is_real ? test->samples[k] : test->samples[2 * k] + I * test->samples[2 * k + 1];
}

static void expect(const Case* const test, const size_t j, const double complex y)
{
  if (test->is_real && 2 * j == test->size) {
    test->expected[1] = (float)creal(y);
  } else if (2 * j < test->float_count) {
    test->expected[2 * j] = (float)creal(y);
    test->expected[2 * j + 1] = (float)cimag(y);
  }
}

static void expect_the_sum(const Case* const test, const int a, const int b)
{
  const double size = (double)test->size;
  for (size_t j = 0; j < test->size; ++j) {
    const double complex step = cexp(2 * M_PI * I * b * (double)j / size);
    double complex sum = 0;
    for (size_t k = test->size; k-- > 0;) {
      sum = sum * step + sample_at(test, k);
    }
    expect(test, j, sum * pow(size, (a - 1) / 2.0));
  }
}

static double energy(const float* const values, const size_t count)
{
  double sum = 0;
  for (size_t i = 0; i < count; ++i) {
    sum += (double)values[i] * values[i];
  }
  return sum;
}

static double relative_error(const float* const values, const float* const expected,
                             const size_t count)
{
  double sum = 0;
  for (size_t i = 0; i < count; ++i) {
    const double difference = (double)values[i] - expected[i];
    sum += difference * difference;
  }
  return sqrt(sum / energy(expected, count));
}

static ChordlightFft* new_fft(const size_t size, const ChordlightFftOptions* const options)
{
  ChordlightFft* fft = NULL;
  ck_assert_int_eq(chordlight_fft_new(size, options, &fft), CHORDLIGHT_OK);
  return fft;
}

static void run(const ChordlightFft* const fft, const Case* const test, float* const data,
                const ChordlightFftDirection direction)
{
  (test->is_real ? chordlight_fft_real : chordlight_fft_complex)(fft, data, direction);
}

static void check_both_ways(const ChordlightFft* const fft, const Case* const test)
{
  float* const memory = new_floats(test->float_count + 1);
  float* const unaligned = memcpy(memory + 1, test->samples, test->float_count * sizeof(float));
  run(fft, test, unaligned, CHORDLIGHT_FFT_FORWARD);
  const double forward = relative_error(unaligned, test->expected, test->float_count);
  run(fft, test, unaligned, CHORDLIGHT_FFT_INVERSE);
  const double back = relative_error(unaligned, test->samples, test->float_count);
  ck_assert_msg(forward < tolerance && back < tolerance, "%s, %zu %s points: %g forward, %g back",
                fft->kernels->path_name, test->size, test->is_real ? "real" : "complex", forward,
                back);
  free(memory);
}

static void check_every_method(const Case* const test, const int a, const int b)
{
  ChordlightFft* const tabled =
      new_fft(test->size, &(ChordlightFftOptions){a, b, CHORDLIGHT_FFT_TABLE});
  for (unsigned rank = 0; (tabled->kernels = cpu_kernels(rank)); ++rank) {
    check_both_ways(tabled, test);
  }
  chordlight_fft_free(tabled);

  ChordlightFft* const recurring =
      new_fft(test->size, &(ChordlightFftOptions){a, b, CHORDLIGHT_FFT_RECURRENCE});
  check_both_ways(recurring, test);
  chordlight_fft_free(recurring);
}

#ifdef HAVE_FFTW
START_TEST(every_size_matches_fftw_and_comes_back)
{
  for (int bits = 1; bits <= MOST_BITS; ++bits) {
    const Case test = new_case(bits, _i);
    fftw_complex* const points = fftw_alloc_complex(test.size);
    fftw_plan plan = fftw_plan_dft_1d((int)test.size, points, points, FFTW_FORWARD, FFTW_ESTIMATE);
    for (size_t k = 0; k < test.size; ++k) {
      points[k] = sample_at(&test, k);
    }
    fftw_execute(plan);
    for (size_t j = 0; j < test.size; ++j) {
      expect(&test, j, points[j]);
    }
    check_every_method(&test, 1, -1);
    fftw_destroy_plan(plan);
    fftw_free(points);
    free_case(&test);
  }
  fftw_cleanup();
}
END_TEST
#endif

START_TEST(every_convention_matches_the_defining_sum_and_comes_back)
{
  static const int conventions[][2] = {{1, -1}, {0, 1}, {-1, 1}, {1, 1}, {0, 3}, {-1, -1027}};
  for (size_t i = 0; i < sizeof conventions / sizeof *conventions; ++i) {
    for (int bits = 1; bits <= MOST_SUMMED_BITS; ++bits) {
      const Case test = new_case(bits, _i);
      expect_the_sum(&test, conventions[i][0], conventions[i][1]);
      check_every_method(&test, conventions[i][0], conventions[i][1]);
      free_case(&test);
    }
  }
}
END_TEST

START_TEST(energy_is_kept_as_parseval_says)
{
  for (int bits = 1; bits <= MOST_BITS; ++bits) {
    const Case test = new_case(bits, _i);
    ChordlightFft* const fft = new_fft(test.size, &(ChordlightFftOptions){.a = 0, .b = 1});
    const double before = energy(test.samples, test.float_count);
    run(fft, &test, test.samples, CHORDLIGHT_FFT_FORWARD);
    const double stored = energy(test.samples, test.float_count);
    const double mirrored = test.is_real ? stored - energy(test.samples, 2) : 0;
    ck_assert_double_eq_tol((stored + mirrored) / before, 1, 2 * tolerance);
    chordlight_fft_free(fft);
    free_case(&test);
  }
}
END_TEST

START_TEST(the_default_convention_is_that_of_signal_processing)
{
  const Case test = new_case(4, false);
  ChordlightFft* const fft = new_fft(test.size, NULL);
  expect_the_sum(&test, 1, -1);
  check_both_ways(fft, &test);
  chordlight_fft_free(fft);
  free_case(&test);
}
END_TEST

START_TEST(other_sizes_are_refused)
{
  static const size_t sizes[] = {0, 1, 3, 12, 1023, 44100, 2UL * CHORDLIGHT_FFT_MAX_SIZE, SIZE_MAX};
  ChordlightFft stale;
  for (size_t i = 0; i < sizeof sizes / sizeof *sizes; ++i) {
    ChordlightFft* fft = &stale;
    ck_assert_int_eq(chordlight_fft_new(sizes[i], NULL, &fft), CHORDLIGHT_BAD_SIZE);
    ck_assert_ptr_null(fft);
  }
}
END_TEST

START_TEST(conventions_that_cannot_be_inverted_are_refused)
{
  static const ChordlightFftOptions bad[] = {
      {1, 0, 0}, {1, -2, 0}, {2, 1, 0}, {-2, 1, 0}, {1, 1, 2}};
  for (size_t i = 0; i < sizeof bad / sizeof *bad; ++i) {
    ChordlightFft* fft = NULL;
    ck_assert_int_eq(chordlight_fft_new(8, &bad[i], &fft), CHORDLIGHT_BAD_OPTION);
  }
}
END_TEST

static void feed(ChordlightDft* const dft, const float* const samples, const size_t count)
{
  bool hop_ended = false;
  for (size_t done = 0; done < count;) {
    done += chordlight_dft_feed(dft, samples + done, count - done, &hop_ended);
  }
  ck_assert(hop_ended);
}

static const double cross_check_pitches[] = {40.1, 54.8, 64, 73.55, 87.03, 104.5};

// A leaky sum is the Fourier transform of the past under a falling exponential. The octave filters
// delay a sine, which turns the skirt of its negative frequency: at most 1% of it, either way.
START_TEST(the_octave_dft_agrees_with_the_fft)
{
  enum {
    RATE_HZ = 16000,
    LENGTH = 1 << 14,
    SIZE = 1 << 17,
    BIN_COUNT = 7 * 24
  };
  float* const samples = new_floats(LENGTH);
  const double step = 2 * M_PI * 440 * exp2((cross_check_pitches[_i] - 69) / 12) / RATE_HZ;
  for (int i = 0; i < LENGTH; ++i) {
    samples[i] = (float)sin(step * i);
  }

  ChordlightDftOptions options = chordlight_dft_defaults(RATE_HZ);
  options.hop = 128;
  options.window_seconds = 0.1F;
  options.window_cycles = 0;
  ChordlightDft* dft = NULL;
  ck_assert_int_eq(chordlight_dft_new(&options, &dft), CHORDLIGHT_OK);
  ck_assert_uint_eq(chordlight_dft_bin_count(dft), BIN_COUNT);
  float magnitudes[BIN_COUNT];
  feed(dft, samples, LENGTH);
  chordlight_dft_magnitudes(dft, magnitudes);

  float* const spectrum = new_floats(SIZE);
  const float window = options.window_seconds * RATE_HZ;
  for (int age = 0; age < LENGTH; ++age) {
    spectrum[age] = samples[LENGTH - 1 - age] * expf(-(float)age / window) * 2 / window;
  }
  ChordlightFft* const fft = new_fft(SIZE, NULL);
  chordlight_fft_real(fft, spectrum, CHORDLIGHT_FFT_FORWARD);

  for (int bin = 0; bin < BIN_COUNT; ++bin) {
    const float* const y = spectrum + 2 * lround(chordlight_dft_bin_hz(dft, bin) * SIZE / RATE_HZ);
    ck_assert_float_eq_tol(magnitudes[bin], hypotf(y[0], y[1]), 0.03F);
  }
  chordlight_fft_free(fft);
  chordlight_dft_free(dft);
  free(spectrum);
  free(samples);
}
END_TEST

void add_tests(TCase* const tests)
{
  // The loops run once for the complex transform and once for the real one.
#ifdef HAVE_FFTW
  tcase_add_loop_test(tests, every_size_matches_fftw_and_comes_back, 0, 2);
#endif
  tcase_add_loop_test(tests, every_convention_matches_the_defining_sum_and_comes_back, 0, 2);
  tcase_add_loop_test(tests, energy_is_kept_as_parseval_says, 0, 2);
  tcase_add_test(tests, the_default_convention_is_that_of_signal_processing);
  tcase_add_test(tests, other_sizes_are_refused);
  tcase_add_test(tests, conventions_that_cannot_be_inverted_are_refused);
  tcase_add_loop_test(tests, the_octave_dft_agrees_with_the_fft, 0,
                      sizeof cross_check_pitches / sizeof *cross_check_pitches);
}
