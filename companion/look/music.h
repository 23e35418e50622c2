// SPDX-License-Identifier: ISC

#ifndef COMPANION_LOOK_MUSIC_H
#define COMPANION_LOOK_MUSIC_H

#include "companion/look/chord.h"
#include "companion/look/harmony.h"
#include "companion/look/rgb.h"
#include "companion/look/steps.h"
#include "companion/look/style.h"

#include <chordlight/colour.h>

enum {
  MIDDLE_C = 60 ///< As a MIDI note.
};

/**
   What looks paint from: the frames so far, made safe and smooth. All zeros is silence.

   Harmony gives the colour, energy the brightness, and rhythm the movement. So while there is any
   brightness there are levels, whose largest is 1: those heard, or else those of the last chord.
*/
typedef struct Music {
  float levels[CHORDLIGHT_CLASS_COUNT];
  ChordlightRgb colours[CHORDLIGHT_CLASS_COUNT]; ///< At full brightness, as last heard.
  int keys[CHORDLIGHT_CLASS_COUNT];              ///< Each class's MIDI note, as last heard.
  float key_shares[CHORDLIGHT_KEY_COUNT];        ///< Of its class's clearest key.
  int leading;                                   ///< The class of the leading note.
  int root;       ///< The class of the chord's root, or else of the leading note.
  float sureness; ///< From 0 where the levels are remembered to 1 where they are heard.

  float brightness; ///< From 0 to 1. look.c applies it to whatever is painted.
  float loudness;   ///< As in the frame.
  float bass;       ///< The strongest of the frame's lowest bands.
  Chord chord;
  Beat beat;
  Pulse pulse; ///< At full depth, until a style sets another.
  Steps steps;
  float elapsed_seconds; ///< Since the picture before.

  // Only in the music that a painter gets:
  const Style* style;
  ChordlightRgb tones[TONE_COUNT]; ///< The colours of the chord's tones. They change smoothly.
  float vividness;                 ///< For rgb_vivid().

  float heard[CHORDLIGHT_CLASS_COUNT]; ///< The frames' levels. They fall softly.
  float presence;                      ///< That of the surest note. It falls softly too.
  float top_loudness;                  ///< Of the last moments.
  float noteless;                      ///< The share of the last loud moments that had no note.
  float challenged_seconds; ///< How long another note has been louder than the leading one.
  Harmony harmony;
} Music;

/// Takes in the newest frame, which may hold any values at all, or be null for silence.
void music_follow(Music* music, const ChordlightFrame* frame, float elapsed_seconds);

/// Where a look that moves in steps stands.
typedef struct {
  size_t count;
  float phase; ///< From 0 up to 1.
} Step;

/// Returns the step of a look that takes `rate` of them in a beat at the usual speed.
Step music_step(const Music* music, float rate);

/// Returns how far a step has moved what it pushes, from 0 to 1. Most of the way goes at once.
static inline float step_thrust(const Step step)
{
  const float rest = 1 - step.phase;
  return 1 - rest * (0.3F + 0.7F * rest * rest);
}

/// Returns the tone for a positive place along stripes that are 1 wide, in a form that vectorises.
static inline ChordlightRgb tone_at(const ChordlightRgb tones[TONE_COUNT], const float place)
{
  const float within = place - (float)(TONE_COUNT * (int)(place * (1.0F / TONE_COUNT)));
  return rgb_mix(rgb_mix(tones[0], tones[1], within < 1 ? 0 : 1), tones[2], within < 2 ? 0 : 1);
}

/// Returns a blend of the music's colours with its mud taken out, at a share of their brightness.
ChordlightRgb music_vivid(const Music* music, ChordlightRgb blend, float brightness);

/// Returns how bright to paint a level. It lifts faint notes, which gamma would all but hide.
float level_brightness(float level);

/// Returns a class's colour, as bright as its level deserves.
ChordlightRgb music_light(const Music* music, int pitch_class);

/// Returns the notes as one colour, in which the strongest prevail so that it stays vivid.
ChordlightRgb music_blend(const Music* music);

/// Returns a class's claim to room: 1 for the strongest, and 0 for those far below it.
float music_weight(const Music* music, int pitch_class);

/// Returns the share of its way that a glide with this time constant has gone since last time.
float music_glide(const Music* music, float seconds);

/// Returns a colour moved on toward a target. From black it jumps, so that no first note is late.
ChordlightRgb music_glide_colour(const Music* music, ChordlightRgb colour, ChordlightRgb target,
                                 float seconds);

#endif
