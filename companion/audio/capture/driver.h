// SPDX-License-Identifier: ISC

// What a capture and the drivers of the sound systems share.

#ifndef COMPANION_AUDIO_CAPTURE_DRIVER_H
#define COMPANION_AUDIO_CAPTURE_DRIVER_H

#include "companion/audio/device_name.h"
#include "companion/audio/sample_ring.h"

enum {
  CAPTURE_MAX_CHANNELS = 64
};

/// The channels of a device that are heard at the left and at the right, from 0.
typedef struct {
  size_t left, right;
  bool are_chosen; ///< If not, they are the first two, and the system may mix the device to them.
} Inputs;

typedef struct {
  DeviceName device;
  Inputs inputs;
  const char* format; ///< As in a CaptureRequest.

  // Set by the driver:
  void* state;
  double rate_hz;
  size_t channel_count;
  char followed[256]; ///< The device that a default stands for at present, if that is known.
  bool is_unfit;      ///< The device is there, but lacks the chosen inputs.

  SampleRing ring;
} CaptureStream;

typedef struct {
  /// Starts the stream, whose `state` is zeros. `close` follows even after a failure.
  bool (*open)(CaptureStream* stream, Error* error);

  /// Delivers what has come, unless a thread does. Returns false to be closed and opened again.
  bool (*poll)(CaptureStream* stream);

  void (*close)(CaptureStream* stream);
  size_t state_size;
} CaptureDriver;

extern const CaptureDriver pulse_driver;
extern const CaptureDriver cubeb_driver;
extern const CaptureDriver fifo_driver;

/// Sets the number of channels that the device has, or fails if the chosen inputs need more.
bool capture_stream_set_channels(CaptureStream* stream, size_t channel_count, Error* error);

/// Queues the chosen inputs of `count` interleaved samples of each channel. Real-time safe.
void capture_stream_deliver(CaptureStream* stream, const float* interleaved, size_t count);

/// Returns how many channels it takes to reach the chosen ones.
size_t inputs_reach(Inputs inputs);

#endif
