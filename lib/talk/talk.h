// SPDX-License-Identifier: ISC

// Tells talk alone from music, and from talk over music. docs/method.md explains how.

#ifndef LIB_TALK_TALK_H
#define LIB_TALK_TALK_H

#include "lib/kernel/kernels.h"

#include <stdbool.h>

/// All zeros has heard nothing.
typedef struct {
  CueFinder finder;
  TalkNetwork network;
  float held_seconds[CLASSES]; ///< How long each class has sounded.
  float suspicion;
  unsigned steps_heard;  ///< Since the last cues.
  unsigned silent_steps; ///< In a row.
  bool is_talk;
} TalkDetector;

/// Hears one step. In a pause, `estimate` is null.
void talk_hear_step(TalkDetector* talk, const Kernels* kernels, const Features* features,
                    const Estimate* estimate, float beat_confidence);

#endif
