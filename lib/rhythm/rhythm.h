// SPDX-License-Identifier: ISC

// Chains the stages from a spectrum to a frame's beat. docs/rhythm.md tells how they work.

#ifndef LIB_RHYTHM_RHYTHM_H
#define LIB_RHYTHM_RHYTHM_H

#include "lib/kernel/kernels.h"
#include "lib/rhythm/beat_tracker.h"

#include <stdbool.h>

typedef struct {
  AccentDetector accents;
  BeatNetwork network;
  BeatTracker tracker;
  float steps_per_minute;
  unsigned wakeful_steps; ///< Until the last sound has left the network's memory.
} Rhythm;

/// Forgets all that was heard. A step's length depends a little on the sample rate.
void rhythm_reset(Rhythm* rhythm, double step_seconds);

/// Hears one step. Unless `is_audible`, it counts as silence.
void rhythm_hear_step(Rhythm* rhythm, const Kernels* kernels, const Spectrum* spectrum,
                      bool is_audible);

/// Moves on by one frame, and writes its beat. A step that ends with this frame is heard after.
void rhythm_advance(Rhythm* rhythm, ChordlightFrame* frame);

#endif
