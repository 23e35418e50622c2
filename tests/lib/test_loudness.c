// SPDX-License-Identifier: ISC

// Magnitudes, energy, and levels that follow their notes' loudness.

#include "tests/lib/hearing.h"
#include "tests/support/suite.h"

#include <math.h>
#include <stdlib.h>

enum {
  CLASS_F_SHARP = 6
};

static const double rate_hz = 48000;

static double amplitude_of(const double decibels)
{
  return pow(10, decibels / 20);
}

// Middle C, and the F sharp above it 12 dB softer.
static Music* unequal_pair(void)
{
  Music* const music = music_new(rate_hz, 1.5);
  music_add_note(music, (MusicNote){0, 2, 60, 0.2, 4, 0});
  music_add_note(music, (MusicNote){0, 2, 66, 0.05, 4, 0});
  return music;
}

START_TEST(a_magnitude_is_its_fundamentals_level_in_dbfs)
{
  uint32_t seed = (uint32_t)_i;
  const int key = 36 + (int)(60 * music_random(&seed));
  const double detune = 0.6 * (music_random(&seed) - 0.5);
  const double decibels = _i ? -6 - 44 * music_random(&seed) : 0;
  Music* const music = music_new(rate_hz, 1.5);
  music_add_note(music, (MusicNote){0, 2, key + detune, amplitude_of(decibels), _i % 2 ? 6 : 1, 0});
  Hearing* const hearing = hear(music);
  const float* const magnitudes = frame_at(hearing, 1.4)->magnitudes;
  ck_assert_float_eq_tol(magnitudes[key % CLASS_COUNT], decibels, 1.5);
  ck_assert_float_eq(magnitudes[(key + 3) % CLASS_COUNT], -100);
  free(hearing);
}
END_TEST

START_TEST(a_softer_note_has_the_level_that_dynamics_gives_it)
{
  const float dynamics = (float)_i / 2;
  Hearing* const hearing = hear_with(unequal_pair(), CHORDLIGHT_DYNAMICS, dynamics);
  const ChordlightFrame* const frame = frame_at(hearing, 1.4);
  const float ratio = frame->levels[CLASS_F_SHARP] / frame->levels[CLASS_C];
  ck_assert_float_eq_tol(ratio, powf(0.25F, dynamics), 0.1F);
  ck_assert_float_eq_tol(frame->magnitudes[CLASS_C] - frame->magnitudes[CLASS_F_SHARP], 12, 1.5F);
  ck_assert_float_gt(frame->presences[CLASS_F_SHARP], 0.8F);
  free(hearing);
}
END_TEST

START_TEST(by_default_a_struck_note_decays)
{
  Music* const music = music_new(rate_hz, 2);
  music_add_note(music, (MusicNote){0, 2, 69, 0.3, 6, 1.6});
  Hearing* const hearing = hear(music);
  const ChordlightFrame* const late = frame_at(hearing, 1.5);
  ck_assert_float_gt(frame_at(hearing, 0.15)->levels[CLASS_A], 0.7F);
  ck_assert_float_lt(late->levels[CLASS_A], 0.6F);
  ck_assert_float_gt(late->presences[CLASS_A], 0.8F);
  free(hearing);
}
END_TEST

START_TEST(dynamics_change_only_the_levels)
{
  Hearing* const flat = hear_with(music_song(rate_hz, 5, 1, 0), CHORDLIGHT_DYNAMICS, 0);
  Hearing* const full = hear_with(music_song(rate_hz, 5, 1, 0), CHORDLIGHT_DYNAMICS, 1);
  size_t changes = 0;
  for (size_t i = 0; i < flat->count; ++i) {
    const ChordlightFrame* const a = &flat->frames[i];
    const ChordlightFrame* const b = &full->frames[i];
    ck_assert(a->chord == b->chord && a->chord_root == b->chord_root);
    ck_assert(a->bass_class == b->bass_class && a->note_count == b->note_count);
    for (int j = 0; j < CLASS_COUNT; ++j) {
      changes += fabsf(a->levels[j] - b->presences[j]) > 1e-4F;
    }
  }
  ck_assert_uint_eq(changes, 0);
  ck_assert_double_gt(level_distance(flat, full, 0), 0.1);
  free(flat);
  free(full);
}
END_TEST

START_TEST(energy_measures_a_passage_against_the_last_minute_at_any_gain)
{
  const double gain = _i ? 0.03 : 1;
  Music* const music = music_new(16000, 100);
  music_add_note(music, (MusicNote){0, 10, 57, 0.4 * gain, 4, 0});
  music_add_note(music, (MusicNote){10, 95, 57, 0.1 * gain, 4, 0});
  Hearing* const hearing = hear(music);
  ck_assert_float_eq_tol(frame_at(hearing, 9)->energy, 0.9F, 0.05F);
  ck_assert_float_eq_tol(frame_at(hearing, 13)->energy, 0.5F, 0.06F);
  ck_assert_float_eq_tol(frame_at(hearing, 90)->energy, 0.9F, 0.06F);
  ck_assert_float_eq(frame_at(hearing, 97)->energy, 0);
  free(hearing);
}
END_TEST

START_TEST(quiet_drums_after_a_loud_song_regain_their_onsets_and_bands)
{
  Music* const music = music_new(rate_hz, 16);
  for (unsigned beat = 8; beat < 32; ++beat) {
    music_add_drum(music, 0.5 * beat, beat);
  }
  music_scale(music, amplitude_of(-30));
  music_add_note(music, (MusicNote){0, 3, 45, 0.5, 8, 0});
  Hearing* const hearing = hear(music);
  float onset = 0;
  float band = 0;
  for (const ChordlightFrame* f = frame_at(hearing, 15); f < frame_at(hearing, 16); ++f) {
    onset = fmaxf(onset, f->onset);
    for (int i = 0; i < CHORDLIGHT_BAND_COUNT; ++i) {
      band = fmaxf(band, f->bands[i]);
    }
  }
  ck_assert_float_gt(onset, 0.6F);
  ck_assert_float_gt(band, 0.8F);
  free(hearing);
}
END_TEST

// A glide passes every pitch that lies half-way between two notes.
START_TEST(a_notes_pitch_never_rounds_to_another_class)
{
  Music* const music = music_new(rate_hz, 4);
  double phase = 0;
  for (size_t i = 0; i < music->length; ++i) {
    phase += 2 * M_PI * music_hz(48 + 24 * (double)i / (double)music->length) / rate_hz;
    music->samples[i] = (float)(0.2 * sin(phase));
  }
  Hearing* const hearing = hear_with(music, CHORDLIGHT_AUTO_TUNING, 0);
  size_t count = 0;
  for (const ChordlightFrame* f = hearing->frames; f < hearing->frames + hearing->count; ++f) {
    for (const ChordlightNote* note = f->notes; note < f->notes + f->note_count; ++note, ++count) {
      ck_assert_float_eq(f->levels[chordlight_pitch_class(note->pitch)], note->level);
    }
  }
  ck_assert_uint_gt(count, hearing->count / 2);
  free(hearing);
}
END_TEST

void add_tests(TCase* const tests)
{
  tcase_add_loop_test(tests, a_magnitude_is_its_fundamentals_level_in_dbfs, 0, 16);
  tcase_add_loop_test(tests, a_softer_note_has_the_level_that_dynamics_gives_it, 0, 3);
  tcase_add_test(tests, by_default_a_struck_note_decays);
  tcase_add_test(tests, dynamics_change_only_the_levels);
  tcase_add_loop_test(tests, energy_measures_a_passage_against_the_last_minute_at_any_gain, 0, 2);
  tcase_add_test(tests, quiet_drums_after_a_loud_song_regain_their_onsets_and_bands);
  tcase_add_test(tests, a_notes_pitch_never_rounds_to_another_class);
}
