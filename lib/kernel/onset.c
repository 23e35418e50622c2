// SPDX-License-Identifier: ISC

#include "lib/simd/vec.h"

#include "lib/kernel/kernels.h"

enum {
  NOTES_PER_BAND = NOTE_COUNT / CHORDLIGHT_BAND_COUNT
};

static const float band_range_in_doublings = 15; // Of power: 45 dB.
static const float band_fall_per_step = 0.05F;

// Rises are measured in the fourth root of power, so that a faint broad hit outweighs a loud note.
static const float envelope_per_step = 0.96F;
static const float least_rise = 1.15F; // A ratio: beating and vibrato mostly stay below it.
static const float full_rise = 4;      // Summed over the pitches.
static const float usual_rate = STEP_RATE(0.5F);
static const float onset_per_step = 0.82F;

void KERNEL(detect_onsets)(OnsetDetector* const detector, const Spectrum* const spectrum,
                           const Features* const features, const float full_power)
{
  VECTOR_ALIGNED float powers[NOTE_COUNT];
  Vec rises = {0};
  for (size_t i = 0; i < NOTE_COUNT; i += LANES) {
    const Vec power = vec_max(vec_load(spectrum->power[VIEW_FLAT] + FIRST_NOTE_SLOT + i),
                              vec_load(spectrum->power[VIEW_SHARP] + FIRST_NOTE_SLOT + i));
    vec_store(powers + i, power);
    const Vec size = vec_sqrt(vec_sqrt(power));
    const Vec envelope = vec_load(detector->envelope + i);
    rises += vec_max(size - least_rise * envelope, (Vec){0});
    vec_store(detector->envelope + i, vec_max(size, envelope * envelope_per_step));
  }

  const float rise = vec_sum(rises) / (full_rise * __builtin_sqrtf(__builtin_sqrtf(full_power)));
  const float excess = rise - 2 * detector->usual_rise;
  detector->onset = clamp(excess, detector->onset * onset_per_step, 1);
  detector->contrast =
      excess * __builtin_sqrtf(__builtin_sqrtf(full_power / features->reference_power));
  detector->usual_rise += usual_rate * (lesser(rise, 0.2F) - detector->usual_rise);

  VECTOR_ALIGNED float bands[CHORDLIGHT_BAND_COUNT];
  for (size_t band = 0; band < CHORDLIGHT_BAND_COUNT; ++band) {
    bands[band] = powers[band * NOTES_PER_BAND];
    for (size_t i = 1; i < NOTES_PER_BAND; ++i) {
      bands[band] = greater(bands[band], powers[band * NOTES_PER_BAND + i]);
    }
  }
  for (size_t i = 0; i < CHORDLIGHT_BAND_COUNT; i += LANES) {
    const Vec level =
        1 + vec_log2(vec_load(bands + i) / full_power) * (1 / band_range_in_doublings);
    const Vec fallen = vec_load(detector->bands + i) - band_fall_per_step;
    vec_store(detector->bands + i, vec_clamp(vec_max(level, fallen), 0, 1));
  }
}
