// SPDX-License-Identifier: ISC

// Lets the training scripts run the analyser's own front end, so that the two cannot differ.

#include "training/native.h"

#include "lib/simd/cpu.h"
#include "lib/spectrum/front_end.h"

size_t training_features(const double rate_hz, const float* const samples, const size_t count,
                         float* const levels, const size_t most_steps)
{
  const Kernels* const kernels = cpu_kernels(0);
  Ears ears = {0};
  Spectrum spectrum = {0};
  Features features = {0};
  if (ears_init(&ears, rate_hz, kernels)) {
    ears_free(&ears);
    return 0;
  }

  ears_reset(&ears);
  const uint64_t mode = cpu_flush_denormals();
  const size_t step_samples = FRAMES_PER_STEP * ears.frame_samples;
  for (size_t step = 0, done = 0; step < most_steps && done + step_samples <= count; ++step) {
    while (!ears_step_is_whole(&ears)) {
      done += ears_take(&ears, samples + done, NULL, count - done);
      ears_end_frame(&ears);
    }
    ears_end_step(&ears, &spectrum);
    kernels->normalise(&spectrum, &features);
    memcpy(levels + step * VIEW_COUNT * NOTE_COUNT, features.level, sizeof features.level);
  }
  cpu_restore(mode);
  ears_free(&ears);
  return step_samples;
}
