// SPDX-License-Identifier: ISC

#ifndef LIB_SPECTRUM_FRONT_END_H
#define LIB_SPECTRUM_FRONT_END_H

#include "lib/dft/dft.h"
#include "lib/spectrum/dc_blocker.h"
#include "lib/spectrum/hum.h"
#include "lib/spectrum/spectrum.h"

typedef struct {
  ViewFilter filters[OCTAVES];
  DcBlocker dc_blocker;
  Hum hum;
  ChordlightDft* dft;
} InputChannel;

/// The front end: one or two channels of samples in, one spectrum out.
typedef struct {
  InputChannel left, right;
  Spectrum right_spectrum;
  size_t frame_samples;
  size_t filled; ///< Samples of this step so far.
  bool stereo;
  float right_share; ///< From 0 for only the left channel to 1 for only the right.
} FrontEnd;

/// Sets up a zeroed front end. Call front_end_free() even if it fails.
ChordlightStatus front_end_init(FrontEnd* front_end, double rate_hz, const Kernels* kernels);

void front_end_free(FrontEnd* front_end);

/// Forgets all that was heard, and tunes. A new front end needs this before it takes samples.
void front_end_reset(FrontEnd* front_end, float tuning_hz);

void front_end_tune(FrontEnd* front_end, float tuning_hz);

/// Takes samples up to the end of the frame, and returns how many. `right` may be null.
size_t front_end_take(FrontEnd* front_end, const float* left, const float* right, size_t count);

static inline double front_end_step_seconds(const FrontEnd* const front_end)
{
  return front_end->left.dft->options.hop / front_end->left.dft->options.rate_hz;
}

static inline bool front_end_step_is_whole(const FrontEnd* const front_end)
{
  return front_end->filled == FRAMES_PER_STEP * front_end->frame_samples;
}

static inline bool front_end_frame_is_whole(const FrontEnd* const front_end)
{
  return front_end->filled == front_end->frame_samples || front_end_step_is_whole(front_end);
}

/// Cleans the frame that has just become whole, and returns its mean power.
float front_end_end_frame(FrontEnd* front_end);

/// Writes the spectrum of the step that has just become whole, and starts the next step.
void front_end_end_step(FrontEnd* front_end, Spectrum* spectrum);

#endif
