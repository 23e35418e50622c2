// SPDX-License-Identifier: ISC

#ifndef WIRE_FRAME_VALUES_H
#define WIRE_FRAME_VALUES_H

#include <chordlight/frame.h>

/// Brings every value of a frame from outside into its range. NaN becomes the lowest value.
void frame_clamp(ChordlightFrame* frame);

/// Scales a frame's light by a gain from 0 to 1. At 0, no note, bass or chord is left.
void frame_dim(ChordlightFrame* frame, float gain);

#endif
