// SPDX-License-Identifier: ISC

// Sound devices through cubeb: every output, and the inputs of JACK and ALSA.

#ifndef COMPANION_AUDIO_SOUND_DEVICE_H
#define COMPANION_AUDIO_SOUND_DEVICE_H

#include "companion/audio/device_name.h"

#include <cubeb/cubeb.h>

enum {
  SOUND_MAX_RATE_HZ = 192000
};

/// A running device that exchanges no samples for this long is lost.
#define SOUND_LOST_SECONDS 1.0

/// The same for one that was just opened. PulseAudio can take two seconds to wake an idle device.
#define SOUND_WAKING_SECONDS 3.0

/// Returns the rate for a stream, given its device's own: that one, unless it is out of range.
unsigned sound_rate_near(unsigned own_rate_hz);

/// What to open.
typedef struct {
  DeviceName name;
  bool is_input;
  unsigned channel_count;
  unsigned rate_hz;             ///< Or 0 for the system's own.
  cubeb_data_callback exchange; ///< Passes interleaved floats in the audio thread.
  void* context;
} SoundRequest;

/// A running stream. It reports no errors: a lost device shows in that `exchange` is not called.
typedef struct {
  cubeb* system;
  cubeb_stream* stream;
  unsigned rate_hz;
} SoundDevice;

/// Opens and starts a stream. On failure, nothing is left to close.
bool sound_device_open(SoundDevice* device, const SoundRequest* request, Error* error);

/// Returns the time until the next sample of an output is heard, given how many it has had.
double sound_device_latency_seconds(const SoundDevice* device, uint64_t given_count);

/// Closes a stream, if it is open.
void sound_device_close(SoundDevice* device);

typedef struct {
  const char* name;
  const char* description; ///< A few words.
  unsigned channel_count;  ///< Or 0 if that is not known.
} SoundInput;

typedef void (*SoundDeviceVisitor)(void* context, const SoundInput* input);

/// Visits each input of each running sound system.
void sound_device_list_inputs(SoundDeviceVisitor visit, void* context);

#endif
