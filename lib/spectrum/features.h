// SPDX-License-Identifier: ISC

#ifndef LIB_SPECTRUM_FEATURES_H
#define LIB_SPECTRUM_FEATURES_H

#include "lib/spectrum/spectrum.h"

/// The spectrum after automatic gain, so that nothing later depends on how loud the music is.
typedef struct {
  /// From 0 at 60 dB below the reference to 1 at it, for the NOTE_COUNT notes.
  VECTOR_ALIGNED float level[VIEW_COUNT][NOTE_COUNT];

  float peak_power;      ///< The strongest partial now.
  float reference_power; ///< The strongest partial lately.
} Features;

/// Moves the reference, and writes the levels.
typedef void NormaliseKernel(const Spectrum* spectrum, Features* features);

#endif
