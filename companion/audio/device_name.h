// SPDX-License-Identifier: ISC

/*
  The name of a sound device is one of:

    SYSTEM            the default device of pulse (or pipewire), jack or alsa
    SYSTEM:DEVICE     such as "pulse:desk.monitor", "jack:unconnected" or "alsa:plughw:1"
    default           the default device of the first of those systems that has one
    playing           what the computer is playing, as an input
    fifo:PATH         bare samples in a named pipe, as an input
*/

#ifndef COMPANION_AUDIO_DEVICE_NAME_H
#define COMPANION_AUDIO_DEVICE_NAME_H

#include "companion/base/error.h"

/// "default" tries those before SOUND_ANY, in order.
typedef enum {
  SOUND_PULSE,
  SOUND_JACK,
  SOUND_ALSA,
  SOUND_ANY,
  SOUND_FIFO
} SoundSystem;

/// The id that "playing" stands for.
#define DEFAULT_MONITOR_ID "@DEFAULT_MONITOR@"

typedef struct {
  const char* text; ///< As the user gave it.
  SoundSystem system;
  const char* id; ///< What follows the colon, or null for the system's default.
} DeviceName;

/// Reads a name. The text must outlive it.
bool device_name_parse(const char* text, bool is_input, DeviceName* name, Error* error);

/// Returns the word for a system, which is also cubeb's.
const char* sound_system_word(SoundSystem system);

/// Sets the error that a system is not running, or for SOUND_ANY that none is, and returns false.
bool sound_system_fail(SoundSystem system, Error* error);

/// Sets the error that a system has no such device, and returns false.
bool device_name_fail(const DeviceName* name, Error* error);

#endif
