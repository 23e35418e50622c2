// SPDX-License-Identifier: ISC

#ifndef COMPANION_SHOW_MIXER_H
#define COMPANION_SHOW_MIXER_H

#include "companion/rig/rig.h"

/// One fixture's looks, cross-fading from cue to cue. A fade may begin in the midst of another.
typedef struct Mixer Mixer;

/// Makes a mixer that shows a cue. Returns null if memory runs out.
Mixer* mixer_new(Layout layout, Cue cue);

/// Frees a mixer, which may be null.
void mixer_free(Mixer* mixer);

/// Starts to fade from what it shows now to a cue. If memory runs out, it keeps its cue.
void mixer_fade(Mixer* mixer, Cue cue, float seconds);

/// Returns the cue that it shows, or is fading to.
Cue mixer_cue(const Mixer* mixer);

/// Returns the level that the fade has reached.
float mixer_level(const Mixer* mixer);

/// Moves the looks and the fade on. A null frame is silence.
void mixer_render(Mixer* mixer, const ChordlightFrame* frame, float pulse_depth,
                  float elapsed_seconds);

/// Writes the picture of the last mixer_render(), times `gain`.
void mixer_read(const Mixer* mixer, float gain, ChordlightRgb* pixels);

#endif
