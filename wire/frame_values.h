// SPDX-License-Identifier: ISC

#ifndef WIRE_FRAME_VALUES_H
#define WIRE_FRAME_VALUES_H

#include "wire/ports.h"

/// Brings every value of a frame from outside into its range. NaN becomes the lowest value.
void frame_clamp(ChordlightFrame* frame);

/// Makes a frame silent. It keeps its source, its place in time, beat count, tuning and hues.
void frame_hush(ChordlightFrame* frame);

/// Scales a frame's light by a gain from 0 to 1. At 0 it is hushed.
void frame_dim(ChordlightFrame* frame, float gain);

/// Writes each field that has control outputs to them. Real-time safe.
void frame_write_outputs(const ChordlightFrame* frame, float values[PORT_COUNT]);

#endif
