// SPDX-License-Identifier: ISC

#include "lib/spectrum/hum.h"

#include "lib/dft/dft.h"
#include "lib/grid.h"

#include <math.h>

// Each is over a third of a semitone from any note. Some higher harmonics are not.
static const double partials_hz[HUM_PARTIAL_COUNT] = {50, 100, 150, 60, 120, 180};

// Together these accept about 0.4 Hz either way.
static const float most_slowness = 0.3F * STEPS_PER_SECOND;
static const float most_mismatch = 0.35F;

void hum_tune(Hum* const hum, const ChordlightDft* const dft)
{
  const unsigned bins = dft->options.bins_per_octave;
  for (int i = 0; i < HUM_PARTIAL_COUNT; ++i) {
    HumPartial* const partial = &hum->partials[i];
    const unsigned bin =
        (unsigned)lrint(bins * log2(partials_hz[i] / chordlight_dft_bin_hz(dft, 0)));
    const double angle = 2 * M_PI * partials_hz[i] * dft->options.hop / dft->options.rate_hz;
    partial->octave = bin / bins;
    partial->lane = bin % bins + DFT_GUARD_BINS;
    partial->turn_re = (float)cos(angle);
    partial->turn_im = (float)sin(angle);
  }
}

// The average starts short, so hum that is there from the start is suspected before it gives light.
float hum_follow(Hum* const hum, const ChordlightDft* const dft)
{
  const bool is_first = hum->slowness == 0;
  const float held_rate = 1 / (1 + hum->slowness);
  hum->slowness = lesser(hum->slowness + 1, most_slowness);

  float strongest = 0;
  for (HumPartial* p = hum->partials; p < hum->partials + HUM_PARTIAL_COUNT; ++p) {
    const Octave* const octave = &dft->octaves[p->octave];
    const float re = octave->sums[p->lane];
    const float im = octave->sums[octave->table.width + p->lane];
    const float miss_re = re - (p->held_re * p->turn_re - p->held_im * p->turn_im);
    const float miss_im = im - (p->held_re * p->turn_im + p->held_im * p->turn_re);
    p->held_re = re - (1 - held_rate) * miss_re;
    p->held_im = im - (1 - held_rate) * miss_im;

    const float power = re * re + im * im;
    if (is_first || miss_re * miss_re + miss_im * miss_im < most_mismatch * power) {
      strongest = greater(strongest, power);
    }
  }
  return strongest;
}
