// SPDX-License-Identifier: ISC

#include "companion/audio/synth.h"

#include <math.h>
#include <string.h>

// The pitch is held for this many samples at a time.
enum {
  STEP_SIZE = 60
};

static const float drop_seconds = 0.02F;
static const float inaudible = 1e-3F;

void synth_play(Synth* const synth, const Instrument* const instrument, const int pitch,
                const float velocity, const float seconds)
{
  const float hertz = 440 * exp2f((float)(pitch - 69) / 12);
  for (Voice* voice = synth->voices; voice < synth->voices + SYNTH_VOICE_COUNT; ++voice) {
    if (!voice->instrument) {
      *voice = (Voice){
          .instrument = instrument,
          .turn_radians = 2 * (float)M_PI * hertz / SYNTH_RATE_HZ,
          .drop = instrument->drop,
          .phase_cos = 1,
          .decay = 1,
          .release = velocity,
          .held_count = lrintf(seconds * SYNTH_RATE_HZ),
      };
      return;
    }
  }
}

/// Returns the factor for each sample of a fade to 1/e.
static float fade(const float seconds)
{
  return 1 - 1 / (seconds * SYNTH_RATE_HZ);
}

/// Returns noise with its lows taken out, as the difference of two random numbers.
static float hiss(uint32_t* const state)
{
  const uint32_t before = *state;
  *state = before * 1664525U + 1013904223U;
  return ((float)*state - (float)before) / (float)UINT32_MAX;
}

/// Sums the harmonics, each from the two below it: sin (n+1)x = 2 cos x sin nx - sin (n-1)x.
static float harmonics(const Voice* const voice)
{
  float sum = 0;
  float below = 0;
  float sine = voice->phase_sin;
  float decay = voice->decay;
  for (size_t n = 0; n < SYNTH_PARTIAL_COUNT; ++n) {
    sum += voice->instrument->partials[n] * decay * sine;
    const float above = 2 * voice->phase_cos * sine - below;
    below = sine;
    sine = above;
    decay *= voice->decay;
  }
  return sum;
}

static void add_step(Voice* const state, uint32_t* const noise_state, float* const left,
                     float* const right, const size_t count)
{
  Voice voice = *state;
  const Instrument instrument = *voice.instrument;
  const float turn_cos = cosf(voice.turn_radians * (1 + voice.drop));
  const float turn_sin = sinf(voice.turn_radians * (1 + voice.drop));
  const float attack_fade = fade(instrument.attack_seconds);
  const float decay_fade = fade(instrument.decay_seconds);
  const float release_fade = voice.held_count > 0 ? 1 : fade(instrument.release_seconds);

  for (size_t i = 0; i < count; ++i) {
    const float noise = instrument.noise * voice.decay * hiss(noise_state);
    const float sample = voice.attack * voice.release * (harmonics(&voice) + noise);
    left[i] += (1 - instrument.pan) * sample;
    right[i] += instrument.pan * sample;

    const float phase_cos = voice.phase_cos * turn_cos - voice.phase_sin * turn_sin;
    voice.phase_sin = voice.phase_sin * turn_cos + voice.phase_cos * turn_sin;
    voice.phase_cos = phase_cos;
    voice.attack = 1 - (1 - voice.attack) * attack_fade;
    voice.decay *= decay_fade;
    voice.release *= release_fade;
  }

  voice.held_count -= (long)count;
  voice.drop *= expf(-(float)count / (drop_seconds * SYNTH_RATE_HZ));
  if (voice.decay * voice.release < inaudible) {
    voice.instrument = NULL;
  }
  *state = voice;
}

void synth_render(Synth* const synth, float* const left, float* const right, const size_t count)
{
  memset(left, 0, count * sizeof(float));
  memset(right, 0, count * sizeof(float));
  for (Voice* voice = synth->voices; voice < synth->voices + SYNTH_VOICE_COUNT; ++voice) {
    for (size_t start = 0; voice->instrument && start < count; start += STEP_SIZE) {
      const size_t rest = count - start;
      add_step(voice, &synth->noise_state, left + start, right + start,
               rest < STEP_SIZE ? rest : STEP_SIZE);
    }
  }
}
