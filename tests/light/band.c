// SPDX-License-Identifier: ISC

#include "tests/light/band.h"

#include <math.h>

static const double hit_seconds = 0.4;

/// A drum: a falling tone, and noise.
typedef struct {
  double tone, first_hz, last_hz;
  double noise, hollowness; ///< At a hollowness of 1, the noise has no bass.
  double decay_seconds;
} Drum;

static const Drum kick = {0.45, 150, 50, 0.02, 0, 0.08};
static const Drum snare = {0.2, 240, 180, 0.3, 0, 0.06};
static const Drum hat = {0, 0, 0, 0.05, 1, 0.025};

static void strike(Music* const music, const Drum* const drum, const double onset,
                   const double gain)
{
  const size_t first = (size_t)(onset * music->rate_hz);
  uint32_t seed = (uint32_t)first;
  double phase = 0;
  double last_noise = 0;
  for (size_t i = 0; (double)i < hit_seconds * music->rate_hz && first + i < music->length; ++i) {
    const double seconds = (double)i / music->rate_hz;
    const double hz = drum->last_hz + (drum->first_hz - drum->last_hz) * exp(-seconds / 0.025);
    const double noise = 2 * music_random(&seed) - 1;
    const double sample =
        drum->tone * sin(phase) + drum->noise * (noise - drum->hollowness * last_noise);
    music->samples[first + i] += (float)(gain * sample * exp(-seconds / drum->decay_seconds));
    phase += 2 * M_PI * hz / music->rate_hz;
    last_noise = noise;
  }
}

void band_add_kick(Music* const music, const double onset, const double gain)
{
  strike(music, &kick, onset, gain);
}

void band_add_hat(Music* const music, const double onset, const double gain)
{
  strike(music, &hat, onset, gain);
}

static int beat_count(const Stretch stretch)
{
  return (int)ceil((stretch.to - stretch.from) / stretch.beat - 1e-9);
}

void band_add_drums(Music* const music, const Stretch stretch, const double gain)
{
  for (int beat = 0; beat < beat_count(stretch); ++beat) {
    const double now = stretch.from + beat * stretch.beat;
    strike(music, beat % 2 ? &snare : &kick, now, gain);
    band_add_hat(music, now + stretch.beat / 2, gain);
  }
}

// Strings that are out of tune with each other, clipped hard, through a speaker that dulls them.
static void add_guitar(Music* const music, const double onset, const double offset,
                       const double pitch, uint32_t* const seed)
{
  double steps[] = {0, 7, 12};
  for (int i = 0; i < 3; ++i) {
    steps[i] = music_hz(pitch + steps[i] + 0.6 * (music_random(seed) - 0.5)) / music->rate_hz;
  }
  double cone = 0;
  const size_t last = (size_t)fmin(offset * music->rate_hz, (double)music->length);
  for (size_t i = (size_t)(onset * music->rate_hz); i < last; ++i) {
    double strings = music_random(seed) - 0.5;
    for (int j = 0; j < 3; ++j) {
      strings += fmod((double)i * steps[j], 1) - 0.5;
    }
    cone += 0.4 * (tanh(30 * strings) - cone);
    music->samples[i] += (float)(0.07 * cone);
  }
}

static void add_triad(Music* const music, const double onset, const double offset,
                      const double root, const int third)
{
  const int intervals[] = {0, third, 7};
  for (int i = 0; i < 3; ++i) {
    music_add_note(music, (MusicNote){onset, offset, root + 24 + intervals[i], 0.06, 6, 0.3});
  }
}

void band_play(Music* const music, const Band band, const Stretch stretch, uint32_t seed)
{
  double root = 0;
  for (int beat = 0; beat < beat_count(stretch); ++beat) {
    const double now = stretch.from + beat * stretch.beat;
    const double next = now + stretch.beat;
    if (beat % 4 == 0) {
      root = 33 + floor(12 * music_random(&seed));
    }
    if (band == BAND_METAL) {
      add_guitar(music, now, next, root, &seed);
      add_guitar(music, now, next, root, &seed);
      continue;
    }
    if (beat % 4 == 0) {
      add_triad(music, now, fmin(now + 4 * stretch.beat, stretch.to), root, 3 + (int)root % 2);
    }
    const double pluck = band == BAND_DANCE ? now + stretch.beat / 2 : now;
    music_add_note(music, (MusicNote){pluck, next, root, 0.11, 8, 1.5});
    if (band == BAND_DANCE && beat % 2) {
      band_add_kick(music, now, 1);
    }
  }
  band_add_drums(music, stretch, 1);
}
