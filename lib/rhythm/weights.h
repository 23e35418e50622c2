// SPDX-License-Identifier: ISC

// Written by training/train_rhythm.py. Do not edit.

// clang-format off

#ifndef LIB_RHYTHM_WEIGHTS_H
#define LIB_RHYTHM_WEIGHTS_H

enum {
  BEAT_INPUTS = 40,
  BEAT_CHANNELS = 16,
  BEAT_BLOCKS = 8,
  BEAT_HISTORY_STEPS = 278,
  BEAT_DELAY_STEPS = 3,
  BAR_PLACES = 7,
  TEMPO_CLASSES = 7,
  SLOWEST_BPM = 58,
  FASTEST_BPM = 212,
};

#define BEAT_DILATIONS {1, 2, 4, 8, 16, 32, 64, 12}

extern const float beat_weights[];

#endif
