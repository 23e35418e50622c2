// SPDX-License-Identifier: ISC

// Whether talk alone leaves the stage dark, and nothing else does.

#include "tests/lib/hearing.h"
#include "tests/support/suite.h"

#include <math.h>
#include <stdlib.h>

typedef struct {
  double onset, seconds;
  double from_pitch, to_pitch;
} Syllable;

// A buzz through two formants, which swells and fades.
static void add_syllable(Music* const music, const Syllable syllable, uint32_t* const seed)
{
  enum {
    PARTIALS = 14
  };
  const double formants_hz[] = {300 + 500 * music_random(seed), 900 + 1200 * music_random(seed)};
  double amplitudes[PARTIALS];
  for (int k = 0; k < PARTIALS; ++k) {
    amplitudes[k] = 0.04 / (k + 1);
    for (int f = 0; f < 2; ++f) {
      const double ratio = (k + 1) * music_hz(syllable.from_pitch) / formants_hz[f];
      amplitudes[k] /= hypot(1 - ratio * ratio, 0.3 * ratio);
    }
  }

  float* const samples = music->samples + (size_t)(syllable.onset * music->rate_hz);
  const size_t count = (size_t)(syllable.seconds * music->rate_hz);
  double angle = 0;
  for (size_t i = 0; i < count; ++i) {
    const double share = (double)i / (double)count;
    const double pitch = syllable.from_pitch + share * (syllable.to_pitch - syllable.from_pitch);
    angle += 2 * M_PI * music_hz(pitch) / music->rate_hz;

    // Each partial follows from the two below it.
    const double twice_cosine = 2 * cos(angle);
    double sum = 0;
    double below = 0;
    double partial = sin(angle);
    for (int k = 0; k < PARTIALS; ++k) {
      sum += amplitudes[k] * partial;
      const double above = twice_cosine * partial - below;
      below = partial;
      partial = above;
    }
    samples[i] += (float)(sqrt(4 * share * (1 - share)) * sum);
  }
}

static void add_talk(Music* const music, const double onset, const double offset, uint32_t seed)
{
  const double usual = 44 + 12 * music_random(&seed);
  double pitch = usual;
  for (double now = onset; now < offset - 0.3;) {
    const double seconds = 0.1 + 0.14 * music_random(&seed);
    const double next = usual + 7 * (music_random(&seed) - 0.5);
    add_syllable(music, (Syllable){now, seconds, pitch, next}, &seed);
    pitch = next + 2 * (music_random(&seed) - 0.5);
    now += seconds + (music_random(&seed) < 0.1 ? 0.3 : 0.06 * music_random(&seed));
  }
}

static double mean_energy(const Hearing* const hearing, const double from, const double to)
{
  double sum = 0;
  for (const ChordlightFrame* f = frame_at(hearing, from); f < frame_at(hearing, to); ++f) {
    sum += f->energy;
  }
  return sum / (double)(frame_at(hearing, to) - frame_at(hearing, from));
}

START_TEST(talk_goes_dark_and_the_next_song_is_lit_at_once)
{
  const double rate_hz = (double[]){48000, 44100, 16000}[_i % 3];
  Music* const music = music_new(rate_hz, 10);
  add_talk(music, 0, 8, 20 + (uint32_t)_i);
  music_scale(music, _i % 2 ? 0.05 : 1);
  Music* const song = music_song(rate_hz, 2, (uint32_t)_i, 0);
  for (size_t i = 0; i < song->length; ++i) {
    music->samples[music->length - song->length + i] += song->samples[i];
  }

  Hearing* const hearing = hear_in_blocks(analyser_with(rate_hz, CHORDLIGHT_AUTO_TUNING, 1), music,
                                          NULL, _i % 2 ? 61 : 1024);
  ck_assert_double_le(mean_energy(hearing, 4, 7.9), 0.02);
  ck_assert_float_le(most_light(hearing, 4, 7.9), 0.02);
  ck_assert_float_ge(frame_at(hearing, 8.6)->energy, 0.7);
  ck_assert_float_ge(most_light(hearing, 8.3, 8.6), 0.6);
  free(hearing);
  music_free(song);
  music_free(music);
}

START_TEST(rap_over_a_beat_stays_lit)
{
  Music* const music = music_new(48000, 8);
  add_talk(music, 0, 8, 20 + (uint32_t)_i);
  for (unsigned beat = 0; beat < 12; ++beat) {
    music_add_drum(music, 0.64 * beat, beat);
  }
  Hearing* const hearing = hear(music);
  for (int second = 1; second < 7; ++second) {
    ck_assert_double_ge(mean_energy(hearing, second, second + 1), 0.7);
  }
  free(hearing);
}

START_TEST(the_same_voice_is_lit_when_it_sings)
{
  uint32_t seed = 30 + (uint32_t)_i;
  Music* const music = music_new(48000, 8);
  for (double now = 0; now < 7;) {
    const double seconds = music_random(&seed) < 0.3 ? 0.9 : 0.25;
    const double pitch = 50 + floor(8 * music_random(&seed));
    add_syllable(music, (Syllable){now, seconds, pitch - 0.3, pitch + 0.2}, &seed);
    now += seconds + 0.03;
  }
  Hearing* const hearing = hear(music);
  for (int second = 1; second < 7; ++second) {
    ck_assert_double_ge(mean_energy(hearing, second, second + 1), 0.7);
    ck_assert_float_ge(most_light(hearing, second, second + 1), 0.6);
  }
  free(hearing);
}

START_TEST(the_plain_method_lights_talk)
{
  Music* const music = music_new(48000, 6);
  add_talk(music, 0, 6, 20);
  Hearing* const hearing = hear_with(music, CHORDLIGHT_METHOD, CHORDLIGHT_METHOD_PLAIN);
  ck_assert_double_ge(mean_energy(hearing, 4, 5.5), 0.7);
  free(hearing);
}

void add_tests(TCase* const tests)
{
  tcase_add_loop_test(tests, talk_goes_dark_and_the_next_song_is_lit_at_once, 0, 6);
  tcase_add_loop_test(tests, rap_over_a_beat_stays_lit, 0, 3);
  tcase_add_loop_test(tests, the_same_voice_is_lit_when_it_sings, 0, 3);
  tcase_add_test(tests, the_plain_method_lights_talk);
}
