// SPDX-License-Identifier: ISC

#ifndef LIB_SPECTRUM_FRONT_END_H
#define LIB_SPECTRUM_FRONT_END_H

#include "lib/dft/dft.h"
#include "lib/spectrum/dc_blocker.h"
#include "lib/spectrum/hum.h"
#include "lib/spectrum/spectrum.h"

typedef struct {
  Lens lenses[OCTAVES];
  Inlet inlet;
  Hum hum;
  ChordlightDft* dft;
} Ear;

/// The front end: one or two channels of samples in, one spectrum out.
typedef struct {
  Ear left, right;
  Spectrum right_spectrum;
  size_t frame_samples;
  size_t filled; ///< Samples of this step so far.
  bool stereo;
  float right_share; ///< From 0 for only the left channel to 1 for only the right.
} Ears;

/// Sets up zeroed ears. Call ears_free() even if it fails.
ChordlightStatus ears_init(Ears* ears, double rate_hz, const Kernels* kernels);

void ears_free(Ears* ears);

void ears_reset(Ears* ears);

void ears_tune(Ears* ears, float tuning_hz);

/// Takes samples up to the end of the frame, and returns how many. `right` may be null.
size_t ears_take(Ears* ears, const float* left, const float* right, size_t count);

static inline bool ears_step_is_whole(const Ears* const ears)
{
  return ears->filled == FRAMES_PER_STEP * ears->frame_samples;
}

static inline bool ears_frame_is_whole(const Ears* const ears)
{
  return ears->filled == ears->frame_samples || ears_step_is_whole(ears);
}

/// Cleans the frame that has just become whole, and returns its mean power.
float ears_end_frame(Ears* ears);

/// Writes the spectrum of the step that has just become whole, and starts the next step.
void ears_end_step(Ears* ears, Spectrum* spectrum);

#endif
