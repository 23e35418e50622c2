// SPDX-License-Identifier: ISC

#include "lib/dft/halfband.h"

#include <math.h>

static const double alias_gain = 6.3e-4; // -64 dB, since a few stages' aliases may add.

static double bessel_i0(const double x)
{
  double sum = 1;
  double term = 1;
  for (int k = 1; term > 1e-9; ++k) {
    term *= x * x / (4.0 * k * k);
    sum += term;
  }
  return sum;
}

static Halfband kaiser_halfband(const unsigned pair_count, const double beta)
{
  Halfband filter = {pair_count, {0}};
  double sum = 0;
  for (unsigned i = 0; i < pair_count; ++i) {
    const double distance = 2 * i + 1;
    const double place = distance / (2 * pair_count);
    const double window = bessel_i0(beta * sqrt(1 - place * place));
    filter.taps[i] = (float)((i % 2 ? -window : window) / distance);
    sum += filter.taps[i];
  }
  for (unsigned i = 0; i < pair_count; ++i) {
    filter.taps[i] *= (float)(0.25 / sum);
  }
  return filter;
}

// The response is antisymmetric about a quarter of the rate, so this is also the passband's ripple.
static double worst_alias(const Halfband* const filter, const double edge)
{
  enum {
    POINTS = 48
  };
  double worst = 0;
  for (int point = 1; point <= POINTS; ++point) {
    double gain = 0.5;
    for (unsigned i = 0; i < filter->pair_count; ++i) {
      gain -= 2 * filter->taps[i] * cos(2 * M_PI * edge * point / POINTS * (2 * i + 1));
    }
    worst = fmax(worst, fabs(gain));
  }
  return worst;
}

Halfband halfband_design(const double edge)
{
  for (unsigned pair_count = 2; pair_count < HALFBAND_MOST_PAIRS; ++pair_count) {
    for (int quarters = 20; quarters <= 30; ++quarters) {
      const Halfband filter = kaiser_halfband(pair_count, quarters / 4.0);
      if (worst_alias(&filter, edge) < alias_gain) {
        return filter;
      }
    }
  }
  return kaiser_halfband(HALFBAND_MOST_PAIRS, 6.75);
}
