// SPDX-License-Identifier: ISC

#ifndef COMPANION_LOOK_STYLING_H
#define COMPANION_LOOK_STYLING_H

#include "companion/look/music.h"

/// What a look remembers of the colours that its style gave the music. All zeros has given none.
typedef struct {
  ChordlightRgb themed[CHORDLIGHT_CLASS_COUNT];
  ChordlightRgb tones[TONE_COUNT];
} Styling;

/// Returns the music as a painter gets it: in the style's colours, and with its depth of pulse.
Music styling_apply(Styling* styling, const Music* music, const Style* style);

#endif
