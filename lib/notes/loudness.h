// SPDX-License-Identifier: ISC

#ifndef LIB_NOTES_LOUDNESS_H
#define LIB_NOTES_LOUDNESS_H

#include "lib/notes/tracker.h"

/// Measures how loud each class's notes are. The values of a class with no note mean nothing.
typedef struct {
  VECTOR_ALIGNED float magnitude_db[CLASS_SLOTS]; ///< As in a frame.
  float gain[CLASS_SLOTS];                        ///< From a class's presence to its level.
  float reference; ///< The loudest note lately, in doublings of power above LEAST_POWER.
  float dynamics;  ///< The setting.
} NoteLoudness;

/// Forgets all that was heard, and the setting.
static inline void note_loudness_reset(NoteLoudness* const loudness)
{
  *loudness = (NoteLoudness){0};
  for (int i = 0; i < CLASS_SLOTS; ++i) {
    loudness->gain[i] = 1;
  }
}

/// Measures one step.
typedef void MeasureKernel(NoteLoudness* loudness, const Spectrum* spectrum,
                           const Estimate* estimate, const Tracker* tracker);

#endif
