// SPDX-License-Identifier: ISC

// Lets the beat network learn from the analyser's own accents, so that the two cannot differ.

#include "lib/simd/cpu.h"
#include "lib/spectrum/front_end.h"

/// Writes the accents of some steps, and returns the samples in a step, or 0 for a bad rate.
size_t training_accents(double rate_hz, const float* samples, size_t count, Accents* accents,
                        size_t most_steps);

size_t training_accents(const double rate_hz, const float* samples, size_t count,
                        Accents* const accents, const size_t most_steps)
{
  const Kernels* const kernels = cpu_kernels(0);
  FrontEnd front_end = {0};
  Spectrum spectrum = {0};
  AccentDetector detector = {0};
  size_t step_samples = 0;
  if (!front_end_init(&front_end, rate_hz, kernels)) {
    front_end_reset(&front_end, 440);
    step_samples = FRAMES_PER_STEP * front_end.frame_samples;
  }

  const uint64_t mode = cpu_flush_denormals();
  for (size_t step = 0; step_samples && step < most_steps && count >= front_end.frame_samples;) {
    const size_t taken = front_end_take(&front_end, samples, NULL, count);
    samples += taken;
    count -= taken;
    front_end_end_frame(&front_end);
    if (front_end_step_is_whole(&front_end)) {
      front_end_end_step(&front_end, &spectrum);
      kernels->detect_accents(&detector, &spectrum, &accents[step++]);
    }
  }
  cpu_restore(mode);
  front_end_free(&front_end);
  return step_samples;
}
