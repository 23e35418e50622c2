// SPDX-License-Identifier: ISC

#ifndef LIB_NOTES_TRACKER_H
#define LIB_NOTES_TRACKER_H

#include "lib/notes/estimate.h"
#include "lib/spectrum/spectrum.h"

/// Follows where each class's note lies: its octave, its exact pitch and its spread.
typedef struct {
  VECTOR_ALIGNED float in_range[PITCH_SLOTS]; ///< 1 for the pitches that give light, else 0.
  float salience[OCTAVES][CLASS_SLOTS];       ///< Smoothed, and only of pitches in range.
  float shares[OCTAVES][CLASS_SLOTS]; ///< Of the class's presence. Its most salient pitch has 1.

  float left_out[CLASS_SLOTS];      ///< From 0 to 1, how far the class sounds only out of range.
  float octave[CLASS_SLOTS];        ///< Where the class is most salient, from 0.
  float lowest_octave[CLASS_SLOTS]; ///< The lowest where it clearly sounds.
  float detune[CLASS_SLOTS];        ///< In semitones.
  float spread[CLASS_SLOTS];        ///< In semitones.

  float all_left_out; ///< From 0 to 1, how far the last notes were all out of range.
} Tracker;

/// Follows one step.
typedef void TrackKernel(Tracker* tracker, const Spectrum* spectrum, const Estimate* estimate);

#endif
