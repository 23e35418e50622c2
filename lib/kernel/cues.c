// SPDX-License-Identifier: ISC

#include "lib/simd/vec.h"

#include "lib/kernel/kernels.h"

enum {
  ON,
  BETWEEN,
  REGISTER_SIZE = NOTE_COUNT / CUE_REGISTERS,
};

#define CUE_RATE(seconds) STEP_RATE((seconds) / STEPS_PER_CUE)

static const float memory_rates[CUE_MEMORIES] = {1, CUE_RATE(0.1F), CUE_RATE(0.3F), CUE_RATE(2.0F)};

// Keeps the ratios of a nearly empty spectrum near 0.
static const float least_sum = 0.01F;

// The cube of a level leaves little of what lies 30 dB down.
static inline Vec strength(const float* const level)
{
  const Vec value = vec_load(level);
  return value * value * value;
}

// Writes how far each pitch stands above the mean of those a semitone to either side.
static inline void find_ripples(const float* const levels, float* const ripples)
{
  float strengths[1 + NOTE_COUNT + 1];
  for (size_t i = 0; i < NOTE_COUNT; i += LANES) {
    vec_store(strengths + 1 + i, strength(levels + i));
  }
  strengths[0] = strengths[1];
  strengths[NOTE_COUNT + 1] = strengths[NOTE_COUNT];
  for (size_t i = 0; i < NOTE_COUNT; i += LANES) {
    const Vec sides = vec_load(strengths + i) + vec_load(strengths + i + 2);
    vec_store(ripples + i, vec_load(strengths + i + 1) - 0.5F * sides);
  }
}

// Returns the cosine between the ripples and a memory of them, which it then moves on.
static inline float recall(float (*const memory)[NOTE_COUNT + MOST_LANES],
                           float (*const now)[NOTE_COUNT + MOST_LANES], const float size,
                           const float rate)
{
  Vec product = {0};
  Vec square = {0};
  for (size_t grid = ON; grid <= BETWEEN; ++grid) {
    for (size_t i = 0; i < NOTE_COUNT; i += LANES) {
      const Vec old = vec_load(memory[grid] + i);
      const Vec ripple = vec_load(now[grid] + i);
      product += old * ripple;
      square += old * old;
      vec_store(memory[grid] + i, old + rate * (ripple - old));
    }
  }
  return vec_sum(product) / __builtin_sqrtf(size * (vec_sum(square) + least_sum));
}

static inline void measure_levels(const Features* const features, TalkCues* const cues)
{
  Vec held = {0};
  Vec all = {0};
  for (size_t r = 0; r < CUE_REGISTERS; ++r) {
    Vec sum = {0};
    for (size_t i = r * REGISTER_SIZE; i < (r + 1) * REGISTER_SIZE; i += LANES) {
      sum += vec_load(features->level[VIEW_CENTRE] + i);
      all += strength(features->level[VIEW_CENTRE] + i);
      held += strength(features->level[VIEW_HELD] + i);
    }
    cues->registers[r] = vec_sum(sum) * (1.0F / REGISTER_SIZE);
  }
  cues->steadiness = lesser(vec_sum(held) / (vec_sum(all) + least_sum), 2);
  cues->peak = __builtin_sqrtf(__builtin_sqrtf(features->peak_power / features->reference_power));
}

void KERNEL(find_cues)(CueFinder* const finder, const Features* const features,
                       TalkCues* const cues)
{
  VECTOR_ALIGNED float now[2][NOTE_COUNT + MOST_LANES];
  find_ripples(features->level[VIEW_CENTRE], now[ON]);
  find_ripples(features->level[VIEW_BETWEEN], now[BETWEEN]);
  now[ON][NOTE_COUNT] = 0;

  // The glide compares the last ripples with these moved a quarter tone up, and down.
  float(*const last)[NOTE_COUNT + MOST_LANES] = finder->ripples[0];
  Vec on = {0};
  Vec between = {0};
  Vec rise = {0};
  for (size_t i = 0; i < NOTE_COUNT; i += LANES) {
    const Vec middle = vec_load(now[BETWEEN] + i);
    const Vec below = vec_load(now[ON] + i);
    on += below * below;
    between += middle * middle;
    rise += middle * (vec_load(last[ON] + i) - vec_load(last[ON] + i + 1)) +
            vec_load(last[BETWEEN] + i) * (vec_load(now[ON] + i + 1) - below);
  }
  const float size = vec_sum(on + between) + least_sum;
  cues->glide = lesser(__builtin_fabsf(vec_sum(rise)) / size, 2);
  cues->on_grid = vec_sum(on - between) / size;
  cues->contrast = 0.5F * __builtin_sqrtf(size);

  for (size_t m = 0; m < CUE_MEMORIES; ++m) {
    cues->likeness[m] = recall(finder->ripples[m], now, size, memory_rates[m]);
  }
  measure_levels(features, cues);
}
