// SPDX-License-Identifier: ISC

#ifndef CHORDLIGHT_FRAME_H
#define CHORDLIGHT_FRAME_H

#include <chordlight/api.h>

#include <stddef.h>
#include <stdint.h>

enum {
  CHORDLIGHT_CLASS_COUNT = 12,    ///< Pitch classes: 0 is C, 11 is B.
  CHORDLIGHT_BAND_COUNT = 16,     ///< Spectrum bands, of five semitones each, from 40 Hz to 4 kHz.
  CHORDLIGHT_KEY_COUNT = 88,      ///< A piano's keys, from A0 to C8.
  CHORDLIGHT_LOWEST_KEY = 21,     ///< The MIDI number of A0.
  CHORDLIGHT_NO_CLASS = -1,       ///< Stands for a pitch class when nothing sounds.
  CHORDLIGHT_NO_MAGNITUDE = -100, ///< In dBFS: the magnitude of a class that has no note.
  CHORDLIGHT_TOP_MAGNITUDE = 12,  ///< In dBFS: no magnitude is higher.
};

/// The kind of a chord. Later releases may add kinds at the end.
typedef enum {
  CHORDLIGHT_CHORD_NONE,
  CHORDLIGHT_CHORD_MAJOR,
  CHORDLIGHT_CHORD_MINOR,
  CHORDLIGHT_CHORD_DIMINISHED,
  CHORDLIGHT_CHORD_AUGMENTED,
  CHORDLIGHT_CHORD_SUSPENDED,
  CHORDLIGHT_CHORD_FIFTH,
  CHORDLIGHT_CHORD_SEVENTH,
  CHORDLIGHT_CHORD_MAJOR_SEVENTH,
  CHORDLIGHT_CHORD_MINOR_SEVENTH,
} ChordlightChord;

/// A sounding pitch class, in the octave where it is strongest.
typedef struct {
  float pitch;  ///< MIDI number with a fraction, in the music's own tuning: 69 is its A4.
  float level;  ///< From 0 to 1.
  float hue;    ///< Degrees, from 0 up to 360.
  float spread; ///< The width of its spectral peak, in semitones.
} ChordlightNote;

/**
   One moment of music: plain data, and all that passes from analysis to light.

   Later releases may add members at the end. See chordlight_frame_size().
*/
typedef struct {
  uint32_t source_id; ///< Left at 0 by the analyser, for whoever passes the frame on.
  uint32_t sequence;  ///< Counts frames, and wraps.
  uint64_t position;  ///< Samples heard since the last reset.

  float levels[CHORDLIGHT_CLASS_COUNT]; ///< From 0 to 1, and exactly 0 in silence.
  float hues[CHORDLIGHT_CLASS_COUNT];   ///< Degrees, following each class's real pitch.

  ChordlightNote notes[CHORDLIGHT_CLASS_COUNT]; ///< The leading note, then the rest by level.
  uint32_t note_count;                          ///< At most one note a class.

  int32_t bass_class; ///< The class of the lowest note, or CHORDLIGHT_NO_CLASS.
  int32_t chord_root; ///< The class of the chord's root, or CHORDLIGHT_NO_CLASS.
  int32_t chord;      ///< A ChordlightChord.

  float tuning_hz; ///< The music's A4.
  float loudness;  ///< From 0 at -60 dBFS to 1 at full scale, linear in decibels.
  float onset;     ///< Jumps toward 1 on a drum hit or an attack, then falls back to 0.

  float bands[CHORDLIGHT_BAND_COUNT]; ///< From 0 to 1, after automatic gain, lowest first.

  // Since 1.1:

  /// The fundamental of each class's strongest note in dBFS, with no automatic gain.
  float magnitudes[CHORDLIGHT_CLASS_COUNT];

  /// From 0 to 1: how loud the music is against its last minute. It is 0 for hiss and hum.
  float energy;

  /// From 0 to 1: how surely each class sounds, however softly. No level is above its presence.
  float presences[CHORDLIGHT_CLASS_COUNT];

  float tempo_bpm;       ///< Beats a minute, or 0 while there is no beat to count.
  float beat_phase;      ///< From 0 at a beat up to 1 at the next, which is predicted.
  uint32_t beat_count;   ///< Rises by one at each beat, and wraps.
  int32_t bar_beat;      ///< The beat's place in its bar, from 1, or 0 before the first.
  float beat_confidence; ///< From 0 to 1. Below a half, the beat is a guess or a memory.

  /// From 0 to 1: how surely each key sounds. A class's clearest key has the class's presence.
  float keys[CHORDLIGHT_KEY_COUNT];

  // A DAW's cues for the stage, which the plugin fills in. At 0 each overrides nothing.
  int32_t cue_scene;    ///< The number of the scene that is called.
  uint32_t cue_count;   ///< Rises by one at each call of a scene, even of the same one, and wraps.
  float cue_dimming;    ///< From 0 to 1: one minus the master.
  int32_t cue_blackout; ///< 1 for a blackout.
} ChordlightFrame;

/// Returns how many bytes of a frame this library fills. A member past them must not be read.
CHORDLIGHT_API size_t chordlight_frame_size(void);

/// Returns the pitch class nearest to a MIDI pitch.
CHORDLIGHT_API int chordlight_pitch_class(float pitch);

/// Returns "C", "C#" and so on to "B" as a static string, or "" for no class.
CHORDLIGHT_API const char* chordlight_class_name(int pitch_class);

/// Returns what follows the root in a chord's name, such as "m7", as a static string.
CHORDLIGHT_API const char* chordlight_chord_suffix(ChordlightChord chord);

/// Returns a chord's whole name, such as "F#m7", as a static string, or "" for no root or chord.
CHORDLIGHT_API const char* chordlight_chord_name(int root, ChordlightChord chord);

#endif
