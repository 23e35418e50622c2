// SPDX-License-Identifier: ISC

#include "lib/simd/vec.h"

#include "lib/kernel/kernels.h"

// Peaks count most at G4, and not at all this many semitones from it.
static const float middle_pitch = 67;
static const float peak_reach = 29;

// A note is wholly in the bass up to F#2, and not at all from E3.
static const float above_bass_pitch = 52;
static const float bass_fade = 10;

void KERNEL(add_chroma)(Chroma* const chroma, const Features* const features,
                        const Estimate* const estimate, const Tracker* const tracker)
{
  enum {
    PEAK_OCTAVES = OCTAVES - 1,
    BASS_OCTAVES = 3
  };
  float strengths[1 + PITCH_SLOTS] = {0};
  UNROLLED
  for (size_t i = 0; i < NOTE_COUNT; i += LANES) {
    const Vec level = vec_load(features->level[VIEW_CENTRE] + i);
    vec_store(strengths + 1 + FIRST_NOTE_SLOT + i, level * level);
  }

  UNROLLED
  for (size_t i = 0; i < CLASSES; i += LANES) {
    Vec peaks = vec_load(chroma->peaks + i);
    Vec bass = {0};
    UNROLLED
    for (size_t o = 0; o < PEAK_OCTAVES; ++o) {
      const size_t slot = o * CLASSES + i;
      const Vec pitch = vec_lane_numbers() + (float)(LOWEST_PITCH + slot);
      const Vec in_range = vec_load(tracker->in_range + slot);
      const float* const own = strengths + 1 + slot;
      const Vec peak = vec_load(own) - 0.5F * (vec_load(own - 1) + vec_load(own + 1));
      const Vec weight = vec_max(1 - vec_abs(pitch - middle_pitch) * (1 / peak_reach), (Vec){0});
      peaks += in_range * weight * vec_max(peak, (Vec){0});
      if (o < BASS_OCTAVES) {
        const Vec depth = vec_clamp((above_bass_pitch - pitch) * (1 / bass_fade), 0, 1);
        bass = vec_max(bass, in_range * depth * vec_load(estimate->salience + slot));
      }
    }
    const Vec presence = vec_load(estimate->level + i) * (1 - vec_load(tracker->left_out + i));
    vec_store(chroma->notes + i, vec_load(chroma->notes + i) + presence);
    vec_store(chroma->peaks + i, peaks);
    vec_store(chroma->bass + i, vec_load(chroma->bass + i) + bass);
  }
}
