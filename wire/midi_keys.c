// SPDX-License-Identifier: ISC

#include "wire/midi_keys.h"

#include "lib/scalar.h"

#include <math.h>
#include <stdbool.h>

// Notes go by presence, so that a quiet one counts. The weakest of a plain triad reaches 0.3.
// The gap keeps a wavering note in one piece.
static const float note_on_presence = 0.3F;
static const float note_off_presence = 0.15F;

static void count_votes(MidiKeys* const keys, const float memory,
                        const ChordlightFrame* const frame)
{
  for (int key = 0; key < MIDI_KEY_COUNT; ++key) {
    const bool is_dark = frame->presences[key % CHORDLIGHT_CLASS_COUNT] < note_off_presence;
    keys->votes[key] *= is_dark ? 0 : memory;
  }
  for (uint32_t i = 0; i < frame->note_count; ++i) {
    const long key = lrintf(frame->notes[i].pitch);
    if (key > MIDI_NO_KEY && key < MIDI_KEY_COUNT) {
      keys->votes[key] += frame->presences[key % CHORDLIGHT_CLASS_COUNT];
    }
  }
}

static uint8_t elected_key(const MidiKeys* const keys, const int pitch_class)
{
  int elected = MIDI_NO_KEY;
  for (int key = pitch_class; key < MIDI_KEY_COUNT; key += CHORDLIGHT_CLASS_COUNT) {
    if (keys->votes[key] > keys->votes[elected]) {
      elected = key;
    }
  }
  return (uint8_t)elected;
}

static void follow_class(MidiKeys* const keys, const MidiDebounce* const debounce,
                         const ChordlightFrame* const frame, const int pitch_class)
{
  const float presence = frame->presences[pitch_class];
  const uint8_t down = keys->down[pitch_class];
  const bool is_lit = presence >= (down ? note_off_presence : note_on_presence);
  const uint8_t wanted = is_lit ? elected_key(keys, pitch_class) : MIDI_NO_KEY;

  MidiKeyChange* const change = &keys->pending[pitch_class];
  if (wanted == down) {
    *change = (MidiKeyChange){0};
    return;
  }
  if (change->frames++ == 0) {
    change->position = frame->position;
  }
  change->peak_level = greater(change->peak_level, frame->levels[pitch_class]);
  if (change->frames >= (down && wanted ? debounce->octave_frames : debounce->press_frames)) {
    keys->down[pitch_class] = wanted;
    keys->last[pitch_class] = *change;
    *change = (MidiKeyChange){0};
  }
}

void midi_keys_follow(MidiKeys* const keys, const MidiDebounce* const debounce,
                      const ChordlightFrame* const frame)
{
  count_votes(keys, debounce->octave_memory, frame);
  for (int i = 0; i < CHORDLIGHT_CLASS_COUNT; ++i) {
    follow_class(keys, debounce, frame, i);
  }
}
