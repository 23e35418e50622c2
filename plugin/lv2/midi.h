// SPDX-License-Identifier: ISC

#ifndef PLUGIN_LV2_MIDI_H
#define PLUGIN_LV2_MIDI_H

#include "plugin/lv2/events.h"
#include "wire/midi_keys.h"
#include "wire/ports.h"

/// The last value sent to a controller. While that is 0, the controller is free to move.
typedef struct {
  uint8_t channel, number, value;
} SentController;

/// A note that was turned on, unless its number is 0.
typedef struct {
  uint8_t channel, number;
} HeldNote;

/**
   What the receiver has been told about each class and key. All zeros at first.

   Only a message that fitted the buffer changes it, so one that did not is tried again, and
   nothing is left hanging by a full buffer, a change of channel or a restart.
*/
typedef struct {
  SentController controllers[CHORDLIGHT_CLASS_COUNT];
  HeldNote notes[CHORDLIGHT_KEY_COUNT];
  MidiKeys keys; ///< What `notes` should be.
  unsigned frames_until_controllers;
  bool is_playing_notes;
} Midi;

/// Writes the messages that bring the receiver up to date with a frame. Real-time safe.
void midi_update(Midi* midi, const float controls[PORT_COUNT], const ChordlightFrame* frame,
                 Events* events, uint32_t time);

#endif
