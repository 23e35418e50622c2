// SPDX-License-Identifier: ISC

#ifndef COMPANION_DESK_MIDI_INPUT_H
#define COMPANION_DESK_MIDI_INPUT_H

#include "companion/desk/desk.h"

/// A thread that hears the MIDI devices which a desk's bindings want, as they come and go.
typedef struct MidiInput MidiInput;

/// Returns null on failure. The desk and the context must outlive it.
MidiInput* midi_input_start(Desk* desk, ControlContext context, Error* error);

/// Stops and frees an input, which may be null.
void midi_input_stop(MidiInput* input);

#endif
