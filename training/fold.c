// SPDX-License-Identifier: ISC

// The largest value of each class over the octaves, and its gradient, for layers.py.

#include "training/native.h"

#include "lib/grid.h"

enum {
  LANES = TRAINING_LANES
};

static size_t class_offset(const size_t row, const size_t note)
{
  return (row * CLASSES + (FIRST_NOTE_SLOT + note) % CLASSES) * LANES;
}

void training_fold(const size_t rows, const float* restrict const notes,
                   float* restrict const classes)
{
  for (size_t row = 0; row < rows; ++row) {
    for (size_t note = 0; note < NOTE_COUNT; ++note) {
      const float* const from = notes + (row * NOTE_COUNT + note) * LANES;
      float* const to = classes + class_offset(row, note);
#pragma GCC unroll 1
      for (size_t i = 0; i < LANES; ++i) {
        to[i] = greater(to[i], from[i]);
      }
    }
  }
}

void training_fold_back(const size_t rows, const float* restrict const notes,
                        const float* restrict const classes, const float* restrict const slopes,
                        float* restrict const note_slopes)
{
  for (size_t row = 0; row < rows; ++row) {
    for (size_t note = 0; note < NOTE_COUNT; ++note) {
      const size_t from = class_offset(row, note);
      const size_t to = (row * NOTE_COUNT + note) * LANES;
#pragma GCC unroll 1
      for (size_t i = 0; i < LANES; ++i) {
        const float slope = slopes[from + i];
        note_slopes[to + i] = notes[to + i] == classes[from + i] ? slope : 0;
      }
    }
  }
}
