// SPDX-License-Identifier: ISC

#include "lib/simd/vec.h"

#include "lib/kernel/kernels.h"

// Of each `lag` runs of samples only one is heard, so the work is the same at any rate.
void KERNEL(wide_bands)(const float* const samples, const size_t count, const size_t lag,
                        Spectrum* const spectrum)
{
  Vec whole = {0};
  Vec bright = {0};
  Vec treble = {0};
  size_t heard = 0;
  for (size_t run = 0; run + 2 * lag + MOST_LANES <= count; run += lag * MOST_LANES) {
    UNROLLED
    for (size_t i = 0; i < MOST_LANES; i += LANES) {
      const Vec middle = vec_load(samples + run + i + lag);
      const Vec slope = middle - vec_load(samples + run + i);
      const Vec bend = vec_load(samples + run + i + 2 * lag) - middle - slope;
      whole += middle * middle;
      bright += slope * slope;
      treble += bend * bend;
    }
    heard += MOST_LANES;
  }
  spectrum->wide_power[WIDE_BAND_WHOLE] = vec_sum(whole) / (float)heard;
  spectrum->wide_power[WIDE_BAND_BRIGHT] = vec_sum(bright) / (float)heard;
  spectrum->wide_power[WIDE_BAND_TREBLE] = vec_sum(treble) / (float)heard;
}
