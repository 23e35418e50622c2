// SPDX-License-Identifier: ISC

// Times the real FFT beside our complex one and FFTW's real one, and prints rows of a table.
// With --sizes, prints every time instead, for each vector path.

#include "lib/fft/fft.h"
#include "bench/timer.h"
#include "lib/simd/cpu.h"

#include <fftw3.h>

#include <math.h>
#include <stdio.h>

enum {
  SMALLEST = 1024,
  LARGEST = 65536,
  ROUNDS = 101,
  POINTS_PER_ROUND = 1 << 17
};

typedef enum {
  REAL,
  COMPLEX,
  RECURRENCE,
  FFTW,
  WORK_COUNT
} Work;

typedef struct {
  size_t size;
  ChordlightFft* table;
  ChordlightFft* recurrence;
  fftwf_plan plan;
  float* data;
  float* spectrum; ///< FFTW's output.
} Bench;

static void run_once(const Bench* const bench, const Work work)
{
  if (work == FFTW) {
    fftwf_execute(bench->plan);
  } else if (work == COMPLEX) {
    chordlight_fft_complex(bench->table, bench->data, CHORDLIGHT_FFT_FORWARD);
  } else {
    const ChordlightFft* const fft = work == REAL ? bench->table : bench->recurrence;
    chordlight_fft_real(fft, bench->data, CHORDLIGHT_FFT_FORWARD);
  }
}

static double time_round(const Bench* const bench, const Work work)
{
  const size_t repeats = work == RECURRENCE ? 1 : POINTS_PER_ROUND / bench->size;
  for (size_t i = 0; i < 2 * bench->size; ++i) {
    bench->data[i] = (float)(i * i % 251) - 125;
  }
  run_once(bench, work);
  const double start = cpu_seconds();
  for (size_t i = 0; i < repeats; ++i) {
    run_once(bench, work);
  }
  return (cpu_seconds() - start) / (double)repeats;
}

static int compare_times(const void* const a, const void* const b)
{
  return (*(const double*)a > *(const double*)b) - (*(const double*)a < *(const double*)b);
}

// The works take turns, and each gives its median, so that a busy machine treats them alike.
static void time_works(const Bench* const bench, double* const seconds)
{
  double times[WORK_COUNT][ROUNDS];
  for (int round = 0; round < ROUNDS; ++round) {
    for (Work work = 0; work < WORK_COUNT; ++work) {
      times[work][round] = time_round(bench, work);
    }
  }
  for (Work work = 0; work < WORK_COUNT; ++work) {
    qsort(times[work], ROUNDS, sizeof(double), compare_times);
    seconds[work] = times[work][ROUNDS / 2];
  }
}

static void measure(const size_t size, const Kernels* const kernels, double* const seconds)
{
  // With a = 0, a round of transforms of the same data neither overflows nor reaches denormals.
  const ChordlightFftOptions table = {0, -1, CHORDLIGHT_FFT_TABLE};
  const ChordlightFftOptions recurrence = {0, -1, CHORDLIGHT_FFT_RECURRENCE};
  const size_t bytes = 2 * size * sizeof(float);
  Bench bench = {.size = size, .data = aligned_zeros(bytes), .spectrum = aligned_zeros(bytes)};
  if (!bench.data || !bench.spectrum || chordlight_fft_new(size, &table, &bench.table) ||
      chordlight_fft_new(size, &recurrence, &bench.recurrence)) {
    abort();
  }
  bench.table->kernels = kernels;
  bench.plan =
      fftwf_plan_dft_r2c_1d((int)size, bench.data, (fftwf_complex*)bench.spectrum, FFTW_MEASURE);
  time_works(&bench, seconds);
  fftwf_destroy_plan(bench.plan);
  chordlight_fft_free(bench.table);
  chordlight_fft_free(bench.recurrence);
  free(bench.data);
  free(bench.spectrum);
}

static void print_sizes(void)
{
  puts("| path | points | real, µs | complex, µs | real by recurrence, µs | FFTW's real, µs |");
  puts("|---|---|---|---|---|---|");
  for (unsigned rank = 0; cpu_kernels(rank); ++rank) {
    for (size_t size = SMALLEST; size <= LARGEST; size *= 2) {
      double seconds[WORK_COUNT];
      measure(size, cpu_kernels(rank), seconds);
      printf("| %s | %zu |", cpu_kernels(rank)->path_name, size);
      for (Work work = 0; work < WORK_COUNT; ++work) {
        printf(" %.2f |", seconds[work] * 1e6);
      }
      putchar('\n');
    }
  }
}

static void print_ratios(void)
{
  double least_gain = INFINITY;
  double most_gain = 0;
  double least_cost = INFINITY;
  double most_cost = 0;
  for (size_t size = SMALLEST; size <= LARGEST; size *= 2) {
    double seconds[WORK_COUNT];
    measure(size, cpu_kernels(0), seconds);
    least_gain = fmin(least_gain, seconds[COMPLEX] / seconds[REAL]);
    most_gain = fmax(most_gain, seconds[COMPLEX] / seconds[REAL]);
    least_cost = fmin(least_cost, seconds[REAL] / seconds[FFTW]);
    most_cost = fmax(most_cost, seconds[REAL] / seconds[FFTW]);
  }
  const char* const work = "real FFT, 1,024 to 65,536 points";
  printf("| %s | our complex FFT | %.2f to %.2f× as fast |\n", work, least_gain, most_gain);
  printf("| %s | FFTW's real FFT | %.2f to %.2f× the time |\n", work, least_cost, most_cost);
}

int main(const int argc, char** const argv)
{
  if (argc == 1) {
    print_ratios();
  } else if (argc == 2 && !strcmp(argv[1], "--sizes")) {
    print_sizes();
  } else {
    fprintf(stderr, "usage: %s [--sizes]\n", argv[0]);
    return EXIT_FAILURE;
  }
  fftwf_cleanup();
  return EXIT_SUCCESS;
}
