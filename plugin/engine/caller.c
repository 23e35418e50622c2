// SPDX-License-Identifier: ISC

#include "plugin/engine/caller.h"

enum {
  NOTE_ON = 0x90,
  PROGRAM_CHANGE = 0xC0,
  LAST_DATA_BYTE = 0x7F,
};

static void call(Caller* const caller, const unsigned scene_number)
{
  caller->cues.scene_number = scene_number;
  ++caller->cues.call_count;
}

void caller_set(Caller* const caller, const float controls[PORT_COUNT])
{
  const unsigned scene = (unsigned)controls[PORT_SCENE];
  const MidiCues midi_cues = (MidiCues)controls[PORT_MIDI_CUES];
  if (scene != caller->control_scene || (!scene && midi_cues != caller->midi_cues)) {
    call(caller, scene);
  }
  caller->control_scene = scene;
  caller->midi_cues = midi_cues;
  caller->channel = (unsigned)controls[PORT_CUE_CHANNEL] - 1;
  caller->first_note = (unsigned)controls[PORT_CUE_NOTE];
  caller->cues.dimming = 1 - controls[PORT_MASTER];
  caller->cues.blackout = controls[PORT_BLACKOUT] > 0;
}

void caller_hear(Caller* const caller, const uint8_t* const message, const size_t size)
{
  if (caller->control_scene || size < 2 || message[1] > LAST_DATA_BYTE) {
    return;
  }
  const bool is_program = message[0] == (PROGRAM_CHANGE | caller->channel);
  const bool is_note = message[0] == (NOTE_ON | caller->channel) && size > 2 && message[2] > 0;
  if (is_program && caller->midi_cues == MIDI_CUES_PROGRAMS) {
    call(caller, message[1] + 1U);
  } else if (is_note && caller->midi_cues == MIDI_CUES_NOTES && message[1] >= caller->first_note) {
    call(caller, message[1] - caller->first_note + 1);
  }
}
