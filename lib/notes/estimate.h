// SPDX-License-Identifier: ISC

#ifndef LIB_NOTES_ESTIMATE_H
#define LIB_NOTES_ESTIMATE_H

#include "lib/grid.h"

/// What a method makes of one step.
typedef struct {
  VECTOR_ALIGNED float
      level[CLASS_SLOTS];      ///< Where each class's presence should head, from 0 to 1.
  float rate[CLASS_SLOTS];     ///< The share of the way that it should go each frame.
  float salience[PITCH_SLOTS]; ///< How much each pitch seems a note, from 0 to 1.
} Estimate;

#endif
