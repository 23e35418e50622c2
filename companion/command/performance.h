// SPDX-License-Identifier: ISC

#ifndef COMPANION_COMMAND_PERFORMANCE_H
#define COMPANION_COMMAND_PERFORMANCE_H

#include "companion/command/arguments.h"
#include "companion/host/host.h"
#include "companion/show/show.h"

extern const Flag to_flag;
extern const Flag rig_flag;
extern const Flag scene_flag;
extern const Flag preview_flag;
extern const Flag web_flag;
extern const Flag osc_flag;

/// The flags of every command that makes music into light, for its list.
#define PERFORMANCE_FLAGS &to_flag, &rig_flag, &scene_flag, &preview_flag, &web_flag, &osc_flag

/// What sets one such command apart from the others.
typedef struct {
  /// Feeds the show in a thread of its own, until it has no more or stop_requested().
  bool (*feed)(void* context, Show* show, Error* error);
  void* context;
  Host* host;       ///< The plugin that `feed` runs, or null if it runs none.
  bool unpaced;     ///< Whether `feed` moves the show's time on.
  const char* look; ///< Shown if there is no rig file and no target names a look. May be null.
} Performance;

/// Runs the show that the flags ask for, reloading its rig when saved. It always ends in black.
bool performance_run(const Performance* performance, const Arguments* arguments, Error* error);

/// Work for the main thread: ten times a second, and once more when the program is to stop.
typedef struct {
  void (*run)(void* context);
  void* context;
} Chore;

/// Feeds a show that the caller has set up, and ends it. Signals must be caught already.
bool performance_attend(const Performance* performance, Show* show, Chore chore, Error* error);

#endif
