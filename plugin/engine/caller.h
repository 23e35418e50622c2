// SPDX-License-Identifier: ISC

#ifndef PLUGIN_ENGINE_CALLER_H
#define PLUGIN_ENGINE_CALLER_H

#include "wire/cues.h"
#include "wire/ports.h"

#include <stddef.h>

/**
   Turns the controls and MIDI into cues. All zeros calls nothing. Real-time safe.

   MIDI counts only while Scene is 0, so that an automated Scene means the same after any jump.
*/
typedef struct {
  DawCues cues;
  unsigned control_scene;
  MidiCues midi_cues;
  unsigned channel; ///< From 0, as in a message.
  unsigned first_note;
} Caller;

/// Takes up the controls. A change of Scene or of MIDI cues forgets the scene that MIDI called.
void caller_set(Caller* caller, const float controls[PORT_COUNT]);

/// Hears one whole MIDI message.
void caller_hear(Caller* caller, const uint8_t* message, size_t size);

#endif
