// SPDX-License-Identifier: ISC

#ifndef COMPANION_SHOW_LIGHT_H
#define COMPANION_SHOW_LIGHT_H

#include "companion/look/limiter.h"
#include "companion/look/mixer.h"
#include "companion/patch/patch.h"
#include "companion/rig/rig.h"
#include "companion/show/pattern.h"
#include "companion/show/tile.h"

/// The controls that act on every fixture.
typedef struct {
  float master; ///< From 0 to 1.
  bool blackout;
  bool freeze;
} Faders;

/// One fixture at work. A group paints at full level, and its members dim their parts of that.
typedef struct Light {
  const Fixture* fixture;
  struct Light* group; ///< That of the fixture's group, or null.
  Tile tile;
  Mixer* mixer;
  Cue parked_cue; ///< Its own, while the stage has a parked scene.
  Limiter* limiter;
  Patch* patch;           ///< Null for a group.
  const Pattern* pattern; ///< Shown in place of the look, or null.
  double pattern_seconds;
  double unneeded_seconds; ///< How long it has had no need of its device. See release.h.
  ChordlightFrame frame;   ///< The last that it heard, which may be silence.
  ChordlightRgb* pixels;   ///< The last that it showed.
  bool* is_gap;            ///< Whether each pixel lacks an LED. Null if none does.
} Light;

/// Sets a light up in a cue, after its group. Returns false if memory runs out. Either way, clear
/// it after use.
bool light_init(Light* light, const Fixture* fixture, Light* group, Cue cue);

/// Finds the pixels that have no LED, after those of its members. False if memory runs out.
bool light_find_gaps(Light* light);

/// Frees what a light holds.
void light_clear(Light* light);

/// Carries on from an earlier rig's light, if it has the same layout, and fades to its own cue.
void light_inherit(Light* light, Light* old, float fade_seconds);

/// Starts to fade to a cue, after its group. It shows its part of the group's picture while both
/// have the same look and style, and a picture of its own while they differ.
void light_fade(const Light* light, Cue cue, float seconds);

/// Returns the light that paints what this one shows: itself, or a group.
const Light* light_painter(const Light* light);

/// Returns the test pattern that it shows, which may be a group's, or null.
const Pattern* light_pattern(const Light* light);

/// Draws the pixels from a frame, which is null in silence, after its group has. The stage then
/// limits their flashes.
void light_render(Light* light, const ChordlightFrame* frame, Faders faders, float elapsed_seconds);

/// Returns its pixels with their layout.
Canvas light_canvas(const Light* light);

/// Blacks out the pixels that have no LED.
void light_darken_gaps(const Light* light);

/// Moves the motors of a DMX fixture on, after light_render(). Returns whether a head has moved.
/// Heads wait while nothing `is_sent` to them.
bool light_steer(const Light* light, Movement movement, Faders faders, bool is_sent,
                 float elapsed_seconds);

/// Writes its channels into its output's frame. The pixels of lamps become what these can show.
void light_write(const Light* light, uint8_t* channels);

/// Returns the last frame dimmed as the pixels are, for an output that relays frames.
ChordlightFrame light_dimmed_frame(const Light* light, Faders faders);

#endif
