// SPDX-License-Identifier: ISC

#include "lib/spectrum/spectrum.h"

#include "lib/dft/dft.h"

#include <complex.h>
#include <math.h>

enum {
  BINS_PER_PITCH = 2
};

// The held view is about 20 cents wide either way, so that it forgives ordinary intonation.
static const double held_cycles = 14;
static const double longest_held_seconds = 0.09;

// Returns a leaky bin's answer to a steady sine at another bin's frequency.
static double complex answer(const ChordlightDft* const dft, const double bin,
                             const double sine_bin)
{
  const double apart_hz = chordlight_dft_bin_hz(dft, sine_bin) - chordlight_dft_bin_hz(dft, bin);
  return 1 / (1 + 2 * M_PI * I * apart_hz * dft_window_seconds(dft, bin));
}

static double first_difference_gain(const ChordlightDft* const dft, const double lower)
{
  return 1 / cabs(answer(dft, lower, lower + 0.5) - answer(dft, lower + 1, lower + 0.5));
}

static double second_difference_gain(const ChordlightDft* const dft, const double bin)
{
  return 1 / cabs(2 - answer(dft, bin - 1, bin) - answer(dft, bin + 1, bin));
}

static double held_radius(const ChordlightDft* const dft, const double bin)
{
  const double seconds = fmin(longest_held_seconds, held_cycles / chordlight_dft_bin_hz(dft, bin));
  return exp(-(double)dft->options.hop / dft->options.rate_hz / seconds);
}

void view_filters_tune(ViewFilter* const filters, const ChordlightDft* const dft)
{
  for (int pitch = 0; pitch < PITCHES; ++pitch) {
    ViewFilter* const filter = &filters[pitch / CLASSES];
    const int slot = pitch % CLASSES;
    const double bin = BINS_PER_PITCH * pitch;
    const double periods =
        chordlight_dft_bin_hz(dft, bin) * dft->options.hop / dft->options.rate_hz;
    const double radius = held_radius(dft, bin);
    filter->turn_re[slot] = (float)(radius * cos(2 * M_PI * periods));
    filter->turn_im[slot] = (float)(radius * sin(2 * M_PI * periods));
    filter->gain[VIEW_HELD][slot] =
        filter->gain[VIEW_CENTRE][slot] * (float)((1 - radius) * (1 - radius));
  }
}

void view_filters_init(ViewFilter* const filters, const ChordlightDft* const dft)
{
  for (int pitch = 0; pitch < PITCHES; ++pitch) {
    const double bin = BINS_PER_PITCH * pitch;
    const double gains[VIEW_COUNT] = {
        [VIEW_QUICK] = 1,
        [VIEW_FLAT] = first_difference_gain(dft, bin - 1),
        [VIEW_SHARP] = first_difference_gain(dft, bin),
        [VIEW_CENTRE] = second_difference_gain(dft, bin),
        [VIEW_BETWEEN] = second_difference_gain(dft, bin + 1),
    };
    for (int view = 0; view < VIEW_COUNT; ++view) {
      filters[pitch / CLASSES].gain[view][pitch % CLASSES] = (float)(gains[view] * gains[view]);
    }
  }
}

void view_filters_reset(ViewFilter* const filters)
{
  for (ViewFilter* filter = filters; filter < filters + OCTAVES; ++filter) {
    memset(filter->held_re, 0, sizeof filter->held_re);
    memset(filter->held_im, 0, sizeof filter->held_im);
  }
}

void spectrum_mix(Spectrum* const left, const Spectrum* const right, const float right_share)
{
  left->hum_power = (1 - right_share) * left->hum_power + right_share * right->hum_power;
  for (int band = 0; band < WIDE_BAND_COUNT; ++band) {
    left->wide_power[band] += right_share * (right->wide_power[band] - left->wide_power[band]);
  }
  for (int view = 0; view < VIEW_COUNT; ++view) {
    for (int pitch = 0; pitch < PITCHES; ++pitch) {
      left->power[view][pitch] =
          (1 - right_share) * left->power[view][pitch] + right_share * right->power[view][pitch];
    }
  }
}
