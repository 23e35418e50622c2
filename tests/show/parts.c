// SPDX-License-Identifier: ISC

#include "tests/show/parts.h"

#include <chordlight/colour.h>

ChordlightFrame note_frame(const int pitch_class, const uint32_t source_id, const uint32_t sequence)
{
  ChordlightFrame frame = {.source_id = source_id, .sequence = sequence, .bass_class = pitch_class};
  if (pitch_class != NO_NOTE) {
    const float pitch = 60 + (float)pitch_class;
    const float hue = chordlight_pitch_hue(CHORDLIGHT_PALETTE_COLORCHORD, pitch);
    frame.levels[pitch_class] = frame.presences[pitch_class] = frame.energy = 1;
    frame.hues[pitch_class] = hue;
    frame.notes[frame.note_count++] = (ChordlightNote){pitch, 1, hue, 0.3F};
    frame.loudness = 0.8F;
  }
  return frame;
}
