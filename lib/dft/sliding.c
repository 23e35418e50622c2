// SPDX-License-Identifier: ISC

/*
  The sliding window.

  Adding each new sample to one sum and taking the oldest away would gather rounding errors for
  ever. Instead, `sums` starts afresh once a window, and what it held moves to `leaving`, from which
  the old samples are taken away until nothing is left. No error outlives two windows.

  `leaving` is kept divided by minus the window's turn, so that taking away is the usual adding.
*/

#include "lib/dft/dft.h"
#include "lib/kernel/kernels.h"

#include <string.h>

static void start_afresh(Octave* const octave)
{
  const size_t width = octave->table.width;
  for (size_t lane = 0; lane < width; ++lane) {
    const float re = octave->sums[lane];
    const float im = octave->sums[width + lane];
    const float turn_re = octave->window_turn[lane];
    const float turn_im = octave->window_turn[width + lane];
    octave->leaving[lane] = -(re * turn_re + im * turn_im);
    octave->leaving[width + lane] = re * turn_im - im * turn_re;
  }
  memset(octave->sums, 0, 2 * width * sizeof(float));
  octave->filled = 0;
}

void sliding_accumulate(const Kernels* const kernels, Octave* const octave, const float* samples,
                        size_t count)
{
  while (count) {
    const size_t room = octave->window - octave->filled;
    const size_t taken = count < room ? count : room;
    kernels->accumulate(&octave->table, samples, taken, octave->sums);
    kernels->accumulate(&octave->table, samples - octave->window, taken, octave->leaving);
    samples += taken;
    count -= taken;
    octave->filled += taken;
    if (taken == room) {
      start_afresh(octave);
    }
  }
}

void sliding_sum(const Octave* const octave, const size_t lane, float* const re, float* const im)
{
  const size_t im_lane = octave->table.width + lane;
  const float* const leaving = octave->leaving;
  const float* const turn = octave->window_turn;
  *re = octave->sums[lane] - (leaving[lane] * turn[lane] - leaving[im_lane] * turn[im_lane]);
  *im = octave->sums[im_lane] - (leaving[lane] * turn[im_lane] + leaving[im_lane] * turn[lane]);
}
