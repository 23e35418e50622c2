// SPDX-License-Identifier: ISC

#ifndef COMPANION_DESK_RECORDER_H
#define COMPANION_DESK_RECORDER_H

#include "companion/control/controls.h"
#include "companion/desk/memory.h"

/**
   Carries the scene, the looks, the faders and the plugin's controls between a show and a memory.

   It writes down only what has changed while it watched. So whatever it could not restore, such as
   a later release's look, or the scene of a rig that is broken, is still there the next time.
   For one thread. Start from a context and a memory, with the rest at zero.
*/
typedef struct {
  ControlContext context;
  Memory* memory;
  json_t* faders; ///< As last seen, with the plugin's controls.
  json_t* stage;  ///< Likewise the scene and the looks.
} Recorder;

/// Sets the master, the blackout and the plugin's controls as they were.
void recorder_restore_faders(Recorder* recorder);

/// Sets the scene and the looks as they were, with no fade.
void recorder_restore_stage(Recorder* recorder);

/// Writes down what has changed since the last call. The stage counts once it has been restored.
void recorder_record(Recorder* recorder);

/// Frees what a recorder holds.
void recorder_clear(Recorder* recorder);

#endif
