// SPDX-License-Identifier: ISC

#include "companion/audio/capture/driver.h"

enum {
  BATCH_SIZE = 256
};

size_t inputs_reach(const Inputs inputs)
{
  return 1 + (inputs.left > inputs.right ? inputs.left : inputs.right);
}

bool capture_stream_set_channels(CaptureStream* const stream, const size_t channel_count,
                                 Error* const error)
{
  stream->channel_count = channel_count;
  stream->is_unfit = stream->inputs.are_chosen && inputs_reach(stream->inputs) > channel_count;
  return !stream->is_unfit ||
         error_set(error, "the sound device \"%s\" has no input %zu, only %zu; change --inputs",
                   stream->device.text, inputs_reach(stream->inputs), channel_count);
}

void capture_stream_deliver(CaptureStream* const stream, const float* interleaved, size_t count)
{
  const size_t left = stream->inputs.left;
  const size_t right = stream->channel_count > 1 ? stream->inputs.right : 0;
  while (count) {
    StereoSample batch[BATCH_SIZE];
    const size_t batch_size = count < BATCH_SIZE ? count : BATCH_SIZE;
    for (size_t i = 0; i < batch_size; ++i, interleaved += stream->channel_count) {
      batch[i] = (StereoSample){interleaved[left], interleaved[right]};
    }
    sample_ring_write(&stream->ring, batch, batch_size);
    count -= batch_size;
  }
}
