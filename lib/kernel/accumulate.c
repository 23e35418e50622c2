// SPDX-License-Identifier: ISC

#include "lib/simd/vec.h"

#include "lib/kernel/kernels.h"

// Two runs of samples at once share each load from the table, and their eight running sums hide
// the latency of two multiply-add units.
enum {
  VECTORS = 2,
  MOST_RUNS = 2
};

// Adds `runs` runs of `length` samples to VECTORS vectors of bins, starting at `lane`.
static ALWAYS_INLINE void add_runs(const SineTable* const table, const size_t lane,
                                   const float* const samples, const size_t runs,
                                   const size_t length, float* const sums)
{
  const size_t width = table->width;
  Vec re[MOST_RUNS][VECTORS] = {0};
  Vec im[MOST_RUNS][VECTORS] = {0};
  const float* row = table->rows + lane;
  ROLLED
  for (size_t age = 0; age < length; ++age, row += 2 * width) {
    UNROLLED
    for (size_t v = 0; v < VECTORS; ++v) {
      const Vec cosine = vec_load_once(row + v * LANES);
      const Vec sine = vec_load_once(row + width + v * LANES);
      UNROLLED
      for (size_t run = 0; run < runs; ++run) {
        re[run][v] += samples[(run + 1) * length - 1 - age] * cosine;
        im[run][v] += samples[(run + 1) * length - 1 - age] * sine;
      }
    }
  }

  // The row reached ages the sums by one run.
  UNROLLED
  for (size_t v = 0; v < VECTORS; ++v) {
    float* const sum = sums + lane + v * LANES;
    const Vec gain = vec_load(table->gains + lane + v * LANES);
    const Vec turn_re = vec_load(row + v * LANES);
    const Vec turn_im = vec_load(row + width + v * LANES);
    Vec sum_re = vec_load(sum);
    Vec sum_im = vec_load(sum + width);
    UNROLLED
    for (size_t run = 0; run < runs; ++run) {
      const Vec next_re = gain * re[run][v] + sum_re * turn_re - sum_im * turn_im;
      sum_im = gain * im[run][v] + sum_re * turn_im + sum_im * turn_re;
      sum_re = next_re;
    }
    vec_store(sum, sum_re);
    vec_store(sum + width, sum_im);
  }
}

void KERNEL(accumulate)(const SineTable* const table, const float* const samples,
                        const size_t count, float* const sums)
{
  for (size_t lane = 0; lane < table->width; lane += (size_t)VECTORS * LANES) {
    if (count % MOST_RUNS) {
      add_runs(table, lane, samples, 1, 1, sums);
    }
    for (size_t done = count % MOST_RUNS; done < count;) {
      const size_t wanted = (count - done) / MOST_RUNS;
      const size_t length = wanted < table->most_age ? wanted : table->most_age;
      add_runs(table, lane, samples + done, MOST_RUNS, length, sums);
      done += MOST_RUNS * length;
    }
  }
}
