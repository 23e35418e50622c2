// SPDX-License-Identifier: ISC

#include "lib/simd/vec.h"

#include "lib/kernel/kernels.h"

// Presences are lowered by this, so that what is all but dark is exactly dark.
static const float faintest = 0.02F;

// Per frame. A note's loudness rises with its attack, and falls too slowly to show beating.
static const float gain_rise_rate = 0.5F;
static const float gain_fall_rate = 0.12F;

static const float palette_rate = 0.08F; // A tenth of a second.

// Brings an angle from between -360 and 720 degrees to between 0 and 360.
static inline Vec wrap(const Vec degrees)
{
  const Vec positive = degrees + vec_where(degrees < 0, vec_all(360));
  return positive - vec_where(positive >= 360, vec_all(360));
}

static inline Vec glide_presence(FrameBuilder* const builder, const Estimate* const estimate,
                                 const Tracker* const tracker, const float gate, const size_t i)
{
  const Vec target = vec_load(estimate->level + i) * (1 - vec_load(tracker->left_out + i));
  vec_glide(builder->presence + i, target,
            vec_min(builder->rate_scale * vec_load(estimate->rate + i), vec_all(1)));
  const Vec gated = gate * vec_load(builder->presence + i);
  return vec_clamp((gated - faintest) * (1 / (1 - faintest)), 0, 1);
}

static inline Vec glide_gain(FrameBuilder* const builder, const NoteLoudness* const loudness,
                             const size_t i)
{
  const Vec target = vec_load(loudness->gain + i);
  const Vec rate = vec_choose(target > vec_load(builder->gain + i), vec_all(gain_rise_rate),
                              vec_all(gain_fall_rate));
  vec_glide(builder->gain + i, target, vec_min(builder->rate_scale * rate, vec_all(1)));
  return vec_load(builder->gain + i);
}

static inline Vec glide_hue(FrameBuilder* const builder, const Tracker* const tracker,
                            const size_t i)
{
  const Vec turn = wrap(vec_load(builder->target_hue + i) - vec_load(builder->hue + i) + 180) - 180;
  const Vec hue = wrap(vec_load(builder->hue + i) + palette_rate * turn);
  vec_store(builder->hue + i, hue);

  const Vec detune = vec_load(tracker->detune + i);
  const Vec slope = vec_where(detune < 0, vec_load(builder->hue_per_flat + i)) +
                    vec_where(detune >= 0, vec_load(builder->hue_per_sharp + i));
  return wrap(hue + slope * detune);
}

// An octave's vectors spill into the next one's place, so the last octave goes by way of a copy.
static inline void write_keys(const Tracker* const tracker, const float* const presences,
                              float keys[CHORDLIGHT_KEY_COUNT])
{
  float* const from_c = keys + LOWEST_PITCH - CHORDLIGHT_LOWEST_KEY;
  VECTOR_ALIGNED float last[CLASS_SLOTS];
  UNROLLED
  for (size_t o = 0; o < OCTAVES; ++o) {
    float* const to = o < OCTAVES - 1 ? from_c + o * CLASSES : last;
    UNROLLED
    for (size_t i = 0; i < CLASSES; i += LANES) {
      vec_store(to + i, vec_load(presences + i) * vec_load(tracker->shares[o] + i));
    }
  }
  memcpy(from_c + PITCHES - CLASSES, last, CLASSES * sizeof *last);
}

void KERNEL(glide)(FrameBuilder* const builder, const Estimate* const estimate,
                   const Tracker* const tracker, const NoteLoudness* const loudness,
                   const float gate, ChordlightFrame* const frame)
{
  VECTOR_ALIGNED float presences[CLASS_SLOTS];
  VECTOR_ALIGNED float levels[CLASS_SLOTS];
  VECTOR_ALIGNED float magnitudes[CLASS_SLOTS];
  VECTOR_ALIGNED float hues[CLASS_SLOTS];
  const Vec none = vec_all(CHORDLIGHT_NO_MAGNITUDE);
  for (size_t i = 0; i < CLASSES; i += LANES) {
    const Vec presence = glide_presence(builder, estimate, tracker, gate, i);
    const Vec magnitude = vec_clamp(vec_load(loudness->magnitude_db + i), CHORDLIGHT_NO_MAGNITUDE,
                                    CHORDLIGHT_TOP_MAGNITUDE);
    vec_store(presences + i, presence);
    vec_store(levels + i, presence * glide_gain(builder, loudness, i));
    vec_store(magnitudes + i, vec_choose(presence >= LEAST_NOTE_PRESENCE, magnitude, none));
    vec_store(hues + i, glide_hue(builder, tracker, i));
  }
  write_keys(tracker, presences, frame->keys);
  memcpy(frame->presences, presences, sizeof frame->presences);
  memcpy(frame->levels, levels, sizeof frame->levels);
  memcpy(frame->magnitudes, magnitudes, sizeof frame->magnitudes);
  memcpy(frame->hues, hues, sizeof frame->hues);
}
