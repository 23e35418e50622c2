// SPDX-License-Identifier: ISC

#include "companion/audio/capture/capture.h"

#include "companion/audio/capture/driver.h"
#include "companion/audio/sound_device.h"
#include "companion/base/clock.h"
#include "companion/base/log.h"
#include "companion/base/parse.h"
#include "companion/base/text.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const double retry_seconds = 0.5;

static const CaptureDriver* const drivers[] = {
    [SOUND_PULSE] = &pulse_driver,
    [SOUND_JACK] = &cubeb_driver,
    [SOUND_ALSA] = &cubeb_driver,
    [SOUND_FIFO] = &fifo_driver,
};

struct Capture {
  CaptureStream stream; ///< Open while it has a state.
  double rate_hz;
  double reopen_seconds; ///< When to open the device again, unless samples come first.
  bool is_lost;
  char followed[sizeof((CaptureStream*)0)->followed];
  StereoSample samples[AUDIO_BLOCK_SIZE];
  float left[AUDIO_BLOCK_SIZE];
  float right[AUDIO_BLOCK_SIZE];
};

static bool parse_inputs(const char* const text, Inputs* const inputs, Error* const error)
{
  if (!text) {
    *inputs = (Inputs){0, 1, false};
    return true;
  }
  char first[32];
  const bool fits = (size_t)snprintf(first, sizeof first, "%s", text) < sizeof first;
  char* second = first;
  strsep(&second, ",");
  long left = 0;
  long right = 0;
  if (!fits || !parse_integer(text_trim(first), 1, CAPTURE_MAX_CHANNELS, &left, error) ||
      !parse_integer(text_trim(second ? second : first), 1, CAPTURE_MAX_CHANNELS, &right, error)) {
    return error_set(error, "--inputs: \"%s\" is not one or two numbers from 1 to %d, such as 3,4",
                     text, CAPTURE_MAX_CHANNELS);
  }
  *inputs = (Inputs){(size_t)left - 1, (size_t)right - 1, true};
  return true;
}

bool capture_takes_inputs(const char* const inputs)
{
  Inputs parsed;
  Error ignored;
  return parse_inputs(inputs, &parsed, &ignored);
}

static void close_stream(CaptureStream* const stream)
{
  if (stream->state) {
    drivers[stream->device.system]->close(stream);
    free(stream->state);
    stream->state = NULL;
    stream->ring.read_count = stream->ring.written_count;
  }
}

static bool open_stream(Capture* const capture, Error* const error)
{
  CaptureStream* const stream = &capture->stream;
  const CaptureDriver* const driver = drivers[stream->device.system];
  stream->state = calloc(1, driver->state_size);
  const bool ok = stream->state ? driver->open(stream, error) : error_set(error, "out of memory");
  capture->reopen_seconds = clock_now() + (ok ? SOUND_WAKING_SECONDS : retry_seconds);
  if (ok) {
    capture->rate_hz = stream->rate_hz;
  } else {
    close_stream(stream);
  }
  return ok;
}

/// The system that is found stays for good. Another one's default may well be a microphone.
static bool open_first_system(Capture* const capture, Error* const error)
{
  for (SoundSystem system = 0; system < SOUND_ANY; ++system) {
    capture->stream.device.system = system;
    if (open_stream(capture, error)) {
      return true;
    }
    if (capture->stream.is_unfit) {
      return false;
    }
  }
  return sound_system_fail(SOUND_ANY, error);
}

static bool start(Capture* const capture, const CaptureRequest* const request, Error* const error)
{
  CaptureStream* const stream = &capture->stream;
  stream->format = request->format;
  if (!device_name_parse(request->device, true, &stream->device, error) ||
      !parse_inputs(request->inputs, &stream->inputs, error)) {
    return false;
  }
  if (request->format && stream->device.system != SOUND_FIFO) {
    return error_set(error, "--format is only for --device fifo:PATH; leave it out");
  }
  return stream->device.system == SOUND_ANY ? open_first_system(capture, error)
                                            : open_stream(capture, error);
}

Capture* capture_open(const CaptureRequest* const request, Error* const error)
{
  Capture* const capture = calloc(1, sizeof(Capture));
  if (!capture) {
    error_set(error, "out of memory");
    return NULL;
  }
  if (!start(capture, request, error)) {
    free(capture);
    return NULL;
  }
  memcpy(capture->followed, capture->stream.followed, sizeof capture->followed);
  return capture;
}

void capture_close(Capture* const capture)
{
  if (capture) {
    close_stream(&capture->stream);
    free(capture);
  }
}

static void set_lost(Capture* const capture, const bool is_lost)
{
  if (is_lost && !capture->is_lost) {
    log_line("lost the sound device \"%s\"; waiting for it", capture->stream.device.text);
  } else if (!is_lost && capture->is_lost) {
    log_line("the sound device \"%s\" is back", capture->stream.device.text);
  }
  capture->is_lost = is_lost;
}

static void reopen(Capture* const capture)
{
  close_stream(&capture->stream);
  Error cause;
  if (!open_stream(capture, &cause)) {
    if (capture->stream.is_unfit && !capture->is_lost) {
      log_line("%s", cause.text);
    }
    set_lost(capture, true);
  }
}

static void log_change(Capture* const capture)
{
  const CaptureStream* const stream = &capture->stream;
  if (strcmp(capture->followed, stream->followed) != 0) {
    memcpy(capture->followed, stream->followed, sizeof capture->followed);
    log_line("the sound device \"%s\" is now %s", stream->device.text, stream->followed);
  }
}

AudioBlock capture_read(Capture* const capture)
{
  CaptureStream* const stream = &capture->stream;
  if (stream->state && !drivers[stream->device.system]->poll(stream)) {
    reopen(capture);
  }

  const size_t count = sample_ring_read(&stream->ring, capture->samples, AUDIO_BLOCK_SIZE);
  if (count) {
    capture->reopen_seconds = clock_now() + SOUND_LOST_SECONDS;
    set_lost(capture, false);
    log_change(capture);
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

bool capture_is_lost(const Capture* const capture)
{
  return capture->is_lost;
}

double capture_rate_hz(const Capture* const capture)
{
  return capture->rate_hz;
}
