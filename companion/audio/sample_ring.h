// SPDX-License-Identifier: ISC

#ifndef COMPANION_AUDIO_SAMPLE_RING_H
#define COMPANION_AUDIO_SAMPLE_RING_H

#include <stdatomic.h>
#include <stddef.h>

/// Over a second at the highest rate of a sound device. A power of two, so that counts may wrap.
enum {
  SAMPLE_RING_SIZE = 1 << 18
};

typedef struct {
  float left, right;
} StereoSample;

/// Passes samples from one thread to another without a lock. It starts out as zeros.
typedef struct {
  atomic_size_t written_count;
  atomic_size_t read_count;
  StereoSample samples[SAMPLE_RING_SIZE];
} SampleRing;

/// Adds up to `count` samples, and returns how many there was room for. Real-time safe.
size_t sample_ring_write(SampleRing* ring, const StereoSample* samples, size_t count);

/// Takes up to `count` samples, and returns how many there were. Real-time safe.
size_t sample_ring_read(SampleRing* ring, StereoSample* samples, size_t count);

#endif
