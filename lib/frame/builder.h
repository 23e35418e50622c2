// SPDX-License-Identifier: ISC

#ifndef LIB_FRAME_BUILDER_H
#define LIB_FRAME_BUILDER_H

#include "lib/notes/loudness.h"

#include <chordlight/colour.h>

/// A class with less presence has a level and a hue, but no note and no magnitude.
#define LEAST_NOTE_PRESENCE 0.05F

/// Turns estimates into a frame's levels, hues and notes.
typedef struct {
  VECTOR_ALIGNED float presence[CLASS_SLOTS]; ///< Before the gate.
  float gain[CLASS_SLOTS];                    ///< From a presence to its level.
  float hue[CLASS_SLOTS]; ///< Of each class when in tune. It glides to the target.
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

/// Moves on by one frame, and writes all that it has for each class. `gate` scales the presences.
typedef void GlideKernel(FrameBuilder* builder, const Estimate* estimate, const Tracker* tracker,
                         const NoteLoudness* loudness, float gate, ChordlightFrame* frame);

/// Writes the frame's notes and bass, from its classes.
void frame_builder_list_notes(FrameBuilder* builder, const Tracker* tracker,
                              ChordlightFrame* frame);

#endif
