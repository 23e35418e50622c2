// SPDX-License-Identifier: ISC

#ifndef WIRE_CUES_H
#define WIRE_CUES_H

#include <chordlight/frame.h>

#include <stdbool.h>

/// What a DAW asks of the stage, as every frame repeats it. All zeros overrides nothing.
typedef struct {
  unsigned scene_number;
  uint32_t call_count; ///< Rises at each call of a scene, so that the same can be called again.
  float dimming;       ///< One minus the master.
  bool blackout;
} DawCues;

static inline DawCues frame_cues(const ChordlightFrame* const frame)
{
  return (DawCues){(unsigned)frame->cue_scene, frame->cue_count, frame->cue_dimming,
                   frame->cue_blackout};
}

static inline void frame_set_cues(ChordlightFrame* const frame, const DawCues cues)
{
  frame->cue_scene = (int32_t)cues.scene_number;
  frame->cue_count = cues.call_count;
  frame->cue_dimming = cues.dimming;
  frame->cue_blackout = cues.blackout;
}

#endif
