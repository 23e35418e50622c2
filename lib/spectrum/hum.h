// SPDX-License-Identifier: ISC

// Mains hum has a pitch, so only its exact frequency tells it from a low, quiet note.

#ifndef LIB_SPECTRUM_HUM_H
#define LIB_SPECTRUM_HUM_H

#include <chordlight/dft.h>

enum {
  HUM_PARTIAL_COUNT = 6
};

typedef struct {
  unsigned octave, lane;  ///< The DFT's nearest sum.
  float turn_re, turn_im; ///< What a step does to a partial of exactly this frequency.
  float held_re, held_im; ///< That sum, averaged in step with the partial.
} HumPartial;

typedef struct {
  HumPartial partials[HUM_PARTIAL_COUNT];
  float slowness; ///< Steps in the average, less one.
} Hum;

/// Chooses the sums to watch, for the DFT's present tuning.
void hum_tune(Hum* hum, const ChordlightDft* dft);

/// Follows one step, and returns the power of the strongest partial that keeps time with the mains.
float hum_follow(Hum* hum, const ChordlightDft* dft);

#endif
