// SPDX-License-Identifier: ISC

// Inputs of JACK and ALSA. Neither tells cubeb how many channels a device has.

#include "companion/audio/capture/driver.h"
#include "companion/audio/sound_device.h"

// cubeb writes past its arrays if it is asked for more.
enum {
  MOST_JACK_PORTS = 8
};

static long take_samples(cubeb_stream* const stream, void* const context, const void* const input,
                         void* const output, const long count)
{
  (void)stream;
  (void)output;
  capture_stream_deliver(context, input, (size_t)count);
  return count;
}

static bool open_device(CaptureStream* const stream, Error* const error)
{
  const size_t reach = inputs_reach(stream->inputs);
  stream->channel_count = reach > 2 ? reach : 2;
  stream->is_unfit = stream->device.system == SOUND_JACK && reach > MOST_JACK_PORTS;
  if (stream->is_unfit) {
    return error_set(error, "--inputs goes up to %d with JACK; use jack:unconnected and wire it up",
                     MOST_JACK_PORTS);
  }

  SoundDevice* const device = stream->state;
  const SoundRequest request = {
      .name = stream->device,
      .is_input = true,
      .channel_count = (unsigned)stream->channel_count,
      .exchange = take_samples,
      .context = stream,
  };
  const bool ok = sound_device_open(device, &request, error);
  stream->rate_hz = device->rate_hz;
  return ok;
}

static bool poll_device(CaptureStream* const stream)
{
  (void)stream;
  return true;
}

static void close_device(CaptureStream* const stream)
{
  sound_device_close(stream->state);
}

const CaptureDriver cubeb_driver = {open_device, poll_device, close_device, sizeof(SoundDevice)};
