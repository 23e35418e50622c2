// SPDX-License-Identifier: ISC

#ifndef COMPANION_SHOW_LIGHT_H
#define COMPANION_SHOW_LIGHT_H

#include "companion/look/limiter.h"
#include "companion/look/mixer.h"
#include "companion/patch/patch.h"
#include "companion/rig/rig.h"
#include "companion/show/pattern.h"

/// The controls that act on every fixture.
typedef struct {
  float master; ///< From 0 to 1.
  bool blackout;
  bool freeze;
} Faders;

/// One fixture at work.
typedef struct {
  const Fixture* fixture;
  Mixer* mixer;
  Limiter* limiter;
  Patch* patch;
  const Pattern* pattern; ///< Shown in place of the look, or null.
  double pattern_seconds;
  ChordlightFrame frame; ///< The last that it heard, which may be silence.
  ChordlightRgb* pixels; ///< The last that it showed.
  bool* is_gap;          ///< With a map, whether each pixel lacks an LED. Else null.
} Light;

/// Sets a light up in a cue. Returns false if memory runs out. Either way, clear it after use.
bool light_init(Light* light, const Fixture* fixture, Cue cue);

/// Frees what a light holds.
void light_clear(Light* light);

/// Carries on from an earlier rig's light, if it has the same layout, and fades to its own cue.
void light_inherit(Light* light, Light* old, float fade_seconds);

/// Draws the pixels from a frame, which is null in silence. The stage then limits their flashes.
void light_render(Light* light, const ChordlightFrame* frame, Faders faders, float elapsed_seconds);

/// Returns the last frame dimmed as the pixels are, for an output that relays frames.
ChordlightFrame light_dimmed_frame(const Light* light, Faders faders);

#endif
