// SPDX-License-Identifier: ISC

// ColorChord's way to notes: filter the bins, fold them into one octave, and find the peaks.

#ifndef LIB_NOTES_PLAIN_H
#define LIB_NOTES_PLAIN_H

#include "lib/notes/estimate.h"
#include "lib/spectrum/features.h"

typedef struct {
  float filtered[2 * PITCHES]; ///< Magnitudes by quarter tone, after automatic gain.
} Plain;

/// Estimates one step. `bias` runs from -1 to 1, and higher finds more notes.
void plain_estimate(Plain* plain, const Spectrum* spectrum, const Features* features, float bias,
                    Estimate* estimate);

#endif
