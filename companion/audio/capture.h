// SPDX-License-Identifier: ISC

#ifndef COMPANION_AUDIO_CAPTURE_H
#define COMPANION_AUDIO_CAPTURE_H

#include "companion/audio/audio_file.h"

/// A sound input that opens itself again when lost, with one log line each way. For one thread.
typedef struct Capture Capture;

/// Opens a device by a name of sound_device.h, which must outlive it. Returns null on failure.
Capture* capture_open(const char* device_name, Error* error);

/// Closes an input, which may be null.
void capture_close(Capture* capture);

/// Returns the stereo samples that have come, if any, valid until the next read. Call it often.
AudioBlock capture_read(Capture* capture);

/// Returns the rate of the samples last read, which may change when the device comes back.
double capture_rate_hz(const Capture* capture);

#endif
