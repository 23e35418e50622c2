// SPDX-License-Identifier: ISC

#ifndef LIB_FRAME_FRAME_H
#define LIB_FRAME_FRAME_H

#include <chordlight/analyser.h>

/// The size of a frame up to the end of its last member. Padding may follow.
#define FRAME_SIZE (offsetof(ChordlightFrame, cue_blackout) + sizeof(int32_t))

/// Returns the frame of silence.
static inline ChordlightFrame frame_silence(void)
{
  ChordlightFrame frame = {
      .bass_class = CHORDLIGHT_NO_CLASS,
      .chord_root = CHORDLIGHT_NO_CLASS,
      .tuning_hz = ((ChordlightRange)CHORDLIGHT_TUNING_HZ_RANGE).initial,
  };
  for (int i = 0; i < CHORDLIGHT_CLASS_COUNT; ++i) {
    frame.magnitudes[i] = CHORDLIGHT_NO_MAGNITUDE;
  }
  return frame;
}

#endif
