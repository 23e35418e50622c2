// SPDX-License-Identifier: ISC

#ifndef COMPANION_LOOK_MUSIC_H
#define COMPANION_LOOK_MUSIC_H

#include <chordlight/colour.h>
#include <chordlight/frame.h>

#include <stdbool.h>

/// What looks paint from: the frames so far, made safe and smooth. All zeros is silence.
typedef struct {
  float levels[CHORDLIGHT_CLASS_COUNT];          ///< They rise at once, and fall softly to 0.
  ChordlightRgb colours[CHORDLIGHT_CLASS_COUNT]; ///< At full brightness, as last heard.
  int keys[CHORDLIGHT_CLASS_COUNT];              ///< Each class's MIDI note, as last heard.

  float top_level; ///< The largest of the levels.
  int leading;     ///< The class of the leading note, as last heard.
  int root;        ///< The class of the chord's root, or else of the leading note.
  float onset;     ///< As in the frame.

  float elapsed_seconds; ///< Since the picture before.
  bool sounding;         ///< Whether the newest frame had a note or a drum in it.
} Music;

/// Takes in the newest frame, which may hold any values at all.
void music_follow(Music* music, const ChordlightFrame* frame, float elapsed_seconds);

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
