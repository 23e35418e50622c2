// SPDX-License-Identifier: ISC

#include "companion/audio/sample_ring.h"

size_t sample_ring_write(SampleRing* const ring, const StereoSample* const samples, size_t count)
{
  const size_t start = ring->written_count;
  const size_t room = SAMPLE_RING_SIZE - (start - ring->read_count);
  count = count < room ? count : room;
  for (size_t i = 0; i < count; ++i) {
    ring->samples[(start + i) % SAMPLE_RING_SIZE] = samples[i];
  }
  ring->written_count = start + count;
  return count;
}

size_t sample_ring_read(SampleRing* const ring, StereoSample* const samples, size_t count)
{
  const size_t start = ring->read_count;
  const size_t waiting = ring->written_count - start;
  count = count < waiting ? count : waiting;
  for (size_t i = 0; i < count; ++i) {
    samples[i] = ring->samples[(start + i) % SAMPLE_RING_SIZE];
  }
  ring->read_count = start + count;
  return count;
}
