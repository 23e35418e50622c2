// SPDX-License-Identifier: ISC

#include "lib/simd/vec.h"

#include "lib/kernel/kernels.h"

static const float decibels_per_doubling = 3.0103F;

// An octave with this share of the class's best salience is a note too.
static const float least_salience_share = 0.5F;

// Quick, but it evens out the beating with a neighbouring note.
static const float magnitude_rate = STEP_RATE(0.02F);

// The ear is duller in the bass, where a mix has most of its power. Without these weights, by
// octave from C1, a bass line would always outshine the melody.
static const float ear_weights[OCTAVES] = {0.125F, 0.25F, 0.5F, 1, 1, 1, 1};

// The reference sinks more slowly than a piano note dies away, and only while notes sound.
static const float reference_rate = STEP_RATE(5.0F);
static const float least_presence = 0.3F;

// In doublings of power. Notes within 1.5 dB of the reference count as fully loud, and those
// more than 36 dB below it get no dimmer.
static const float knee = 0.5F;
static const float deepest = 12;

// A sine between two bins has at most this much more power than in the nearer, in doublings.
static const float most_scalloping = 0.6F;

// Returns the power of the strongest fundamental, from a bell curve through its three bins.
static inline Vec fundamental_doublings(const Spectrum* const spectrum,
                                        const Tracker* const tracker, const size_t i)
{
  Vec best_salience = {0};
  UNROLLED
  for (size_t o = 0; o < OCTAVES; ++o) {
    best_salience = vec_max(best_salience, vec_load(tracker->salience[o] + i));
  }

  Vec below = vec_all(LEAST_POWER);
  Vec centre = below;
  Vec above = below;
  UNROLLED
  for (size_t o = 0; o < OCTAVES; ++o) {
    const float* const between = spectrum->power[VIEW_BETWEEN] + o * CLASSES + i;
    const Vec power = vec_load(spectrum->power[VIEW_CENTRE] + o * CLASSES + i);
    const Vec salience = vec_load(tracker->salience[o] + i);
    const VecInt wins = (salience >= least_salience_share * best_salience) & (power > centre);
    below = vec_choose(wins, vec_load(between - 1), below);
    above = vec_choose(wins, vec_load(between), above);
    centre = vec_choose(wins, power, centre);
  }

  const Vec middle = vec_log2(centre);
  const Vec fall_below = middle - vec_log2(below + LEAST_POWER);
  const Vec fall_above = middle - vec_log2(above + LEAST_POWER);
  const Vec tilt = fall_below - fall_above;
  const Vec curvature = vec_max(fall_below + fall_above, vec_abs(tilt) / 2 + LEAST_POWER);
  const Vec nearer = vec_clamp(-vec_min(fall_below, fall_above), 0, 2 * most_scalloping);
  return middle + vec_min(tilt * tilt / (8 * curvature), nearer + most_scalloping);
}

// Returns the power of all of a class's own partials, since a fundamental can be weak or missing.
static inline Vec heard_doublings(const Spectrum* const spectrum, const Tracker* const tracker,
                                  const size_t i)
{
  const Vec lowest = vec_load(tracker->lowest_octave + i);
  Vec sum = vec_all(LEAST_POWER);
  UNROLLED
  for (size_t o = 0; o < OCTAVES; ++o) {
    const Vec power = vec_max(vec_load(spectrum->power[VIEW_FLAT] + o * CLASSES + i),
                              vec_load(spectrum->power[VIEW_SHARP] + o * CLASSES + i));
    sum += vec_where(lowest <= (float)o, ear_weights[o] * power);
  }
  return vec_log2(sum * (1 / LEAST_POWER));
}

void KERNEL(measure)(NoteLoudness* const loudness, const Spectrum* const spectrum,
                     const Estimate* const estimate, const Tracker* const tracker)
{
  VECTOR_ALIGNED float heard[CLASS_SLOTS];
  Vec loudest = {0};
  for (size_t i = 0; i < CLASSES; i += LANES) {
    const Vec decibels = decibels_per_doubling * fundamental_doublings(spectrum, tracker, i);
    const VecInt is_attack = decibels > vec_load(loudness->magnitude_db + i) + 6;
    vec_glide(loudness->magnitude_db + i, decibels,
              vec_choose(is_attack, vec_all(1), vec_all(magnitude_rate)));

    const Vec doublings = heard_doublings(spectrum, tracker, i);
    const Vec presence = vec_load(estimate->level + i) * (1 - vec_load(tracker->left_out + i));
    const VecInt sounds = (presence > least_presence) & (vec_lane_numbers() + (float)i < CLASSES);
    loudest = vec_max(loudest, vec_where(sounds, doublings));
    vec_store(heard + i, doublings);
  }

  const float now = vec_largest(loudest);
  if (now > 0) {
    const float sunk = loudness->reference + reference_rate * (now - loudness->reference);
    loudness->reference = greater(now, sunk);
  }
  for (size_t i = 0; i < CLASSES; i += LANES) {
    const Vec depth = vec_clamp(loudness->reference - knee - vec_load(heard + i), 0, deepest);
    vec_store(loudness->gain + i, vec_exp2(-0.5F * loudness->dynamics * depth));
  }
}
