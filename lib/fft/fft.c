// SPDX-License-Identifier: ISC

#include "lib/fft/fft.h"

#include "lib/simd/cpu.h"

#include <math.h>
#include <stdbool.h>
#include <stdlib.h>

// Gives the powers of exp(i pi b / half) in turn, starting from 1.
typedef struct {
  const float *cosines, *sines;
  double x, y;
  double alpha, beta; ///< The step less 1, which keeps its digits where the step is nearly 1.
} Powers;

static Powers start_powers(const FftPass* const pass, const int b, const size_t half)
{
  if (pass && pass->cosines) {
    return (Powers){.cosines = pass->cosines + half, .sines = pass->sines + half};
  }
  const double angle = M_PI * (double)(b % (long)(2 * half)) / (double)half;
  const double half_sine = sin(angle / 2);
  // The paper's step Q1 lacks this minus sign, without which the powers spiral outward.
  return (Powers){.x = 1, .alpha = -2 * half_sine * half_sine, .beta = sin(angle)};
}

static Complex next_power(Powers* const powers)
{
  if (powers->cosines) {
    return (Complex){*powers->cosines++, *powers->sines++};
  }
  const double x = powers->x;
  const double y = powers->y;
  powers->x += powers->alpha * x - powers->beta * y;
  powers->y += powers->beta * x + powers->alpha * y;
  return (Complex){(float)x, (float)y};
}

// Turns (a, b) into (a + w b, a - w b), where w is the root, or its conjugate for a sign of -1.
static void butterfly(Complex* const a, Complex* const b, const Complex root, const float sign)
{
  const Complex turned = {b->re * root.re - b->im * sign * root.im,
                          b->im * root.re + b->re * sign * root.im};
  *b = (Complex){a->re - turned.re, a->im - turned.im};
  *a = (Complex){a->re + turned.re, a->im + turned.im};
}

static void swap(Complex* const data, const size_t i, const size_t j)
{
  const Complex first = data[i];
  data[i] = data[j];
  data[j] = first;
}

// Knuth's algorithm R: each even k of the lower half and its reverse j settle four places.
static void reverse_bits(Complex* const data, const size_t count)
{
  const size_t half = count / 2;
  for (size_t k = 0, j = 0; k < half; k += 2, j = next_reversed(j, half)) {
    swap(data, j + 1, k + half);
    if (j > k) {
      swap(data, j, k);
      swap(data, j + 1 + half, k + 1 + half);
    }
  }
}

static void transform_plainly(const FftPass* const pass, const int b)
{
  Complex* const data = pass->data;
  reverse_bits(data, pass->count);
  for (size_t half = 1; half < pass->count; half *= 2) {
    Powers powers = start_powers(pass, b, half);
    for (size_t j = 0; j < half; ++j) {
      const Complex root = next_power(&powers);
      for (size_t k = j; k < pass->count; k += 2 * half) {
        butterfly(&data[k], &data[k + half], root, pass->sign);
      }
    }
  }
  for (size_t k = 0; k < pass->count; ++k) {
    data[k] = (Complex){data[k].re * pass->scale, data[k].im * pass->scale};
  }
}

// The spectra of the even and the odd samples lie tangled in points j and count - j. One butterfly
// of the two gives twice the real spectrum, and the same steps with the other sign lead back.
static void untangle_plainly(const FftPass* const pass, const int b)
{
  Powers powers = start_powers(pass, b, pass->count);
  next_power(&powers);
  for (size_t j = 1; j <= pass->count / 2; ++j) {
    const Complex low = pass->data[j];
    const Complex high = pass->data[pass->count - j];
    Complex even = {low.re + high.re, low.im - high.im};
    Complex odd = {pass->sign * (low.im + high.im), pass->sign * (high.re - low.re)};
    butterfly(&even, &odd, next_power(&powers), pass->sign);
    pass->data[pass->count - j] = (Complex){odd.re, -odd.im};
    pass->data[j] = even;
  }
}

static void transform_real_plainly(const FftPass* const pass, const int b)
{
  if (pass->sign > 0) {
    transform_plainly(pass, b);
    untangle_plainly(pass, b);
  } else {
    untangle_plainly(pass, b);
    transform_plainly(pass, b);
  }
}

// The first point is its own partner, and holds both y[0] and y[N/2].
static void untangle_first(Complex* const first, const float gain)
{
  *first = (Complex){gain * (first->re + first->im), gain * (first->re - first->im)};
}

static FftPass whole_pass(const ChordlightFft* const fft, float* const data,
                          const ChordlightFftDirection direction)
{
  FftPass pass = fft->passes[direction == CHORDLIGHT_FFT_INVERSE];
  pass.data = (Complex*)data;
  return pass;
}

void chordlight_fft_complex(const ChordlightFft* const fft, float* const data,
                            const ChordlightFftDirection direction)
{
  const FftPass pass = whole_pass(fft, data, direction);
  if (!pass.cosines || !fft->kernels->fft_complex(&pass)) {
    transform_plainly(&pass, fft->b);
  }
}

void chordlight_fft_real(const ChordlightFft* const fft, float* const data,
                         const ChordlightFftDirection direction)
{
  FftPass pass = whole_pass(fft, data, direction);
  pass.count /= 2;
  if (pass.sign > 0) {
    pass.scale /= 2;
  } else {
    untangle_first(pass.data, 1);
  }
  if (!pass.cosines || !fft->kernels->fft_real(&pass)) {
    transform_real_plainly(&pass, fft->b);
  }
  if (pass.sign > 0) {
    untangle_first(pass.data, 2);
  }
}

static void fill_table(float* const cosines, float* const sines, const size_t size, const int b)
{
  for (size_t half = 1; half < size; half *= 2) {
    Powers powers = start_powers(NULL, b, half);
    for (size_t j = 0; j < half; ++j) {
      const Complex root = next_power(&powers);
      cosines[half + j] = root.re;
      sines[half + j] = root.im;
    }
  }
}

static ChordlightFft* make(const size_t size, const ChordlightFftOptions options)
{
  const size_t table_size = options.roots == CHORDLIGHT_FFT_TABLE ? 2 * size : 0;
  ChordlightFft* const fft = aligned_zeros(sizeof *fft + table_size * sizeof(float));
  if (!fft) {
    return NULL;
  }
  float* const cosines = table_size ? fft->table : NULL;
  float* const sines = table_size ? fft->table + size : NULL;
  if (table_size) {
    fill_table(cosines, sines, size, options.b);
  }
  const float forward_scale = (float)pow((double)size, (options.a - 1) / 2.0);
  const float inverse_scale = (float)pow((double)size, -(options.a + 1) / 2.0);
  fft->kernels = cpu_kernels(0);
  fft->b = options.b;
  fft->passes[CHORDLIGHT_FFT_FORWARD] = (FftPass){NULL, size, cosines, sines, 1, forward_scale};
  fft->passes[CHORDLIGHT_FFT_INVERSE] = (FftPass){NULL, size, cosines, sines, -1, inverse_scale};
  return fft;
}

ChordlightStatus chordlight_fft_new(const size_t size, const ChordlightFftOptions* const options,
                                    ChordlightFft** const fft)
{
  *fft = NULL;
  const ChordlightFftOptions chosen = options ? *options : (ChordlightFftOptions){.a = 1, .b = -1};
  if (size < 2 || size > CHORDLIGHT_FFT_MAX_SIZE || (size & (size - 1))) {
    return CHORDLIGHT_BAD_SIZE;
  }
  if (chosen.a < -1 || chosen.a > 1 || chosen.b % 2 == 0 ||
      (unsigned)chosen.roots > CHORDLIGHT_FFT_RECURRENCE) {
    return CHORDLIGHT_BAD_OPTION;
  }
  *fft = make(size, chosen);
  return *fft ? CHORDLIGHT_OK : CHORDLIGHT_NO_MEMORY;
}

void chordlight_fft_free(ChordlightFft* const fft)
{
  free(fft);
}
