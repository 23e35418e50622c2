// SPDX-License-Identifier: ISC

#include "companion/audio/speaker.h"

#include "companion/audio/sample_ring.h"
#include "companion/audio/sound_device.h"
#include "companion/base/clock.h"

#include <speex/speex_resampler.h>

#include <math.h>
#include <stdlib.h>
#include <string.h>

// Asking may be a round trip to the sound server.
static const double latency_check_seconds = 0.5;

// A first song at a lower rate would dull those after it.
static const double lowest_rate_hz = 44100;

struct Speaker {
  SoundDevice device;
  double rate_hz; ///< Of the device, which stays open from song to song and so keeps its wiring.
  double music_rate_hz;
  SpeexResamplerState* resampler; ///< Null while the two rates are the same.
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
  speaker->rate_hz = fmin(fmax(rate_hz, lowest_rate_hz), SOUND_MAX_RATE_HZ);
  speaker->music_rate_hz = speaker->rate_hz;
  speaker->lost_seconds = clock_now() + SOUND_WAKING_SECONDS;

  SoundRequest request = {
      .channel_count = 2,
      .rate_hz = (unsigned)speaker->rate_hz,
      .exchange = give_samples,
      .context = speaker,
  };
  if (!device_name_parse(device_name, false, &request.name, error) ||
      !sound_device_open(&speaker->device, &request, error)) {
    free(speaker);
    return NULL;
  }
  return speaker;
}

static bool set_music_rate(Speaker* const speaker, const double rate_hz)
{
  if (speaker->resampler) {
    speex_resampler_destroy(speaker->resampler);
    speaker->resampler = NULL;
  }
  speaker->music_rate_hz = rate_hz;
  if (rate_hz == speaker->rate_hz) {
    return true;
  }
  speaker->resampler = speex_resampler_init(2, (uint32_t)rate_hz, (uint32_t)speaker->rate_hz,
                                            SPEEX_RESAMPLER_QUALITY_DESKTOP, NULL);
  return speaker->resampler;
}

void speaker_close(Speaker* const speaker)
{
  if (speaker) {
    sound_device_close(&speaker->device);
    set_music_rate(speaker, speaker->rate_hz);
    free(speaker);
  }
}

/// A float file may hold anything, and must not put it on a loudspeaker.
static float tame(const float sample)
{
  return isfinite(sample) ? fminf(fmaxf(sample, -1), 1) : 0;
}

static bool queue(Speaker* const speaker, const StereoSample* const samples, const size_t count)
{
  return sample_ring_write(&speaker->ring, samples, count) == count;
}

static bool queue_resampled(Speaker* const speaker, const StereoSample* const samples,
                            const size_t count)
{
  for (size_t start = 0; start < count;) {
    StereoSample resampled[AUDIO_BLOCK_SIZE];
    uint32_t taken_count = (uint32_t)(count - start);
    uint32_t made_count = AUDIO_BLOCK_SIZE;
    if (speex_resampler_process_interleaved_float(speaker->resampler, (const float*)&samples[start],
                                                  &taken_count, (float*)resampled, &made_count) ||
        !queue(speaker, resampled, made_count)) {
      return false;
    }
    start += taken_count;
  }
  return true;
}

bool speaker_write(Speaker* const speaker, const AudioBlock* const block, const double rate_hz)
{
  if (rate_hz != speaker->music_rate_hz && !set_music_rate(speaker, rate_hz)) {
    return false;
  }
  const float* const right = block->right ? block->right : block->left;
  StereoSample samples[AUDIO_BLOCK_SIZE];
  for (size_t i = 0; i < block->count; ++i) {
    samples[i] = (StereoSample){tame(block->left[i]), tame(right[i])};
  }
  const bool is_queued = speaker->resampler ? queue_resampled(speaker, samples, block->count)
                                            : queue(speaker, samples, block->count);
  return is_queued && clock_now() < speaker->lost_seconds;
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
