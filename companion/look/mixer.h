// SPDX-License-Identifier: ISC

#ifndef COMPANION_LOOK_MIXER_H
#define COMPANION_LOOK_MIXER_H

#include "companion/look/layout.h"
#include "companion/look/table.h"

#include <chordlight/frame.h>

/// What one fixture does in one scene.
typedef struct {
  const LookType* look;
  float level; ///< From 0 to 1. The look's pixels are multiplied by it.
  Style style;
} Cue;

/// Frames to one fixture's pixels, cross-fading from cue to cue. A fade may begin within another.
typedef struct Mixer Mixer;

/// The longest that a look which follows the music glows on in silence.
#define LOOK_FADE_OUT_SECONDS 0.5F

/// Returns the cue of a look at full level in the default style.
Cue cue_of(const LookType* look);

bool cue_equals(const Cue* a, const Cue* b);

/// Returns whether two cues differ at most in their level.
bool cue_looks_alike(const Cue* a, const Cue* b);

/// Makes a mixer that shows a cue. Returns null if memory runs out.
Mixer* mixer_new(Layout layout, Cue cue);

/// Frees a mixer, which may be null.
void mixer_free(Mixer* mixer);

/// Takes on all that another mixer has heard, so that both move and change their looks together.
void mixer_join(Mixer* mixer, const Mixer* other);

/// Starts to fade from what it shows now to a cue. If memory runs out, it keeps its look.
void mixer_fade(Mixer* mixer, Cue cue, float seconds);

/// Likewise, but gives way to a picture that is painted elsewhere. It goes on hearing the music.
void mixer_yield(Mixer* mixer, Cue cue, float seconds);

/// Returns whether the last fade was begun by mixer_yield().
bool mixer_yields(const Mixer* mixer);

/// Returns the share of the picture that it leaves to the other, from 0 to 1.
float mixer_yielded_share(const Mixer* mixer);

/// Returns the cue that it shows, or is fading to.
Cue mixer_cue(const Mixer* mixer);

/// Returns the look that it shows or is fading to, which for `auto` is the director's choice.
const LookType* mixer_look(const Mixer* mixer);

/// Returns what it has heard. See music.h.
const struct Music* mixer_music(const Mixer* mixer);

/// Returns the level that the fade has reached.
float mixer_level(const Mixer* mixer);

/**
   Moves the looks and the fade on by the time since the last call.

   Call it at any rate, steady or not, with the newest frame, which may repeat or hold any values. A
   null frame is silence.
*/
void mixer_render(Mixer* mixer, const ChordlightFrame* frame, float elapsed_seconds);

/// Writes the picture of the last mixer_render(), times `gain`.
void mixer_read(const Mixer* mixer, float gain, ChordlightRgb* pixels);

/// Adds that picture to the pixels, times `gain` but without the cue's level.
void mixer_add(const Mixer* mixer, float gain, ChordlightRgb* pixels);

#endif
