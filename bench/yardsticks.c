// SPDX-License-Identifier: ISC

// What our speed is measured against. Built for this machine, to give them every advantage.

#include "bench/race.h"

#include <fftw3.h>

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
  FFT_SIZE = 8192,
  FFT_HOP = 512
};

typedef struct {
  _Alignas(64) float windowed[FFT_SIZE];
  float window[FFT_SIZE];
  float magnitudes[FFT_SIZE / 2];
  fftwf_complex bins[FFT_SIZE / 2 + 1];
  fftwf_plan plan;
} Spectrum;

static void run_fftw(const Runner* const runner, const float* const samples, const size_t count)
{
  (void)count;
  Spectrum* const restrict self = runner->state;
  const float* const last_start = runner->music->samples + runner->music->length - FFT_SIZE;
  const float* const restrict from = samples < last_start ? samples : last_start;
  for (size_t i = 0; i < FFT_SIZE; ++i) {
    self->windowed[i] = self->window[i] * from[i];
  }
  fftwf_execute(self->plan);
  for (size_t i = 0; i < FFT_SIZE / 2; ++i) {
    self->magnitudes[i] =
        sqrtf(self->bins[i][0] * self->bins[i][0] + self->bins[i][1] * self->bins[i][1]);
  }
}

static void destroy_fftw(void* const state)
{
  fftwf_destroy_plan(((Spectrum*)state)->plan);
  free(state);
}

Runner fftw_runner(const Music* const music)
{
  Spectrum* const self = aligned_alloc(_Alignof(Spectrum), sizeof *self);
  if (!self) {
    abort();
  }
  self->plan = fftwf_plan_dft_r2c_1d(FFT_SIZE, self->windowed, self->bins, FFTW_MEASURE);
  for (int i = 0; i < FFT_SIZE; ++i) {
    self->window[i] = (float)(0.5 - 0.5 * cos(2 * M_PI * i / FFT_SIZE));
  }
  return (Runner){run_fftw, destroy_fftw, self, music, FFT_HOP, 0};
}

#if defined(__AVX512F__)
enum {
  NATIVE_BYTES = 64
};
#elif defined(__AVX__)
enum {
  NATIVE_BYTES = 32
};
#else
enum {
  NATIVE_BYTES = 16
};
#endif

double peak_multiply_adds(void)
{
  typedef float Native __attribute__((vector_size(NATIVE_BYTES)));
  enum {
    CHAINS = 12,
    TURNS = 200000
  };
  volatile float unknown = 0.5F;
  double best = INFINITY;
  for (int round = 0; round < 20; ++round) {
    Native sums[CHAINS];
    for (int i = 0; i < CHAINS; ++i) {
      sums[i] = unknown - (Native){0};
    }
    const Native factor = unknown - (Native){0};
    const double start = cpu_seconds();
    for (int turn = 0; turn < TURNS; ++turn) {
      _Pragma("GCC unroll 12") for (int i = 0; i < CHAINS; ++i)
      {
        sums[i] = sums[i] * factor + factor;
      }
    }
    for (int i = 0; i < CHAINS; ++i) {
      unknown = sums[i][i % 4] / 2;
    }
    best = fmin(best, cpu_seconds() - start);
  }
  return (double)NATIVE_BYTES / sizeof(float) * CHAINS * TURNS / best;
}
