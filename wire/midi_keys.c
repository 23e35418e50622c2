// SPDX-License-Identifier: ISC

#include "wire/midi_keys.h"

#include "lib/scalar.h"

// Notes go by presence, so that a quiet one counts. The weakest of a plain triad reaches 0.3.
// The gap keeps a wavering note in one piece.
static const float note_on_presence = 0.3F;
static const float note_off_presence = 0.15F;

// The same for an octave's share of the votes of its class's best.
static const float note_on_share = 0.6F;
static const float note_off_share = 0.2F;

static void follow_key(MidiKey* const key, const bool is_wanted, const unsigned wait_frames,
                       const uint64_t position, const float level)
{
  if (key->has_moved || is_wanted == key->is_down) {
    key->change = (MidiKeyChange){0};
  }
  key->has_moved = false;
  if (is_wanted != key->is_down) {
    key->change.position = key->change.frames++ ? key->change.position : position;
    key->change.peak_level = greater(key->change.peak_level, level);
    key->has_moved = key->change.frames >= wait_frames;
    key->is_down ^= key->has_moved;
  }
}

// Follows the keys of the class whose lowest is `first`, and returns whether any is not at rest.
static bool follow_class(MidiKey* const keys, const int first, const MidiDebounce* const debounce,
                         const ChordlightFrame* const frame)
{
  const int pitch_class = (CHORDLIGHT_LOWEST_KEY + first) % CHORDLIGHT_CLASS_COUNT;
  const float presence = frame->presences[pitch_class];
  const float memory = presence < note_off_presence ? 0 : debounce->octave_memory;
  float most_votes = 0;
  bool sounds = false;
  for (int i = first; i < CHORDLIGHT_KEY_COUNT; i += CHORDLIGHT_CLASS_COUNT) {
    keys[i].votes = memory * keys[i].votes + frame->keys[i];
    most_votes = greater(most_votes, keys[i].votes);
    sounds |= keys[i].is_down;
  }

  const bool is_lit = presence >= (sounds ? note_off_presence : note_on_presence);
  const unsigned wait_frames = sounds && is_lit ? debounce->octave_frames : debounce->press_frames;
  bool is_busy = false;
  for (int i = first; i < CHORDLIGHT_KEY_COUNT; i += CHORDLIGHT_CLASS_COUNT) {
    // At an attack the octave is still in doubt, so a class starts with its best key alone.
    const float share = keys[i].is_down ? note_off_share : sounds ? note_on_share : 1;
    const bool is_wanted = is_lit && most_votes > 0 && keys[i].votes >= share * most_votes;
    follow_key(&keys[i], is_wanted, wait_frames, frame->position, frame->levels[pitch_class]);
    is_busy |= keys[i].is_down || keys[i].change.frames || keys[i].votes > 0;
  }
  return is_busy;
}

void midi_keys_follow(MidiKeys* const keys, const MidiDebounce* const debounce,
                      const ChordlightFrame* const frame)
{
  for (int first = 0; first < CHORDLIGHT_CLASS_COUNT; ++first) {
    const int pitch_class = (CHORDLIGHT_LOWEST_KEY + first) % CHORDLIGHT_CLASS_COUNT;
    if (keys->is_busy[pitch_class] || frame->presences[pitch_class] >= note_off_presence) {
      keys->is_busy[pitch_class] = follow_class(keys->keys, first, debounce, frame);
    }
  }
}
