// SPDX-License-Identifier: ISC

// Bare samples in a named pipe, as music players write them for visualisers.

#include "companion/audio/audio_file.h"
#include "companion/audio/capture/driver.h"
#include "companion/base/clock.h"
#include "companion/base/parse.h"

#include <endian.h>
#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static const char default_format[] = "44100:16:2";

// A writer without a clock is held to the music's pace. A little more drains any backlog.
static const double pace = 1.02;

// How far reading may run ahead of that pace after a wait, for the writer or for the processor.
static const double writer_slack_seconds = 0.05;
static const double reader_slack_seconds = 1;

// A pipe that is empty for longer counts as silence, so that the notes end as they do on an input.
static const double pause_seconds = 0.5;

enum {
  BATCH_SIZE = 4096 ///< Samples of all channels together.
};

/// Little-endian samples, by MPD's words for them.
typedef struct {
  const char* word;
  size_t size;
  int bits; ///< Signed, at the low end. 0 for floats.
} SampleType;

static const SampleType sample_types[] = {{"16", 2, 16}, {"24", 4, 24}, {"32", 4, 32}, {"f", 4, 0}};

typedef struct {
  const SampleType* type;
  int pipe;
  bool is_open;
  struct stat status;
  double paced_seconds; ///< The time by which the samples so far were due.
  double heard_seconds; ///< When the last bytes came.
  size_t size;          ///< Of `bytes`, which between polls hold less than one of each channel.
  unsigned char bytes[BATCH_SIZE * sizeof(float)];
} Fifo;

static bool parse_format(CaptureStream* const stream, Error* const error)
{
  Fifo* const fifo = stream->state;
  const char* const format = stream->format ? stream->format : default_format;
  char rate[16] = "";
  char bits[16] = "";
  char channels[16] = "";
  sscanf(format, "%15[^:]:%15[^:]:%15[^\n]", rate, bits, channels);
  for (size_t i = 0; i < sizeof sample_types / sizeof *sample_types; ++i) {
    fifo->type = strcasecmp(bits, sample_types[i].word) ? fifo->type : &sample_types[i];
  }
  long rate_hz = 0;
  long channel_count = 0;
  if (!fifo->type ||
      !parse_integer(rate, AUDIO_LOWEST_RATE_HZ, AUDIO_HIGHEST_RATE_HZ, &rate_hz, error) ||
      !parse_integer(channels, 1, CAPTURE_MAX_CHANNELS, &channel_count, error)) {
    return error_set(error,
                     "--format: \"%s\" is not RATE:BITS:CHANNELS such as %s, with a rate of %d to "
                     "%d, bits of 16, 24, 32 or f, and up to %d channels",
                     format, default_format, AUDIO_LOWEST_RATE_HZ, AUDIO_HIGHEST_RATE_HZ,
                     CAPTURE_MAX_CHANNELS);
  }
  stream->rate_hz = (double)rate_hz;
  return capture_stream_set_channels(stream, (size_t)channel_count, error);
}

static bool open_pipe(CaptureStream* const stream, Error* const error)
{
  Fifo* const fifo = stream->state;
  const char* const path = stream->device.id;
  if (!path || !*path) {
    return error_set(error, "the FIFO's path is missing; write it as in fifo:/tmp/mpd.fifo");
  }
  if (!parse_format(stream, error)) {
    return false;
  }
  if (stat(path, &fifo->status)) {
    return error_set(error, "%s: %s; start the player first, or make it with mkfifo", path,
                     strerror(errno));
  }
  if (!S_ISFIFO(fifo->status.st_mode)) {
    return error_set(error, "%s: this is not a FIFO; remove it, and make one with mkfifo", path);
  }
  fifo->pipe = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
  fifo->is_open = fifo->pipe >= 0;
  fifo->paced_seconds = fifo->heard_seconds = clock_now();
  return fifo->is_open || error_set(error, "%s: %s; check the permissions", path, strerror(errno));
}

static float decode(const SampleType* const type, const unsigned char* const bytes)
{
  uint32_t word = 0;
  memcpy(&word, bytes, type->size);
  word = le32toh(word);
  if (type->bits) {
    return (float)(int32_t)(word << (32 - type->bits)) / -(float)INT32_MIN;
  }
  float sample = 0;
  memcpy(&sample, &word, sizeof sample);
  return sample;
}

/// Delivers up to `count` samples of each channel from the pipe. Returns how many there were.
static size_t deliver_sound(CaptureStream* const stream, size_t count)
{
  Fifo* const fifo = stream->state;
  const size_t stride = stream->channel_count * fifo->type->size;
  const ssize_t size = read(fifo->pipe, fifo->bytes + fifo->size, count * stride - fifo->size);
  if (size <= 0) {
    // What a writer leaves of a last sample would shift all those of the next one.
    fifo->size = size ? fifo->size : 0;
    return 0;
  }
  fifo->heard_seconds = clock_now();
  fifo->size += (size_t)size;
  count = fifo->size / stride;

  float samples[BATCH_SIZE];
  for (size_t i = 0; i < count * stream->channel_count; ++i) {
    samples[i] = decode(fifo->type, fifo->bytes + i * fifo->type->size);
  }
  capture_stream_deliver(stream, samples, count);
  fifo->size -= count * stride;
  memmove(fifo->bytes, fifo->bytes + count * stride, fifo->size);
  return count;
}

/// A player may remove its FIFO when it ends, and make another when it starts.
static bool is_still_there(const CaptureStream* const stream)
{
  const Fifo* const fifo = stream->state;
  struct stat status;
  return !stat(stream->device.id, &status) && status.st_dev == fifo->status.st_dev &&
         status.st_ino == fifo->status.st_ino;
}

static bool poll_pipe(CaptureStream* const stream)
{
  static const float silence[BATCH_SIZE];
  Fifo* const fifo = stream->state;
  const double now_seconds = clock_now();
  const double pace_hz = pace * stream->rate_hz;
  const size_t most_count = BATCH_SIZE / stream->channel_count;
  fifo->paced_seconds = fmax(fifo->paced_seconds, now_seconds - reader_slack_seconds);
  for (;;) {
    const double due_count = (now_seconds - fifo->paced_seconds) * pace_hz;
    if (due_count < 1) {
      return true;
    }
    const size_t wanted_count = (size_t)fmin(due_count, (double)most_count);
    size_t count = deliver_sound(stream, wanted_count);
    if (!count && now_seconds - fifo->heard_seconds < pause_seconds) {
      fifo->paced_seconds = fmax(fifo->paced_seconds, now_seconds - writer_slack_seconds);
      return true;
    }
    if (!count) {
      if (!is_still_there(stream)) {
        return false;
      }
      count = wanted_count;
      capture_stream_deliver(stream, silence, count);
    }
    fifo->paced_seconds += (double)count / pace_hz;
  }
}

static void close_pipe(CaptureStream* const stream)
{
  const Fifo* const fifo = stream->state;
  if (fifo->is_open) {
    close(fifo->pipe);
  }
}

const CaptureDriver fifo_driver = {open_pipe, poll_pipe, close_pipe, sizeof(Fifo)};
