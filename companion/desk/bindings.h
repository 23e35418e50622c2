// SPDX-License-Identifier: ISC

#ifndef COMPANION_DESK_BINDINGS_H
#define COMPANION_DESK_BINDINGS_H

#include "companion/control/controls.h"
#include "companion/desk/memory.h"
#include "companion/desk/midi_message.h"

enum {
  BINDINGS_MAX = 256
};

/**
   Which MIDI message works which control. They are kept in a memory. Any thread may call anything.

   A binding has the control's name and its values. If it lacks the `value`, the message gives that,
   as a fader or as a switch that is held. Otherwise it is a button.
*/
typedef struct Bindings Bindings;

/// Returns null if memory runs out. The memory must outlive the bindings.
Bindings* bindings_new(Memory* memory);

/// Frees the bindings, which may be null.
void bindings_free(Bindings* bindings);

/// Binds the next message that suits a target: an object with the `control` and its values.
bool bindings_learn(Bindings* bindings, json_t* target, Error* error);

/// Stops waiting for that message.
void bindings_cancel(Bindings* bindings);

/// Removes the binding that bindings_describe() gave an id.
bool bindings_forget(Bindings* bindings, const char* id, Error* error);

/// Gives a scene, or else a fixture, a new name in every binding.
void bindings_rename(Bindings* bindings, bool is_scene, const char* name, const char* new_name);

/// Returns whether a device is needed: any while learning, and else those that have bindings.
/// For null, returns whether any is.
bool bindings_want(Bindings* bindings, const char* device);

/// Takes the list of the names of the devices that are heard.
void bindings_set_heard(Bindings* bindings, json_t* devices);

/// Learns a message, or works its control. Fails if that refuses.
bool bindings_obey(Bindings* bindings, ControlContext context, const MidiMessage* message,
                   Error* error);

/// Returns the `bindings`, what is being learned, and the `devices` that are heard.
json_t* bindings_describe(Bindings* bindings);

#endif
