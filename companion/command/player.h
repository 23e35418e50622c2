// SPDX-License-Identifier: ISC

#ifndef COMPANION_COMMAND_PLAYER_H
#define COMPANION_COMMAND_PLAYER_H

#include "companion/audio/audio_file.h"
#include "companion/command/performance.h"
#include "companion/command/plugin_flags.h"

extern const Flag mute_flag;
extern const Flag speaker_flag;
extern const Flag fast_flag;
extern const Flag loop_flag;
extern const Flag duration_flag;

/// The flags of every command that plays a track, for its list.
#define PLAYER_FLAGS                                                                               \
  PERFORMANCE_FLAGS, &mute_flag, &speaker_flag, &fast_flag, &loop_flag, &duration_flag, PLUGIN_FLAGS

/// Music that can be read at any pace.
typedef struct {
  AudioInfo info;         ///< `read` may change it, to that of the block it gives.
  bool sound_is_optional; ///< Whether to go on in silence if there is no sound device.
  const char* look;       ///< As in Performance.
  bool (*read)(void* context, AudioBlock* block, Error* error);
  bool (*rewind)(void* context, Error* error);
  void* context;
} Track;

/// Plays a track to the sound device, and through the plugin to the lights in time with it.
bool player_run(const Track* track, const Arguments* arguments, Error* error);

/// Likewise, but to a show that is running, and in silence if there is no sound device.
bool player_feed(const Track* track, Host* host, Show* show, const FrameOrigin* origin,
                 Error* error);

/// Reads --duration, which is infinite if it was not given.
bool player_duration(const Arguments* arguments, double* seconds, Error* error);

#endif
