// SPDX-License-Identifier: ISC

#include <chordlight/dft.h>

#include <math.h>

// Fits a bell curve, which is a parabola in logarithms, through a maximum and its neighbours.
static ChordlightPeak fit_peak(const float* const top, const size_t bin)
{
  const float least = 1e-6F; // Keeps the logarithm of an empty neighbour finite.
  const float below = logf(fmaxf(top[-1] / top[0], least));
  const float above = logf(fmaxf(top[1] / top[0], least));
  const float curvature = fmaxf(-(below + above), least);
  const float offset = (above - below) / (2 * curvature);
  return (ChordlightPeak){(float)bin + offset, top[0] * expf(curvature * offset * offset / 2),
                          1 / sqrtf(curvature)};
}

size_t chordlight_find_peaks(const float* const magnitudes, const size_t bin_count,
                             ChordlightPeak* const peaks, const size_t capacity)
{
  size_t count = 0;
  for (size_t bin = 1; bin + 1 < bin_count && count < capacity; ++bin) {
    if (magnitudes[bin] > magnitudes[bin - 1] && magnitudes[bin] >= magnitudes[bin + 1]) {
      peaks[count++] = fit_peak(magnitudes + bin, bin);
    }
  }
  return count;
}
