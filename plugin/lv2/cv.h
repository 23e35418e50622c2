// SPDX-License-Identifier: ISC

#ifndef PLUGIN_LV2_CV_H
#define PLUGIN_LV2_CV_H

#include <chordlight/frame.h>

#include <stddef.h>

/// The levels as signals, in straight lines from frame to frame. All zeros at first. Real-time
/// safe.
typedef struct {
  float from[CHORDLIGHT_CLASS_COUNT];
  float to[CHORDLIGHT_CLASS_COUNT];
  uint64_t position; ///< Of the last frame.
  float per_sample;  ///< The part of a line that one sample covers.
  int samples_left;  ///< Until the signals reach `to`.
} Cv;

/// Heads for a frame's levels, to reach them as the next frame ends.
void cv_aim(Cv* cv, const ChordlightFrame* frame);

/// Writes the samples from `start` up to `end` of twelve buffers of floats, skipping null ones.
void cv_write(Cv* cv, void* const buffers[CHORDLIGHT_CLASS_COUNT], size_t start, size_t end);

#endif
