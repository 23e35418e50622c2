// SPDX-License-Identifier: ISC

// Decides which MIDI keys are down, for the plugin's MIDI output and for analyze's MIDI file.

#ifndef WIRE_MIDI_KEYS_H
#define WIRE_MIDI_KEYS_H

#include <chordlight/frame.h>

#include <stdbool.h>

enum {
  MIDI_RELEASE_VELOCITY = 64 ///< MIDI's value for "not sensed".
};

/// How long a change must last before it is played. Live output cannot wait as long as a file.
typedef struct {
  unsigned press_frames;  ///< Before a class's first key goes down, or its last goes up.
  unsigned octave_frames; ///< Before a class that goes on sounding gains or loses an octave.
  float octave_memory;    ///< The share of its votes that an octave keeps from frame to frame.
} MidiDebounce;

/// A change that a key has asked for in every frame since it began.
typedef struct {
  uint64_t position; ///< Of the first of those frames.
  unsigned frames;
  float peak_level; ///< The highest level among them.
} MidiKeyChange;

typedef struct {
  MidiKeyChange change; ///< In the frame in which the key moves, this is what led to that.
  float votes;
  bool is_down;
  bool has_moved; ///< In the last frame.
} MidiKey;

/// All zeros at first.
typedef struct {
  MidiKey keys[CHORDLIGHT_KEY_COUNT];   ///< As in a frame.
  bool is_busy[CHORDLIGHT_CLASS_COUNT]; ///< Whether any of the class's keys is not at rest.
} MidiKeys;

/// Brings the keys up to date with the next frame. Real-time safe.
void midi_keys_follow(MidiKeys* keys, const MidiDebounce* debounce, const ChordlightFrame* frame);

#endif
