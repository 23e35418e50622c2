// SPDX-License-Identifier: ISC

#include "companion/audio/capture.h"

#include "companion/audio/sample_ring.h"
#include "companion/audio/sound_device.h"
#include "companion/base/clock.h"
#include "companion/base/log.h"

#include <stdlib.h>

static const double retry_seconds = 0.5;

struct Capture {
  SoundRequest request;
  SoundDevice device;
  double rate_hz;
  double reopen_seconds; ///< When to open the device again, unless samples come first.
  bool is_lost;
  atomic_bool devices_changed;
  SampleRing ring;
  StereoSample samples[AUDIO_BLOCK_SIZE];
  float left[AUDIO_BLOCK_SIZE];
  float right[AUDIO_BLOCK_SIZE];
};

static long take_samples(cubeb_stream* const stream, void* const context, const void* const input,
                         void* const output, const long count)
{
  (void)stream;
  (void)output;
  sample_ring_write(&((Capture*)context)->ring, input, (size_t)count);
  return count;
}

static void note_hotplug(cubeb* const system, void* const context)
{
  (void)system;
  ((Capture*)context)->devices_changed = true;
}

static bool open_device(Capture* const capture, Error* const error)
{
  const bool ok = sound_device_open(&capture->device, &capture->request, error);
  capture->reopen_seconds = clock_now() + (ok ? SOUND_WAKING_SECONDS : retry_seconds);
  if (ok) {
    capture->rate_hz = capture->device.rate_hz;
  }
  return ok;
}

Capture* capture_open(const char* const device_name, Error* const error)
{
  Capture* const capture = calloc(1, sizeof(Capture));
  if (!capture) {
    error_set(error, "out of memory");
    return NULL;
  }
  capture->request = (SoundRequest){
      .name = device_name,
      .is_input = true,
      .exchange = take_samples,
      .on_hotplug = note_hotplug,
      .context = capture,
  };
  if (!open_device(capture, error)) {
    free(capture);
    return NULL;
  }
  return capture;
}

void capture_close(Capture* const capture)
{
  if (capture) {
    sound_device_close(&capture->device);
    free(capture);
  }
}

static void set_lost(Capture* const capture, const bool is_lost)
{
  if (is_lost && !capture->is_lost) {
    log_line("lost the sound device \"%s\"; waiting for it", capture->request.name);
  } else if (!is_lost && capture->is_lost) {
    log_line("the sound device \"%s\" is back", capture->request.name);
  }
  capture->is_lost = is_lost;
}

static void reopen(Capture* const capture)
{
  sound_device_close(&capture->device);
  capture->ring.read_count = capture->ring.written_count;
  Error ignored;
  if (!open_device(capture, &ignored)) {
    set_lost(capture, true);
  }
}

AudioBlock capture_read(Capture* const capture)
{
  // A sound server moves the stream of an unplugged device to any other, such as a microphone.
  if (atomic_exchange(&capture->devices_changed, false)) {
    reopen(capture);
  }

  const size_t count = sample_ring_read(&capture->ring, capture->samples, AUDIO_BLOCK_SIZE);
  if (count) {
    capture->reopen_seconds = clock_now() + SOUND_LOST_SECONDS;
    set_lost(capture, false);
  } else if (clock_now() >= capture->reopen_seconds) {
    set_lost(capture, true);
    reopen(capture);
  }

  for (size_t i = 0; i < count; ++i) {
    capture->left[i] = capture->samples[i].left;
    capture->right[i] = capture->samples[i].right;
  }
  return (AudioBlock){capture->left, capture->right, count};
}

double capture_rate_hz(const Capture* const capture)
{
  return capture->rate_hz;
}
