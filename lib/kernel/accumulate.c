// SPDX-License-Identifier: ISC

#include "lib/simd/vec.h"

#include "lib/kernel/kernels.h"

// Eight running sums hide the latency of two multiply-add units. When a row is too narrow to
// need that many, alternate samples go to separate strands.
enum {
  VECTORS = TABLE_LANE_GROUP / LANES < 4 ? TABLE_LANE_GROUP / LANES : 4,
  STRANDS = 4 / VECTORS,
};

typedef struct {
  Vec re[VECTORS], im[VECTORS];
} Strand;

static ALWAYS_INLINE void add_sample(Strand* const strand, const float sample,
                                     const float* const row, const size_t width)
{
  UNROLLED
  for (size_t v = 0; v < VECTORS; ++v) {
    strand->re[v] += sample * vec_load(row + v * LANES);
    strand->im[v] += sample * vec_load(row + width + v * LANES);
  }
}

static ALWAYS_INLINE void accumulate_pass(const SineTable* const table, const size_t width,
                                          const size_t lane, const float* const samples,
                                          const size_t count, float* const sums)
{
  Strand strands[STRANDS] = {0};
  const float* row = table->rows + lane;
  size_t left = count;
  while (left >= STRANDS) {
    UNROLLED
    for (size_t s = 0; s < STRANDS; ++s, row += 2 * width) {
      add_sample(&strands[s], samples[--left], row, width);
    }
  }
  for (; left; row += 2 * width) {
    add_sample(&strands[0], samples[--left], row, width);
  }

  // The row reached is the age of what the sums held before.
  UNROLLED
  for (size_t v = 0; v < VECTORS; ++v) {
    Vec re = strands[0].re[v];
    Vec im = strands[0].im[v];
    for (size_t s = 1; s < STRANDS; ++s) {
      re += strands[s].re[v];
      im += strands[s].im[v];
    }
    float* const sum = sums + lane + v * LANES;
    const Vec gain = vec_load(table->gains + lane + v * LANES);
    const Vec old_re = vec_load(sum);
    const Vec old_im = vec_load(sum + width);
    const Vec turn_re = vec_load(row + v * LANES);
    const Vec turn_im = vec_load(row + width + v * LANES);
    vec_store(sum, gain * re + old_re * turn_re - old_im * turn_im);
    vec_store(sum + width, gain * im + old_re * turn_im + old_im * turn_re);
  }
}

void KERNEL(accumulate)(const SineTable* const table, const float* const samples,
                        const size_t count, float* const sums)
{
  for (size_t done = 0; done < count; done += table->most_age) {
    const size_t pass = count - done < table->most_age ? count - done : table->most_age;
    for (size_t lane = 0; lane < table->width; lane += (size_t)VECTORS * LANES) {
      accumulate_pass(table, table->width, lane, samples + done, pass, sums);
    }
  }
}
