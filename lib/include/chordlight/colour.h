// SPDX-License-Identifier: ISC

#ifndef CHORDLIGHT_COLOUR_H
#define CHORDLIGHT_COLOUR_H

#include <chordlight/api.h>
#include <chordlight/frame.h>

/// A map from pitch class to hue.
typedef enum {
  CHORDLIGHT_PALETTE_COLORCHORD,   ///< A is yellow, C# red and F blue.
  CHORDLIGHT_PALETTE_WHEEL,        ///< 30 degrees a semitone, from red at C.
  CHORDLIGHT_PALETTE_FIFTHS,       ///< 30 degrees a fifth, so that related notes look alike.
  CHORDLIGHT_PALETTE_SCRIABIN,     ///< The hues of Scriabin's colour keyboard.
  CHORDLIGHT_PALETTE_COLOUR_BLIND, ///< Never asks the viewer to tell red from green.
} ChordlightPalette;

/// Amounts of red, green and blue light from 0 to 1. They mix by adding.
typedef struct {
  float red, green, blue;
} ChordlightRgb;

/// Returns the hue of a MIDI pitch, from 0 up to 360 degrees. It is continuous in the pitch.
CHORDLIGHT_API float chordlight_pitch_hue(ChordlightPalette palette, float pitch);

/// Returns the fully saturated colour of any finite hue. Its largest component is 1.
CHORDLIGHT_API ChordlightRgb chordlight_hue_rgb(float hue_degrees);

/// Returns all of a frame's notes mixed into one colour, as bright as the brightest of them.
CHORDLIGHT_API ChordlightRgb chordlight_frame_rgb(const ChordlightFrame* frame);

#endif
