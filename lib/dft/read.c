// SPDX-License-Identifier: ISC

// Turns the sums into magnitudes and phases.

#include "lib/dft/dft.h"

#include <math.h>

enum {
  MOST_BINS_PER_OCTAVE = 192
};

typedef struct {
  const float* re;
  const float* im;
  float scratch[2][MOST_BINS_PER_OCTAVE];
} OctaveSums;

static void read_sums(const ChordlightDft* const dft, const Octave* const octave,
                      OctaveSums* const sums)
{
  if (!octave->window) {
    sums->re = octave->sums + DFT_GUARD_BINS;
    sums->im = sums->re + octave->table.width;
    return;
  }
  for (size_t i = 0; i < dft->options.bins_per_octave; ++i) {
    sliding_sum(octave, DFT_GUARD_BINS + i, &sums->scratch[0][i], &sums->scratch[1][i]);
  }
  sums->re = sums->scratch[0];
  sums->im = sums->scratch[1];
}

// The weights that make the largest error over all angles smallest.
static float approximate_magnitude(const float re, const float im)
{
  const float a = fabsf(re);
  const float b = fabsf(im);
  return 0.96043F * (a > b ? a : b) + 0.39782F * (a < b ? a : b);
}

void chordlight_dft_magnitudes(const ChordlightDft* const dft, float* magnitudes)
{
  const size_t bins = dft->options.bins_per_octave;
  const bool pairs = dft->options.decimation == CHORDLIGHT_DECIMATE_PAIRS;
  for (unsigned o = 0; o < dft->options.octave_count; ++o, magnitudes += bins) {
    OctaveSums sums;
    read_sums(dft, &dft->octaves[o], &sums);

    // Adding pairs doubles the signal at each stage.
    const float scale = pairs ? 1 / (float)(1U << dft->octaves[o].stage) : 1;
    if (dft->options.approximate) {
      for (size_t i = 0; i < bins; ++i) {
        magnitudes[i] = scale * approximate_magnitude(sums.re[i], sums.im[i]);
      }
    } else {
      for (size_t i = 0; i < bins; ++i) {
        magnitudes[i] = scale * sqrtf(sums.re[i] * sums.re[i] + sums.im[i] * sums.im[i]);
      }
    }
  }
}

// Returns how many input samples the newest sum of a stage lags behind the end of the last hop.
static double stage_delay(const ChordlightDft* const dft, const unsigned last)
{
  const bool pairs = dft->options.decimation == CHORDLIGHT_DECIMATE_PAIRS;
  double delay = 0;
  for (unsigned i = 0; i < last; ++i) {
    const DftStage* const stage = &dft->stages[i];
    const double filter = pairs ? 0.5 : (double)halfband_reach(&stage->filter) / 2;
    const double waiting = 2 * (double)(stage[1].end - stage[1].start);
    delay += ldexp(filter + stage->odd + waiting, (int)i);
  }
  return delay;
}

void chordlight_dft_phases(const ChordlightDft* const dft, float* const radians)
{
  const size_t bins = dft->options.bins_per_octave;
  for (unsigned o = 0; o < dft->options.octave_count; ++o) {
    OctaveSums sums;
    read_sums(dft, &dft->octaves[o], &sums);
    const double delay_seconds = stage_delay(dft, dft->octaves[o].stage) / dft->options.rate_hz;
    for (size_t i = 0; i < bins; ++i) {
      const size_t bin = o * bins + i;
      const double missed = 2 * M_PI * chordlight_dft_bin_hz(dft, (double)bin) * delay_seconds;
      radians[bin] = (float)remainder(atan2f(sums.im[i], sums.re[i]) + missed, 2 * M_PI);
    }
  }
}
