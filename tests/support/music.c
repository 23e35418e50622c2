// SPDX-License-Identifier: ISC

#include "tests/support/music.h"

#include <complex.h>
#include <math.h>
#include <stdlib.h>

static const double edge_seconds = 0.004;
static const double highest_partial_hz = 3900;

Music* music_new(const double rate_hz, const double seconds)
{
  Music* const music = calloc(1, sizeof *music);
  float* const samples = calloc((size_t)(rate_hz * seconds), sizeof(float));
  if (!music || !samples) {
    abort();
  }
  music->rate_hz = rate_hz;
  music->length = (size_t)(rate_hz * seconds);
  music->samples = samples;
  return music;
}

void music_free(Music* const music)
{
  free(music->samples);
  free(music);
}

double music_random(uint32_t* const seed)
{
  uint32_t mixed = *seed += 0x9E3779B9U;
  mixed = (mixed ^ mixed >> 16) * 0x85EBCA6BU;
  mixed = (mixed ^ mixed >> 13) * 0xC2B2AE35U;
  return ldexp(mixed ^ mixed >> 16, -32);
}

double music_hz(const double pitch)
{
  return 440 * exp2((pitch - 69) / 12);
}

static void add_partial(Music* const music, const MusicNote* const note, const double hz,
                        const double amplitude)
{
  const double complex turn = cexp((2 * M_PI * I * hz - note->decay) / music->rate_hz);
  const size_t first = (size_t)(note->onset * music->rate_hz);
  const double count = (note->offset - note->onset) * music->rate_hz;
  const double edge = edge_seconds * music->rate_hz;
  double complex wave = amplitude;
  for (size_t i = 0; (double)i < count && first + i < music->length; ++i, wave *= turn) {
    const double from_end = 2 * (double)i < count ? (double)i : count - (double)i;
    music->samples[first + i] += (float)(cimag(wave) * (from_end < edge ? from_end / edge : 1));
  }
}

void music_add_note(Music* const music, const MusicNote note)
{
  if (music->note_count == MUSIC_MOST_NOTES) {
    abort();
  }
  music->notes[music->note_count++] = note;
  const double hz = music_hz(note.pitch);
  for (int k = 1; k <= note.partial_count && (k == 1 || k * hz < highest_partial_hz); ++k) {
    add_partial(music, &note, k * hz, note.amplitude / k);
  }
}

void music_add_tone(Music* const music, const double onset, const double offset, const double pitch)
{
  music_add_note(music, (MusicNote){onset, offset, pitch, 0.2, 1, 0});
}

void music_add_noise(Music* const music, const double onset, double amplitude, const double decay,
                     uint32_t seed)
{
  const double fade = exp(-decay / music->rate_hz);
  for (size_t i = (size_t)(onset * music->rate_hz); i < music->length; ++i, amplitude *= fade) {
    music->samples[i] += (float)(amplitude * (2 * music_random(&seed) - 1));
  }
}

void music_add_drum(Music* const music, const double onset, const unsigned beat)
{
  const double top_hz = beat % 2 ? highest_partial_hz : 140;
  const int count = beat % 2 ? 60 : 6;
  const MusicNote hit = {.onset = onset, .offset = onset + 0.15, .decay = 35};
  uint32_t seed = beat;
  for (int i = 0; i < count; ++i) {
    const double hz = top_hz * exp2(-(beat % 2 ? 4.5 : 1.7) * music_random(&seed));
    add_partial(music, &hit, hz, (i % 2 ? 0.2 : -0.2) / sqrt(count));
  }
}

static int scale_pitch(const int degree)
{
  static const int major[] = {0, 2, 4, 5, 7, 9, 11};
  return degree / 7 * 12 + major[degree % 7];
}

Music* music_song(const double rate_hz, const double seconds, uint32_t seed, const double semitones)
{
  Music* const music = music_new(rate_hz, seconds);
  const double key = semitones + floor(5 * music_random(&seed));
  const double length = 0.35 + 0.2 * music_random(&seed);
  int root = 0;
  for (unsigned beat = 0; (beat + 1) * length < seconds; ++beat) {
    const double now = beat * length;
    if (beat % 2 == 0) {
      root = (int)(6 * music_random(&seed));
      for (int step = 0; step <= 4; step += 2) {
        const double pitch = key + 55 + scale_pitch((root + step) % 7);
        music_add_note(music, (MusicNote){now, now + 1.9 * length, pitch, 0.06, 8, 1.2});
      }
    }
    const double tune = key + 67 + scale_pitch((int)(10 * music_random(&seed)));
    music_add_note(music, (MusicNote){now, now + length, tune, 0.07, 4, 0.5});
    music_add_note(music,
                   (MusicNote){now, now + 0.8 * length, key + 31 + scale_pitch(root), 0.12, 10, 2});
    music_add_drum(music, now, beat);
  }
  return music;
}

void music_scale(Music* const music, const double gain)
{
  for (size_t i = 0; i < music->length; ++i) {
    music->samples[i] *= (float)gain;
  }
}
