// SPDX-License-Identifier: ISC

// The pitches and the clock that all stages after the DFT share.

#ifndef LIB_GRID_H
#define LIB_GRID_H

#include "lib/scalar.h"
#include "lib/simd/aligned.h"

#include <chordlight/frame.h>

enum {
  CLASSES = CHORDLIGHT_CLASS_COUNT,
  CLASS_SLOTS = MOST_LANES, ///< Room for the classes in whole vectors.

  OCTAVES = 7,
  LOWEST_PITCH = 24, ///< C1. Arrays by pitch start here.
  PITCHES = OCTAVES * CLASSES,
  PITCH_SLOTS = 96, ///< Room for the pitches in whole vectors.

  /// Notes are sought from E1 to B7, a whole number of vectors. Lower ones show by their overtones.
  NOTE_COUNT = 80,
  FIRST_NOTE_SLOT = PITCHES - NOTE_COUNT,

  /// A step is one hop of the DFT, and one decision about the notes. Frames glide between steps.
  STEPS_PER_SECOND = 60,
  FRAMES_PER_STEP = 2,
};

/// The share of the way that a value with this time constant moves in a step.
#define STEP_RATE(seconds) (1 / (0.5F + (seconds)*STEPS_PER_SECOND))

/// A power far below any gate, which keeps ratios and logarithms finite.
#define LEAST_POWER 1e-16F

#endif
