// SPDX-License-Identifier: ISC

#ifndef LIB_RHYTHM_ONSET_H
#define LIB_RHYTHM_ONSET_H

#include "lib/spectrum/features.h"

/// What moves the lights whether or not there are notes: onsets and spectrum bands.
typedef struct {
  VECTOR_ALIGNED float envelope[NOTE_COUNT]; ///< Each pitch's recent magnitude.
  float bands[CHORDLIGHT_BAND_COUNT];
  float usual_rise; ///< What steady noise and busy music give all the time.
  float onset;
  float contrast; ///< This step's onset against the sound of the last seconds alone.
} OnsetDetector;

/// Follows one step. A partial of `full_power` fills its band.
typedef void OnsetKernel(OnsetDetector* detector, const Spectrum* spectrum,
                         const Features* features, float full_power);

#endif
