// SPDX-License-Identifier: ISC

#include "lib/simd/vec.h"

#include "lib/kernel/kernels.h"

enum {
  NOTES_PER_BAND = NOTE_COUNT / ACCENT_BANDS,
  BASS_OCTAVES = 2,
};

// An envelope hides the beating of partials, and a note that is only struck again.
static const float brief_envelope_per_step = 0.7F;
static const float long_envelope_per_step = 0.96F;

static const float reference_rise_rate = STEP_RATE(0.2F);
static const float reference_fall_rate = STEP_RATE(2.0F);

// Shares of the reference below which a power counts for little.
static const float faint_attack = 1e-4F;
static const float faint_note = 3e-3F;
static const float faint_wide_band = 1e-2F;

static const float chroma_rates[ACCENT_MEMORIES] = {STEP_RATE(0.06F), STEP_RATE(0.3F),
                                                    STEP_RATE(1.2F)};

// Returns by how many doublings a power has passed its envelope, and moves the envelope.
static inline Vec rise(float* const envelope, const Vec power, const Vec faint, const float decay)
{
  const Vec before = vec_load(envelope);
  vec_store(envelope, vec_max(power, decay * before));
  return vec_log2(vec_max((power + faint) / (before + faint), vec_all(1)));
}

// Adds neighbours three times over, which leaves the sum of each band at the front.
static inline void sum_bands(float* const values, const size_t count)
{
  UNROLLED
  for (size_t width = 2; width <= NOTES_PER_BAND; width *= 2) {
    for (size_t i = 0; i < count / width; i += LANES) {
      const Vec low = vec_load(values + 2 * i);
      const Vec high = vec_load(values + 2 * i + LANES);
      vec_store(values + i, vec_evens(low, high) + vec_odds(low, high));
    }
  }
}

static void follow_bands(AccentDetector* const detector, const Spectrum* const spectrum,
                         Accents* const accents)
{
  enum {
    ATTACK = 0,
    NOVELTY = NOTE_COUNT,
    LEVEL = 2 * NOTE_COUNT,
    COUNT = 3 * NOTE_COUNT,
  };
  VECTOR_ALIGNED float values[COUNT + MOST_LANES];
  memset(values + COUNT, 0, MOST_LANES * sizeof(float));

  Vec peak = vec_all(LEAST_POWER);
  for (size_t i = 0; i < NOTE_COUNT; i += LANES) {
    const Vec power = vec_max(vec_load(spectrum->power[VIEW_FLAT] + FIRST_NOTE_SLOT + i),
                              vec_load(spectrum->power[VIEW_SHARP] + FIRST_NOTE_SLOT + i));
    vec_store(values + LEVEL + i, power);
    peak = vec_max(peak, power);
  }
  const float excess = vec_largest(peak) - detector->reference_power;
  detector->reference_power += (excess > 0 ? reference_rise_rate : reference_fall_rate) * excess;

  const Vec reference = vec_all(detector->reference_power);
  for (size_t i = 0; i < NOTE_COUNT; i += LANES) {
    const Vec power = vec_load(values + LEVEL + i);
    const Vec held = vec_load(spectrum->power[VIEW_HELD] + FIRST_NOTE_SLOT + i);
    vec_store(values + ATTACK + i, 0.25F * rise(detector->brief_envelope + i, power,
                                                faint_attack * reference, brief_envelope_per_step));
    vec_store(values + NOVELTY + i, rise(detector->long_envelope + i, held, faint_note * reference,
                                         long_envelope_per_step));
    vec_store(values + LEVEL + i, power * (1 / (faint_note * reference)));
  }

  sum_bands(values, COUNT);
  for (size_t i = 0; i < COUNT / NOTES_PER_BAND; i += LANES) {
    vec_store(values + i, vec_log2(1 + vec_load(values + i)));
  }
  memcpy(accents->attack, values + ATTACK / NOTES_PER_BAND, sizeof accents->attack);
  memcpy(accents->novelty, values + NOVELTY / NOTES_PER_BAND, sizeof accents->novelty);
  memcpy(accents->level, values + LEVEL / NOTES_PER_BAND, sizeof accents->level);
}

// Each wide band is its own reference, so that dull and bright recordings look alike.
static void follow_wide_bands(AccentDetector* const detector, const Spectrum* const spectrum,
                              Accents* const accents)
{
  const Vec power = vec_load(spectrum->wide_power);
  vec_glide(detector->wide_reference, power, vec_all(reference_fall_rate));
  const Vec faint = faint_wide_band * vec_load(detector->wide_reference) +
                    faint_attack * faint_wide_band * detector->reference_power;
  const Vec attack =
      vec_log2(1 + rise(detector->wide_envelope, power, faint, brief_envelope_per_step));
  const Vec level = vec_log2(1 + power / faint);
  memcpy(accents->wide_attack, &attack, sizeof accents->wide_attack);
  memcpy(accents->wide_level, &level, sizeof accents->wide_level);
}

// Measures how much of the latest chroma is missing from each longer memory.
static ALWAYS_INLINE void follow_harmony(float (*const chroma)[CLASS_SLOTS],
                                         const float* const powers, const size_t octaves,
                                         const float reference_power, float* const changes)
{
  Vec news[ACCENT_MEMORIES - 1] = {0};
  Vec total = {0};
  for (size_t i = 0; i < CLASSES; i += LANES) {
    Vec power = {0};
    UNROLLED
    for (size_t octave = 0; octave < octaves; ++octave) {
      power += vec_load(powers + octave * CLASSES + i);
    }
    const VecInt is_class = vec_lane_numbers() < (float)(CLASSES - i);
    const Vec size = vec_where(is_class, vec_sqrt(power / reference_power));
    UNROLLED
    for (size_t memory = 0; memory < ACCENT_MEMORIES; ++memory) {
      vec_glide(chroma[memory] + i, size, vec_all(chroma_rates[memory]));
    }
    const Vec latest = vec_load(chroma[0] + i);
    total += latest * latest;
    UNROLLED
    for (size_t memory = 1; memory < ACCENT_MEMORIES; ++memory) {
      news[memory - 1] += latest * vec_max(latest - vec_load(chroma[memory] + i), (Vec){0});
    }
  }
  const float scale = 1 / (vec_sum(total) + faint_note);
  for (size_t memory = 1; memory < ACCENT_MEMORIES; ++memory) {
    changes[memory - 1] = scale * vec_sum(news[memory - 1]);
  }
}

void KERNEL(detect_accents)(AccentDetector* const detector, const Spectrum* const spectrum,
                            Accents* const accents)
{
  follow_bands(detector, spectrum, accents);
  follow_wide_bands(detector, spectrum, accents);

  const float* const held = spectrum->power[VIEW_HELD];
  follow_harmony(detector->chroma[0], held, BASS_OCTAVES, detector->reference_power,
                 accents->harmonic_change[0]);
  follow_harmony(detector->chroma[1], held + (size_t)BASS_OCTAVES * CLASSES, OCTAVES - BASS_OCTAVES,
                 detector->reference_power, accents->harmonic_change[1]);
}
