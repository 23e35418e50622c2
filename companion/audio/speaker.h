// SPDX-License-Identifier: ISC

#ifndef COMPANION_AUDIO_SPEAKER_H
#define COMPANION_AUDIO_SPEAKER_H

#include "companion/audio/audio_file.h"

/// A sound output that tells when its samples are heard. For one thread.
typedef struct Speaker Speaker;

/// A longer latency is taken to be this long, so a caller need never be further ahead.
#define SPEAKER_MAX_LATENCY_SECONDS 0.25

/// Opens a device by a name of device_name.h, at the rate nearest to the first song's that will
/// do for any other. Returns null on failure.
Speaker* speaker_open(const char* device_name, double rate_hz, Error* error);

/// Closes an output, which may be null, and drops what it has not played.
void speaker_close(Speaker* speaker);

/// Queues a block of any rate without waiting. False once the device has stopped taking samples.
bool speaker_write(Speaker* speaker, const AudioBlock* block, double rate_hz);

/// Returns the time of clock_now() at which the first sample was heard, judging by the latest.
double speaker_origin_seconds(Speaker* speaker);

#endif
