// SPDX-License-Identifier: ISC

// Whether the analyser lights the right notes, on music whose notes are known.

#include "tests/lib/hearing.h"
#include "tests/support/suite.h"

#include <math.h>
#include <stdlib.h>

static const double rate_hz = 48000;

enum {
  MOST_PITCHES = 4
};

typedef struct {
  double of[MOST_PITCHES];
} Pitches;

static Music* chord_of(const double seconds, const int partial_count, const Pitches pitches)
{
  Music* const music = music_new(rate_hz, seconds);
  for (int i = 0; i < MOST_PITCHES && pitches.of[i] > 0; ++i) {
    music_add_note(music, (MusicNote){0, seconds, pitches.of[i], 0.15, partial_count, 0});
  }
  return music;
}

static Marks marks_with(const uint32_t seed, const ChordlightSetting setting, const float value)
{
  Music* const song = music_song(rate_hz, 6, seed, 0);
  Hearing* const hearing = hear_in_blocks(analyser_with(rate_hz, setting, value), song, NULL, 256);
  const Marks marks = judge(hearing, song);
  free(hearing);
  music_free(song);
  return marks;
}

START_TEST(a_band_is_lit_rightly_and_steadily)
{
  const Marks learned = marks_with(_i, CHORDLIGHT_METHOD, CHORDLIGHT_METHOD_LEARNED);
  ck_assert_double_ge(learned.f_measure, 0.92);
  ck_assert_double_ge(learned.true_light, 0.95);
  ck_assert_double_le(learned.flicker, 0.07);

  const Marks plain = marks_with(_i, CHORDLIGHT_METHOD, CHORDLIGHT_METHOD_PLAIN);
  ck_assert_double_ge(plain.f_measure, 0.7);
  ck_assert_double_lt(plain.f_measure, learned.f_measure);
}

START_TEST(every_response_is_usable_and_calmer_ones_are_steadier)
{
  double flicker = INFINITY;
  for (int quarter = 0; quarter <= 4; ++quarter) {
    const Marks marks = marks_with(7, CHORDLIGHT_RESPONSE, (float)quarter / 4);
    ck_assert_double_ge(marks.f_measure, 0.8);
    ck_assert_double_lt(marks.flicker, flicker);
    flicker = marks.flicker;
  }
}

START_TEST(a_lone_note_lights_its_own_class_at_its_own_pitch)
{
  for (int pitch = 33; pitch <= 105; pitch += 2) {
    Hearing* const hearing = hear(chord_of(0.6, _i ? 12 : 1, (Pitches){{pitch}}));
    const ChordlightFrame* const frame = frame_at(hearing, 0.55);
    ck_assert_msg(brightest_class(frame) == pitch % 12, "pitch %d", pitch);
    ck_assert_float_ge(frame->notes[0].level, 0.7);
    ck_assert_float_le(frame->notes[1].level, 0.15);
    ck_assert_float_eq_tol(frame->notes[0].pitch, pitch, 0.08);
    free(hearing);
  }
}

// From A1 at 55 Hz, a third of a semitone up is 56 Hz.
START_TEST(a_sawtooth_bass_is_lit_off_its_pitch)
{
  const double semitones = (double[]){-0.4, -0.31, 0, 0.31, 0.4}[_i];
  for (int pitch = 29; pitch <= 43; pitch += 2) {
    Hearing* const hearing = hear(chord_of(1.2, 30, (Pitches){{pitch + semitones}}));
    ck_assert_msg(frame_at(hearing, 1.1)->levels[pitch % 12] >= 0.5, "pitch %d", pitch);
    free(hearing);
  }
}

static float key(const ChordlightFrame* const frame, const int pitch)
{
  return frame->keys[pitch - CHORDLIGHT_LOWEST_KEY];
}

START_TEST(a_lone_note_lights_its_own_key_and_not_its_overtones)
{
  for (int pitch = 33; pitch <= 107; pitch += 2) {
    Hearing* const hearing = hear(chord_of(0.6, _i ? 12 : 1, (Pitches){{pitch}}));
    const ChordlightFrame* const frame = frame_at(hearing, 0.55);
    ck_assert_float_eq_tol(key(frame, pitch), frame->presences[pitch % 12], 1e-5);
    for (int other = 21; other <= 108; ++other) {
      ck_assert_msg((key(frame, other) >= 0.3) == (other == pitch), "%d for %d", other, pitch);
    }
    free(hearing);
  }
}

START_TEST(a_bass_and_a_tune_on_one_class_light_two_keys)
{
  for (int pitch = 40; pitch <= 64; pitch += 5) {
    Music* const music = chord_of(0.6, 1, (Pitches){{pitch}});
    music_add_note(music, (MusicNote){0, 0.6, pitch + 24, 0.15, _i ? 6 : 1, 0});
    Hearing* const hearing = hear(music);
    const ChordlightFrame* const frame = frame_at(hearing, 0.55);
    ck_assert_msg(key(frame, pitch) >= 0.3 && key(frame, pitch + 24) >= 0.3, "pitch %d", pitch);
    ck_assert_float_lt(key(frame, pitch + 12), 0.3);
    free(hearing);
  }
}

START_TEST(concert_a_is_yellow_for_as_long_as_it_sounds)
{
  Hearing* const hearing = hear(chord_of(30, 1, (Pitches){{69}}));
  for (const ChordlightFrame* f = frame_at(hearing, 0.3); f < frame_at(hearing, 29.9); f += 30) {
    ck_assert_uint_eq(f->note_count, 1);
    ck_assert_float_ge(f->levels[CLASS_A], 0.85);
    ck_assert_float_eq_tol(f->hues[CLASS_A], 60, 1);
  }
  free(hearing);
}

START_TEST(every_note_of_a_triad_is_plainly_visible)
{
  for (int root = 48; root < 84; ++root) {
    const int third = root + 3 + _i % 2;
    Hearing* const hearing = hear(chord_of(1, _i / 2 ? 10 : 1, (Pitches){{root, third, root + 7}}));
    const ChordlightFrame* const frame = frame_at(hearing, 0.9);
    for (int i = 0; i < CLASS_COUNT; ++i) {
      const float share = frame->levels[i] / frame->levels[brightest_class(frame)];
      const int sounds = i == root % 12 || i == third % 12 || i == (root + 7) % 12;
      ck_assert_msg(sounds ? share >= 0.5 : share < 0.2, "root %d, class %d: %f", root, i, share);
    }
    free(hearing);
  }
}

START_TEST(a_new_note_soon_outshines_the_old)
{
  for (int pitch = 45; pitch < 84; pitch += 3) {
    const double change = 0.4 + pitch * 0.001; // Anywhere within a step.
    Music* const music = music_new(rate_hz, 0.7);
    music_add_tone(music, 0, change, pitch + 2 + pitch % 5);
    music_add_tone(music, change, 0.7, pitch);
    Hearing* const hearing = hear(music);
    ck_assert_msg(brightest_class(frame_at(hearing, change + (pitch < 60 ? 0.09 : 0.06))) ==
                      pitch % 12,
                  "pitch %d", pitch);
    free(hearing);
  }
}

START_TEST(a_held_note_stays_lit_when_another_joins_it)
{
  // A sine has no second partial to speak for it while the newcomer's attack covers its own.
  const float least_level = _i ? 0.7F : 0.5F;
  for (int pitch = 52; pitch < 80; pitch += 3) {
    Music* const music = music_new(rate_hz, 1.1);
    music_add_note(music, (MusicNote){0, 2, pitch, 0.15, _i ? 6 : 1, 0});
    music_add_note(music, (MusicNote){0.6, 2, pitch + 3 + pitch % 5, 0.15, _i ? 6 : 1, 0});
    Hearing* const hearing = hear(music);
    for (const ChordlightFrame* f = frame_at(hearing, 0.5); f < frame_at(hearing, 1.1); ++f) {
      ck_assert_float_ge(f->levels[pitch % 12], least_level);
    }
    free(hearing);
  }
}

START_TEST(a_chord_has_a_name_only_with_a_root_and_a_kind)
{
  ck_assert_str_eq(chordlight_chord_name(0, CHORDLIGHT_CHORD_MAJOR), "C");
  ck_assert_str_eq(chordlight_chord_name(6, CHORDLIGHT_CHORD_MINOR_SEVENTH), "F#m7");
  ck_assert_str_eq(chordlight_chord_name(10, CHORDLIGHT_CHORD_SUSPENDED), "A#sus4");
  ck_assert_str_eq(chordlight_chord_name(11, CHORDLIGHT_CHORD_NONE), "");
  ck_assert_str_eq(chordlight_chord_name(CHORDLIGHT_NO_CLASS, CHORDLIGHT_CHORD_MINOR), "");
  ck_assert_str_eq(chordlight_chord_name(12, CHORDLIGHT_CHORD_MINOR), "");
  ck_assert_str_eq(chordlight_chord_name(0, (ChordlightChord)99), "");
}

START_TEST(the_chord_and_its_bass_are_named)
{
  static const struct {
    Pitches pitches;
    int root, bass;
    const char* suffix;
  } cases[] = {
      {{{36, 60, 64, 67}}, 0, 0, ""},       {{{45, 57, 60, 64}}, 9, 9, "m"},
      {{{40, 55, 60, 64}}, 0, 4, ""},       {{{43, 59, 62, 65}}, 7, 7, "7"},
      {{{41, 57, 60, 64}}, 5, 5, "maj7"},   {{{38, 57, 60, 65}}, 2, 2, "m7"},
      {{{47, 59, 62, 65}}, 11, 11, "dim"},  {{{48, 60, 64, 68}}, 0, 0, "aug"},
      {{{38, 62, 67, 69}}, 2, 2, "sus4"},   {{{40, 52, 59}}, 4, 4, "5"},
      {{{57}}, CHORDLIGHT_NO_CLASS, 9, ""},
  };
  Hearing* const hearing = hear(chord_of(1, 6, cases[_i].pitches));
  const ChordlightFrame* const frame = frame_at(hearing, 0.9);
  ck_assert_int_eq(frame->chord_root, cases[_i].root);
  ck_assert_str_eq(chordlight_chord_suffix((ChordlightChord)frame->chord), cases[_i].suffix);
  ck_assert_int_eq(frame->bass_class, cases[_i].bass);
  free(hearing);
}

START_TEST(a_note_between_two_classes_is_no_chord_and_no_class_twice)
{
  static const double pitches[] = {43.5, 54.5, 64.5, 71.5, 81.5};
  Music* const music = music_new(rate_hz, 1.5);
  music_add_note(music, (MusicNote){0, 1.5, pitches[_i / 2], 0.2, _i % 2 ? 6 : 1, 0});
  Hearing* const hearing = hear(music);
  for (const ChordlightFrame* f = frame_at(hearing, 0.5); f < frame_at(hearing, 1.4); ++f) {
    ck_assert_int_eq(f->chord, CHORDLIGHT_CHORD_NONE);
    int counts[CLASS_COUNT] = {0};
    for (uint32_t n = 0; n < f->note_count; ++n) {
      ck_assert_int_eq(++counts[lroundf(f->notes[n].pitch) % CLASS_COUNT], 1);
    }
  }
  free(hearing);
}

START_TEST(drums_drive_the_onset_and_light_no_note)
{
  Music* const music = music_new(rate_hz, 4);
  for (unsigned beat = 0; beat < 8; ++beat) {
    music_add_drum(music, 0.5 * beat, beat);
  }
  Hearing* const hearing = hear(music);
  for (unsigned beat = 0; beat < 8; ++beat) {
    ck_assert_float_ge(frame_at(hearing, 0.5 * beat + 0.04)->onset, 0.5);
    ck_assert_float_le(frame_at(hearing, 0.5 * beat + 0.45)->onset, 0.05);
  }
  ck_assert_float_le(most_light(hearing, 0, 4), 0.3);
  free(hearing);
}

START_TEST(a_held_chord_has_no_onsets_and_fills_its_own_bands)
{
  Hearing* const hearing = hear(chord_of(2, 1, (Pitches){{60, 64, 67}}));
  for (const ChordlightFrame* f = frame_at(hearing, 0.5); f < frame_at(hearing, 1.9); ++f) {
    ck_assert_float_le(f->onset, 0.05);
    ck_assert_float_ge(f->bands[(64 - 28) / 5], 0.9);
    ck_assert_float_le(f->bands[14], 0.1);
    ck_assert_float_eq_tol(f->loudness, 1 + 10 * log10(3 * 0.15 * 0.15) / 60, 0.04);
  }
  free(hearing);
}

// Hiss and hum near -55 dBFS, alone from the start and in a long pause after music.
START_TEST(hiss_and_hum_stay_dark)
{
  Music* const music = music_new(rate_hz, 20);
  if (_i & 1) {
    music_add_tone(music, 0, 1, 60);
  }
  music_add_noise(music, 0, _i / 2 ? 3e-4 : 3e-3, 0, 4);
  if (_i / 2) {
    const double mains_pitch = 69 + 12 * log2((_i / 2 == 1 ? 50 : 60) / 440.0);
    music_add_note(music, (MusicNote){0, 20, mains_pitch, 0.002, 5, 0});
  }
  Hearing* const hearing = hear(music);
  ck_assert_float_le(most_light(hearing, _i & 1 ? 2 : 0, 2), 0.15);
  ck_assert_float_le(most_light(hearing, 2, 20), 0.05);
  free(hearing);
}

START_TEST(a_detuned_band_is_followed)
{
  const double semitones = (double[]){-0.499, -0.42, -0.32, 0, 0.2, 0.42}[_i];
  Music* const song = music_song(rate_hz, 14, 11, semitones);
  Hearing* const hearing =
      hear_in_blocks(analyser_with(rate_hz, CHORDLIGHT_AUTO_TUNING, 1), song, NULL, 256);
  ck_assert_float_eq_tol(frame_at(hearing, 13)->tuning_hz, music_hz(69 + semitones), 1.5);
  ck_assert_double_ge(judge(hearing, song).f_measure, 0.87);
  free(hearing);
  music_free(song);
}

START_TEST(manual_tuning_holds_and_renames_the_notes)
{
  ChordlightAnalyser* const analyser = analyser_with(rate_hz, CHORDLIGHT_TUNING_HZ, 415);
  chordlight_analyser_set(analyser, CHORDLIGHT_AUTO_TUNING, 0);
  Music* const music = chord_of(5, 1, (Pitches){{68.2, 72.2, 75.2}});
  Hearing* const hearing = hear_in_blocks(analyser, music, NULL, 256);
  ck_assert_float_eq(frame_at(hearing, 4.9)->tuning_hz, 415);
  ck_assert_int_eq(frame_at(hearing, 4.9)->chord_root, CLASS_A);
  free(hearing);
  music_free(music);
}

static Music* bent_tone(const double pitch, const double semitones_per_second, const double vibrato)
{
  Music* const music = music_new(rate_hz, 3);
  double periods = 0;
  for (size_t i = 0; i < music->length; ++i) {
    const double now = (double)i / rate_hz;
    periods += music_hz(pitch + semitones_per_second * now + vibrato * sin(2 * M_PI * 5.5 * now)) /
               rate_hz;
    music->samples[i] = (float)(0.3 * sin(2 * M_PI * periods));
  }
  return music;
}

START_TEST(a_pitch_between_two_notes_is_lit)
{
  for (int below = 48; below < 96; below += 5) {
    Hearing* const hearing = hear(chord_of(1, _i ? 8 : 1, (Pitches){{below + 0.5}}));
    ck_assert_float_ge(frame_at(hearing, 0.9)->notes[0].level, 0.4);
    ck_assert_float_eq_tol(remainderf(frame_at(hearing, 0.9)->notes[0].pitch - (float)below, 12),
                           0.5, 0.1);
    free(hearing);
  }
}

// The hue of G falls 45 degrees a semitone.
START_TEST(vibrato_swings_the_hue_of_one_steady_note)
{
  Hearing* const hearing = hear(bent_tone(67, 0, _i ? 0.8 : 0.3));
  float lowest = 360;
  float highest = 0;
  for (const ChordlightFrame* f = frame_at(hearing, 1); f < frame_at(hearing, 2.9); ++f) {
    ck_assert_int_eq(brightest_class(f), CLASS_G);
    ck_assert_float_ge(f->levels[CLASS_G], 0.5);
    lowest = fminf(lowest, f->hues[CLASS_G]);
    highest = fmaxf(highest, f->hues[CLASS_G]);
  }
  ck_assert_float_eq_tol((lowest + highest) / 2, 150, 3);
  ck_assert_float_gt(highest - lowest, 8);
  free(hearing);
}

// Three semitones up from F in three seconds, where the hue falls 45 degrees a semitone.
START_TEST(a_glide_moves_the_hue_smoothly)
{
  Music* const music = bent_tone(65, 1, 0);
  Hearing* const hearing = hear(music);
  for (const ChordlightFrame* f = frame_at(hearing, 0.3); f < frame_at(hearing, 2.9); ++f) {
    ck_assert_float_ge(f->notes[0].level, 0.4);
    ck_assert_float_eq_tol(f->notes[0].hue, 240 - 45 * (double)f->position / rate_hz, 9);
    ck_assert_float_eq_tol(f->notes[0].hue, f[-1].notes[0].hue, 6);
  }
  free(hearing);
}

START_TEST(the_note_range_leaves_other_notes_dark)
{
  Hearing* const hearing = hear_with(chord_of(1, 4, (Pitches){{40, 72}}),
                                     _i ? CHORDLIGHT_LOWEST_NOTE : CHORDLIGHT_HIGHEST_NOTE, 56);
  ck_assert_float_ge(frame_at(hearing, 0.9)->levels[_i ? CLASS_C : CLASS_E], 0.7);
  ck_assert_float_le(frame_at(hearing, 0.9)->levels[_i ? CLASS_E : CLASS_C], 0.1);
  free(hearing);
}

void add_tests(TCase* const tests)
{
  tcase_add_loop_test(tests, a_band_is_lit_rightly_and_steadily, 1, 5);
  tcase_add_test(tests, every_response_is_usable_and_calmer_ones_are_steadier);
  tcase_add_loop_test(tests, a_lone_note_lights_its_own_class_at_its_own_pitch, 0, 2);
  tcase_add_loop_test(tests, a_sawtooth_bass_is_lit_off_its_pitch, 0, 5);
  tcase_add_loop_test(tests, a_lone_note_lights_its_own_key_and_not_its_overtones, 0, 2);
  tcase_add_loop_test(tests, a_bass_and_a_tune_on_one_class_light_two_keys, 0, 2);
  tcase_add_test(tests, concert_a_is_yellow_for_as_long_as_it_sounds);
  tcase_add_loop_test(tests, every_note_of_a_triad_is_plainly_visible, 0, 4);
  tcase_add_test(tests, a_new_note_soon_outshines_the_old);
  tcase_add_loop_test(tests, a_held_note_stays_lit_when_another_joins_it, 0, 2);
  tcase_add_test(tests, a_chord_has_a_name_only_with_a_root_and_a_kind);
  tcase_add_loop_test(tests, the_chord_and_its_bass_are_named, 0, 11);
  tcase_add_loop_test(tests, a_note_between_two_classes_is_no_chord_and_no_class_twice, 0, 10);
  tcase_add_test(tests, drums_drive_the_onset_and_light_no_note);
  tcase_add_test(tests, a_held_chord_has_no_onsets_and_fills_its_own_bands);
  tcase_add_loop_test(tests, hiss_and_hum_stay_dark, 0, 6);
  tcase_add_loop_test(tests, a_detuned_band_is_followed, 0, 6);
  tcase_add_test(tests, manual_tuning_holds_and_renames_the_notes);
  tcase_add_loop_test(tests, a_pitch_between_two_notes_is_lit, 0, 2);
  tcase_add_loop_test(tests, vibrato_swings_the_hue_of_one_steady_note, 0, 2);
  tcase_add_test(tests, a_glide_moves_the_hue_smoothly);
  tcase_add_loop_test(tests, the_note_range_leaves_other_notes_dark, 0, 2);
}
