// SPDX-License-Identifier: ISC

#ifndef COMPANION_AUDIO_CAPTURE_CAPTURE_H
#define COMPANION_AUDIO_CAPTURE_CAPTURE_H

#include "companion/audio/audio_file.h"

/// A sound input that opens itself again when lost, with one log line each way. For one thread.
typedef struct Capture Capture;

/// What to hear, as the user wrote it. The strings must outlive the capture.
typedef struct {
  const char* device; ///< A name of device_name.h.
  const char* inputs; ///< One or two channels, such as "3,4", or null for the usual ones.
  const char* format; ///< Of a FIFO, such as "48000:16:2", or null for that of a CD.
} CaptureRequest;

/// Returns whether a request may have these inputs.
bool capture_takes_inputs(const char* inputs);

/// Returns null on failure.
Capture* capture_open(const CaptureRequest* request, Error* error);

/// Closes an input, which may be null.
void capture_close(Capture* capture);

/// Returns the stereo samples that have come, if any, valid until the next read. Call it often.
AudioBlock capture_read(Capture* capture);

/// Returns whether it is waiting for its device to come back.
bool capture_is_lost(const Capture* capture);

/// Returns the rate of the samples last read, which may change when the device does.
double capture_rate_hz(const Capture* capture);

#endif
