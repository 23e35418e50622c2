// SPDX-License-Identifier: ISC

#include "lib/notes/plain.h"

#include <math.h>

enum {
  FOLDED_BINS = 2 * CLASSES,
  WRAP = 1
};

static const float filter_rate = STEP_RATE(0.03F);
static const float attack_rate = 0.35F;
static const float release_rate = 0.12F;

// The lowest octave is smeared, and the highest ones hold mostly overtones.
static const float octave_weights[OCTAVES] = {0.2F, 0.7F, 1, 1, 0.9F, 0.6F, 0.3F};

// A peak counts by how far it stands above this many times the folded mean, which noise does not.
static const float floor_over_mean = 1.25F;

// A folded peak this high, against the reference, is as bright as can be.
static const float full_height = 0.4F;

static void filter(Plain* const plain, const Spectrum* const spectrum, const float reference_power)
{
  for (int bin = 0; bin < 2 * PITCHES; ++bin) {
    const float power = spectrum->power[bin % 2 ? VIEW_BETWEEN : VIEW_CENTRE][bin / 2];
    plain->filtered[bin] += filter_rate * (sqrtf(power / reference_power) - plain->filtered[bin]);
  }
}

// Writes one octave, with a bin of the other end on each side, and returns its mean.
static float fold(const Plain* const plain, float* const folded)
{
  float sum = 0;
  for (int bin = 0; bin < FOLDED_BINS; ++bin) {
    folded[WRAP + bin] = 0;
    for (int octave = 0; octave < OCTAVES; ++octave) {
      folded[WRAP + bin] += octave_weights[octave] * plain->filtered[octave * FOLDED_BINS + bin];
    }
    sum += folded[WRAP + bin];
  }
  folded[0] = folded[FOLDED_BINS];
  folded[WRAP + FOLDED_BINS] = folded[WRAP];
  return sum / FOLDED_BINS;
}

void plain_estimate(Plain* const plain, const Spectrum* const spectrum,
                    const Features* const features, const float bias, Estimate* const estimate)
{
  filter(plain, spectrum, features->reference_power);
  float folded[FOLDED_BINS + 2 * WRAP];
  const float floor = fold(plain, folded) * (floor_over_mean - 0.5F * bias);

  ChordlightPeak peaks[CLASSES];
  const size_t count = chordlight_find_peaks(folded, FOLDED_BINS + 2 * WRAP, peaks, CLASSES);
  float heights[CLASSES] = {0};
  float highest = full_height;
  for (size_t i = 0; i < count; ++i) {
    float* const height = &heights[chordlight_pitch_class((peaks[i].bin - WRAP) / 2)];
    *height = greater(*height, peaks[i].magnitude - floor);
    highest = greater(highest, *height);
  }

  for (int i = 0; i < CLASSES; ++i) {
    const float level = heights[i] / highest;
    estimate->rate[i] =
        level >= 0.5F * estimate->level[i] && level > 0 ? attack_rate : release_rate;
    estimate->level[i] = level;
  }
  for (int pitch = 0; pitch < PITCHES; ++pitch) {
    const float magnitude = plain->filtered[2 * (size_t)pitch];
    estimate->salience[pitch] =
        estimate->level[pitch % CLASSES] * lesser(magnitude / full_height, 1);
  }
}
