// SPDX-License-Identifier: ISC

#include "lib/simd/vec.h"

#include "lib/kernel/kernels.h"
#include "lib/simd/aligned.h"

enum {
  RUN = 512
}; // Outputs made at a time, which bounds the stack.

// Only even samples meet the taps. Gathering them first lets each tap be one plain load.
static ALWAYS_INLINE void halve_run(const float* const taps, const size_t pairs,
                                    const float* const in, const size_t count, float* const out)
{
  VECTOR_ALIGNED float evens[RUN + 2 * HALFBAND_MOST_PAIRS + 3 * MOST_LANES];
  for (size_t i = 0; i < round_up(count, LANES) + 2 * pairs - 1; i += LANES) {
    vec_store(evens + i, vec_evens(vec_load(in + 2 * i), vec_load(in + 2 * i + LANES)));
  }

  for (size_t i = 0; i < count; i += LANES) {
    const float* const middle = in + 2 * (i + pairs - 1);
    Vec sum = 0.5F * vec_odds(vec_load(middle), vec_load(middle + LANES));
    UNROLLED
    for (size_t k = 0; k < pairs; ++k) {
      sum += taps[k] *
             (vec_load_after(evens + i, pairs - 1 - k) + vec_load_after(evens + i, pairs + k));
    }
    vec_store(out + i, sum);
  }
}

void KERNEL(halve)(const Halfband* const filter, const float* const in, const size_t count,
                   float* const out)
{
  const Halfband local = *filter; // A copy cannot alias `out`, so its taps stay in registers.
  for (size_t done = 0; done < count; done += RUN) {
    const size_t run = count - done < RUN ? count - done : RUN;
    UNROLLED
    for (size_t pairs = 2; pairs <= HALFBAND_MOST_PAIRS; ++pairs) {
      if (pairs == local.pair_count) {
        halve_run(local.taps, pairs, in + 2 * done, run, out + done);
      }
    }
  }
}
