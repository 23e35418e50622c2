// SPDX-License-Identifier: ISC

// Lets the training scripts run the analyser's own front end, so that the two cannot differ.

#include "training/native.h"

#include "lib/simd/cpu.h"
#include "lib/spectrum/front_end.h"

// Writes either the levels or the cues.
static size_t hear(const double rate_hz, const float* const samples, const size_t count,
                   float* const levels, TalkCues* const cues, const size_t most_steps)
{
  const Kernels* const kernels = cpu_kernels(0);
  FrontEnd front_end = {0};
  Spectrum spectrum = {0};
  Features features = {0};
  CueFinder finder = {0};
  if (front_end_init(&front_end, rate_hz, kernels)) {
    front_end_free(&front_end);
    return 0;
  }

  front_end_reset(&front_end, chordlight_dft_defaults(rate_hz).tuning_hz);
  const uint64_t mode = cpu_flush_denormals();
  const size_t step_samples = FRAMES_PER_STEP * front_end.frame_samples;
  for (size_t step = 0, done = 0; step < most_steps && done + step_samples <= count; ++step) {
    while (!front_end_step_is_whole(&front_end)) {
      done += front_end_take(&front_end, samples + done, NULL, count - done);
      front_end_end_frame(&front_end);
    }
    front_end_end_step(&front_end, &spectrum);
    kernels->normalise(&spectrum, &features);
    if (levels) {
      memcpy(levels + step * VIEW_COUNT * NOTE_COUNT, features.level, sizeof features.level);
    } else if (step % STEPS_PER_CUE == STEPS_PER_CUE - 1) {
      kernels->find_cues(&finder, &features, &cues[step / STEPS_PER_CUE]);
    }
  }
  cpu_restore(mode);
  front_end_free(&front_end);
  return step_samples;
}

size_t training_features(const double rate_hz, const float* const samples, const size_t count,
                         float* const levels, const size_t most_steps)
{
  return hear(rate_hz, samples, count, levels, NULL, most_steps);
}

void training_cues(const double rate_hz, const float* const samples, const size_t count,
                   TalkCues* const cues, const size_t most_cues)
{
  hear(rate_hz, samples, count, NULL, cues, most_cues * STEPS_PER_CUE);
}
