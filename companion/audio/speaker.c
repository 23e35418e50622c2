// SPDX-License-Identifier: ISC

#include "companion/audio/speaker.h"

#include "companion/audio/sample_ring.h"
#include "companion/audio/sound_device.h"
#include "companion/base/clock.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

// Asking may be a round trip to the sound server.
static const double latency_check_seconds = 0.5;

struct Speaker {
  SoundDevice device;
  double rate_hz; ///< Of the device.
  size_t stride;  ///< Samples of the music for each of the device's.
  StereoSample sum;
  size_t summed_count;
  double latency_seconds;
  double latency_checked_seconds;

  uint64_t played_count;         ///< Samples of the music. Only for the audio thread.
  _Atomic uint64_t given_count;  ///< Those, and the silence that filled any gaps.
  _Atomic double lost_seconds;   ///< When the device counts as lost, unless it asks for more.
  _Atomic double origin_seconds; ///< Without the latency. 0 until the first sample has left.
  SampleRing ring;
};

static long give_samples(cubeb_stream* const stream, void* const context, const void* const input,
                         void* const output, const long count)
{
  (void)stream;
  (void)input;
  Speaker* const speaker = context;
  StereoSample* const samples = output;
  const size_t given = sample_ring_read(&speaker->ring, samples, (size_t)count);
  memset(samples + given, 0, ((size_t)count - given) * sizeof(StereoSample));

  const double now_seconds = clock_now();
  speaker->lost_seconds = now_seconds + SOUND_LOST_SECONDS;
  speaker->given_count += (uint64_t)count;
  if (given) {
    speaker->origin_seconds = now_seconds - (double)speaker->played_count / speaker->rate_hz;
    speaker->played_count += given;
  }
  return count;
}

Speaker* speaker_open(const char* const device_name, const double rate_hz, Error* const error)
{
  Speaker* const speaker = calloc(1, sizeof(Speaker));
  if (!speaker) {
    error_set(error, "out of memory");
    return NULL;
  }
  speaker->stride = (size_t)ceil(rate_hz / SOUND_MAX_RATE_HZ);
  speaker->rate_hz = rate_hz / (double)speaker->stride;
  speaker->lost_seconds = clock_now() + SOUND_WAKING_SECONDS;

  const SoundRequest request = {
      .name = device_name,
      .rate_hz = (unsigned)speaker->rate_hz,
      .exchange = give_samples,
      .context = speaker,
  };
  if (!sound_device_open(&speaker->device, &request, error)) {
    free(speaker);
    return NULL;
  }
  return speaker;
}

void speaker_close(Speaker* const speaker)
{
  if (speaker) {
    sound_device_close(&speaker->device);
    free(speaker);
  }
}

/// A float file may hold anything, and must not put it on a loudspeaker.
static float tame(const float sample)
{
  return isfinite(sample) ? fminf(fmaxf(sample, -1), 1) : 0;
}

bool speaker_write(Speaker* const speaker, const AudioBlock* const block)
{
  // Averaging is filter enough at such rates: only sound above 170 kHz could fold into hearing.
  const float gain = 1 / (float)speaker->stride;
  const float* const right = block->right ? block->right : block->left;
  StereoSample samples[AUDIO_BLOCK_SIZE];
  size_t count = 0;
  for (size_t i = 0; i < block->count; ++i) {
    speaker->sum.left += gain * tame(block->left[i]);
    speaker->sum.right += gain * tame(right[i]);
    if (++speaker->summed_count == speaker->stride) {
      samples[count++] = speaker->sum;
      speaker->sum = (StereoSample){0};
      speaker->summed_count = 0;
    }
  }
  return sample_ring_write(&speaker->ring, samples, count) == count &&
         clock_now() < speaker->lost_seconds;
}

double speaker_origin_seconds(Speaker* const speaker)
{
  const double now_seconds = clock_now();
  if (now_seconds - speaker->latency_checked_seconds > latency_check_seconds) {
    speaker->latency_checked_seconds = now_seconds;
    speaker->latency_seconds =
        fmin(sound_device_latency_seconds(&speaker->device, speaker->given_count),
             SPEAKER_MAX_LATENCY_SECONDS);
  }
  const double origin_seconds = speaker->origin_seconds;
  return (origin_seconds > 0 ? origin_seconds : now_seconds) + speaker->latency_seconds;
}
