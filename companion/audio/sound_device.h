// SPDX-License-Identifier: ISC

/*
  Sound devices, through cubeb. A device's name is one of:

    SYSTEM            the default device of pulse (or pipewire), jack or alsa
    SYSTEM:DEVICE     such as "pulse:desk.monitor", "jack:unconnected" or "alsa:plughw:1"
    playing           what the computer is playing, as an input
    default           the default device of the first of those systems that has one
*/

#ifndef COMPANION_AUDIO_SOUND_DEVICE_H
#define COMPANION_AUDIO_SOUND_DEVICE_H

#include "companion/base/error.h"

#include <cubeb/cubeb.h>

enum {
  SOUND_MAX_RATE_HZ = 192000
};

/// A running device that exchanges no samples for this long is lost.
#define SOUND_LOST_SECONDS 1.0

/// The same for one that was just opened. PulseAudio can take two seconds to wake an idle device.
#define SOUND_WAKING_SECONDS 3.0

/// What to open.
typedef struct {
  const char* name;
  bool is_input;
  unsigned rate_hz;             ///< Or 0 for the system's own.
  cubeb_data_callback exchange; ///< Passes StereoSamples in the audio thread.
  cubeb_device_collection_changed_callback on_hotplug; ///< For an input. May be null.
  void* context;
} SoundRequest;

/// A running stream. It reports no errors: a lost device shows in that `exchange` is not called.
typedef struct {
  cubeb* system;
  cubeb_stream* stream;
  unsigned rate_hz;
  bool reports_hotplug;
} SoundDevice;

/// Opens and starts a stream. On failure, nothing is left to close.
bool sound_device_open(SoundDevice* device, const SoundRequest* request, Error* error);

/// Returns the time until the next sample of an output is heard, given how many it has had.
double sound_device_latency_seconds(const SoundDevice* device, uint64_t given_count);

/// Closes a stream, if it is open.
void sound_device_close(SoundDevice* device);

/// Takes a device's name, and a few words about it.
typedef void (*SoundDeviceVisitor)(void* context, const char* name, const char* description);

/// Visits each input of each running sound system.
void sound_device_list_inputs(SoundDeviceVisitor visit, void* context);

#endif
