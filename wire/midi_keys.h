// SPDX-License-Identifier: ISC

// Decides which MIDI keys are down, for the plugin's MIDI output and for analyze's MIDI file.

#ifndef WIRE_MIDI_KEYS_H
#define WIRE_MIDI_KEYS_H

#include <chordlight/frame.h>

enum {
  MIDI_KEY_COUNT = 128,
  MIDI_NO_KEY = 0,            ///< Far below any note that is heard.
  MIDI_RELEASE_VELOCITY = 64, ///< MIDI's value for "not sensed".
};

/// How long a change must last before it is played. Live output cannot wait as long as a file.
typedef struct {
  unsigned press_frames;  ///< Before a key goes down or up.
  unsigned octave_frames; ///< Before a sounding class moves to another octave.
  float octave_memory;    ///< The share of its votes that an octave keeps from frame to frame.
} MidiDebounce;

/// A change of key that a class has asked for in every frame since it began.
typedef struct {
  unsigned frames;
  uint64_t position; ///< Of the first of those frames.
  float peak_level;  ///< The highest level among them.
} MidiKeyChange;

/// At most one key for each pitch class. All zeros at first.
typedef struct {
  uint8_t down[CHORDLIGHT_CLASS_COUNT];          ///< A key, or MIDI_NO_KEY.
  MidiKeyChange pending[CHORDLIGHT_CLASS_COUNT]; ///< Not yet long enough.
  MidiKeyChange last[CHORDLIGHT_CLASS_COUNT];    ///< The change that led to `down`.
  float votes[MIDI_KEY_COUNT];
} MidiKeys;

/// Brings the keys up to date with the next frame. Real-time safe.
void midi_keys_follow(MidiKeys* keys, const MidiDebounce* debounce, const ChordlightFrame* frame);

#endif
