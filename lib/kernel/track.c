// SPDX-License-Identifier: ISC

#include "lib/simd/vec.h"

#include "lib/kernel/kernels.h"

static const float salience_rate = STEP_RATE(0.04F);
static const float detune_rate = STEP_RATE(0.02F); // Quick enough to follow vibrato.
static const float range_rate = STEP_RATE(0.04F);
static const float all_left_out_rate = STEP_RATE(0.1F);
static const float spread_rate = STEP_RATE(0.1F);

// Another octave must be this much more salient to take a note over.
static const float octave_hysteresis = 1.5F;

// A lower octave with this share of the best one's salience is a note too.
static const float lowest_share = 0.5F;

// A pitch with less of its class's best salience is exactly dark.
static const float least_key_share = 0.3F;

static const float least_salience = 1e-6F;

// Short of half a semitone, so that a pitch always rounds to its own class.
static const float most_detune = 0.49F;

// The fall from a peak to its two neighbours, in doublings of power, below which it is no peak.
static const float least_curvature = 0.05F;

static inline void find_octaves(Tracker* const tracker, const Estimate* const estimate,
                                const size_t i)
{
  const Vec held = vec_load(tracker->octave + i);
  Vec octave = held;
  Vec best = vec_all(least_salience);
  Vec most_anywhere = best;
  Vec most_in_range = {0};
  Vec most_lately = vec_all(least_salience / 2);
  UNROLLED
  for (size_t o = 0; o < OCTAVES; ++o) {
    const Vec anywhere = vec_load(estimate->salience + o * CLASSES + i) + least_salience;
    const Vec in_range = anywhere * vec_load(tracker->in_range + o * CLASSES + i);
    most_anywhere = vec_max(most_anywhere, anywhere);
    most_in_range = vec_max(most_in_range, in_range);
    vec_glide(tracker->salience[o] + i, in_range, vec_all(salience_rate));

    const Vec salience = vec_load(tracker->salience[o] + i);
    const Vec claim = vec_choose(held == (float)o, salience * octave_hysteresis, salience);
    octave = vec_choose(claim > best, vec_all((float)o), octave);
    best = vec_max(best, claim);
    most_lately = vec_max(most_lately, salience);
  }

  Vec lowest = octave;
  UNROLLED
  for (size_t o = OCTAVES; o-- > 0;) {
    const Vec salience = vec_load(tracker->salience[o] + i);
    const VecInt sounds = salience > best * (lowest_share / octave_hysteresis);
    lowest = vec_choose(sounds, vec_all((float)o), lowest);

    // A note's overtones are somewhat salient too, so only a close second keeps much.
    const Vec share = salience / most_lately;
    vec_store(tracker->shares[o] + i, vec_where(share > least_key_share, share * share * share));
  }
  vec_store(tracker->octave + i, octave);
  vec_store(tracker->lowest_octave + i, lowest);

  // A note in range may be doubled by a clearer one outside. Half as salient still counts in full.
  const Vec left_out = vec_clamp(2 - 4 * most_in_range / most_anywhere, 0, 1);
  vec_glide(tracker->left_out + i, left_out, vec_all(range_rate));
}

// Folds each note's own partials, the first, second and fourth, and fits a bell curve to the sum.
static inline void find_pitches(Tracker* const tracker, const Spectrum* const spectrum,
                                const size_t i)
{
  const Vec octave = vec_load(tracker->octave + i);
  Vec below = vec_all(LEAST_POWER);
  Vec centre = below;
  Vec above = below;
  UNROLLED
  for (size_t o = 0; o < OCTAVES; ++o) {
    const VecInt own = (octave <= (float)o) & (octave + 2 >= (float)o);
    const float* const between = spectrum->power[VIEW_BETWEEN] + o * CLASSES + i;
    below += vec_where(own, vec_load(between - 1));
    centre += vec_where(own, vec_load(spectrum->power[VIEW_CENTRE] + o * CLASSES + i));
    above += vec_where(own, vec_load(between));
  }

  const Vec fall_below = vec_log2(centre / below);
  const Vec fall_above = vec_log2(centre / above);
  const Vec curvature = vec_max(fall_below + fall_above, vec_all(least_curvature));
  const Vec bins = (fall_below - fall_above) / (2 * curvature);
  vec_glide(tracker->detune + i, vec_clamp(bins / 2, -most_detune, most_detune),
            vec_all(detune_rate));

  // Magnitudes have half the curvature of powers, and a bin is half a semitone.
  const float spread_scale = 0.5F / 0.693147F;
  vec_glide(tracker->spread + i, vec_sqrt(spread_scale / curvature), vec_all(spread_rate));
}

void KERNEL(track)(Tracker* const tracker, const Spectrum* const spectrum,
                   const Estimate* const estimate)
{
  Vec anywhere = {0};
  Vec in_range = {0};
  for (size_t i = 0; i < CLASSES; i += LANES) {
    find_octaves(tracker, estimate, i);
    find_pitches(tracker, spectrum, i);

    const Vec presence =
        vec_where(vec_lane_numbers() + (float)i < CLASSES, vec_load(estimate->level + i));
    anywhere = vec_max(anywhere, presence);
    in_range = vec_max(in_range, presence * (1 - vec_load(tracker->left_out + i)));
  }

  // With no note to tell by, it stays as it is. A note in range that is half as sure counts in
  // full.
  const float surest = vec_largest(anywhere);
  const float target = clamp(1.2F - 2.4F * vec_largest(in_range) / (surest + least_salience), 0, 1);
  tracker->all_left_out += all_left_out_rate * surest * (target - tracker->all_left_out);
}
