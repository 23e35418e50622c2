// SPDX-License-Identifier: ISC

#ifndef LIB_FRAME_BUILDER_H
#define LIB_FRAME_BUILDER_H

#include "lib/notes/tracker.h"

#include <chordlight/colour.h>

/// Turns estimates into a frame's levels, hues and notes.
typedef struct {
  VECTOR_ALIGNED float level[CLASS_SLOTS]; ///< Before the gate.
  float hue[CLASS_SLOTS];                  ///< Of each class when in tune. It glides to the target.
  float target_hue[CLASS_SLOTS];
  float hue_per_flat[CLASS_SLOTS]; ///< Degrees a semitone, below and above each class.
  float hue_per_sharp[CLASS_SLOTS];
  float rate_scale; ///< Scales the rates of estimates.
  int lead;         ///< The class of the leading note.
} FrameBuilder;

/// Chooses the hues to glide to.
void frame_builder_set_palette(FrameBuilder* builder, ChordlightPalette palette,
                               float rotation_degrees);

/// Goes dark, with the chosen hues.
void frame_builder_reset(FrameBuilder* builder);

/// Moves on by one frame, and writes its levels, scaled by `gain`, and its hues.
typedef void GlideKernel(FrameBuilder* builder, const Estimate* estimate, const Tracker* tracker,
                         float gain, ChordlightFrame* frame);

/// Writes the frame's notes and bass, from its levels and hues.
void frame_builder_list_notes(FrameBuilder* builder, const Tracker* tracker,
                              ChordlightFrame* frame);

#endif
