// SPDX-License-Identifier: ISC

// Sound in, light out: harmony gives the colour, energy the brightness, and rhythm the movement.

#include "companion/host/upgrade.h"
#include "companion/look/mixer.h"
#include "lib/frame/frame.h"
#include "tests/light/film.h"
#include "tests/support/suite.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const double song_seconds = 14;
static const double beats[BAND_COUNT] = {
    [BAND_POP] = 0.6, [BAND_METAL] = 0.44, [BAND_DANCE] = 0.47};

static Music* song_of(const Band band, const double gain)
{
  Music* const music = music_new(BAND_RATE_HZ, song_seconds);
  band_play(music, band, (Stretch){0, song_seconds, beats[band]}, 1 + band);
  music_scale(music, gain);
  return music;
}

// The song without its first ten beats, in which the light settles.
static Stretch settled(const Band band)
{
  return (Stretch){10 * beats[band], song_seconds, beats[band]};
}

// Turns a song down by 12 dB from its eighth second to its twelfth.
static Music* with_dip(Music* const music)
{
  for (size_t i = (size_t)(8 * music->rate_hz); i < (size_t)(12 * music->rate_hz); ++i) {
    music->samples[i] /= 4;
  }
  return music;
}

// Takes from each frame what the first release did not send, and mends that as `listen` does.
static Hearing* as_first_release(Hearing* const hearing)
{
  FrameUpgrader upgrader = {0};
  const float seconds = (float)((double)hearing->frames[0].position / hearing->rate_hz);
  for (size_t i = 0; i < hearing->count; ++i) {
    ChordlightFrame old = frame_silence();
    memcpy(&old, &hearing->frames[i], offsetof(ChordlightFrame, magnitudes));
    memcpy(old.levels, hearing->frames[i].presences, sizeof old.levels);
    memcpy(old.presences, old.levels, sizeof old.levels);
    frame_upgrade(&upgrader, &old, i ? seconds : 0);
    hearing->frames[i] = old;
  }
  return hearing;
}

static Film* film_of(Hearing* const hearing)
{
  Film* const film = film_new(hearing, look_types[0].name, style_default().pulse);
  free(hearing);
  return film;
}

static double least_on_beat(const LookType* const type)
{
  const bool is_calm = !strcmp(type->name, "wash") || !strcmp(type->name, "history");
  return type == look_types ? 1.8 : is_calm ? 0.95 : 1.2;
}

START_TEST(every_look_stays_lit_moves_on_the_beat_and_dims_with_the_band)
{
  const Band band = (Band)_i;
  Hearing* const whole = hear(song_of(band, 1));
  Hearing* const dipped = hear(with_dip(song_of(band, 1)));
  for (const LookType* type = look_types; type < look_types + look_type_count; ++type) {
    if (!strcmp(type->name, "solid")) {
      continue;
    }
    Film* const film = film_new(whole, type->name, style_default().pulse);
    Film* const dim = film_new(dipped, type->name, style_default().pulse);
    const double on_beat = film_on_beat(film, settled(band));
    const double dip = film_light(dim, 8.5, 12) / film_light(film, 8.5, 12);
    ck_assert_msg(film_dark(film, 0, song_seconds) <= 0.005, "%s goes dark", type->name);
    ck_assert_msg(on_beat >= least_on_beat(type), "%s: on the beat %.2f", type->name, on_beat);
    ck_assert_msg(dip > 0.1 && dip <= 0.5, "%s: dip %.2f", type->name, dip);
    free(film);
    free(dim);
  }
  free(whole);
  free(dipped);
}
END_TEST

START_TEST(the_light_is_bright_at_any_gain_and_seldom_limited)
{
  Film* const loud = film_of(hear(song_of((Band)_i, 1)));
  Film* const faint = film_of(hear(song_of((Band)_i, pow(10, -30.0 / 20))));
  ck_assert_double_ge(film_light(loud, 0, song_seconds), 0.3);
  const double ratio = film_light(faint, 7, song_seconds) / film_light(loud, 7, song_seconds);
  ck_assert_msg(ratio >= 0.8 && ratio <= 1.25, "%.2f", ratio);

  size_t limited = 0;
  for (size_t i = 0; i < loud->count; ++i) {
    limited += loud->pictures[i].is_limited;
  }
  ck_assert_uint_lt(limited, loud->count / 10);
  free(loud);
  free(faint);
}
END_TEST

START_TEST(frames_of_the_first_release_give_the_same_show)
{
  const Band band = (Band)_i;
  Film* const film = film_of(as_first_release(hear(song_of(band, 1))));
  Film* const dim = film_of(as_first_release(hear(with_dip(song_of(band, 1)))));
  ck_assert_double_le(film_dark(film, 0, song_seconds), 0.005);
  ck_assert_double_ge(film_light(film, 0, song_seconds), 0.3);
  ck_assert_double_ge(film_on_beat(film, settled(band)), 1.3);
  ck_assert_double_le(film_light(dim, 8.5, 12), 0.5 * film_light(film, 8.5, 12));
  free(film);
  free(dim);
}
END_TEST

START_TEST(the_colours_are_those_of_the_sounding_notes)
{
  Music* const music = music_song(BAND_RATE_HZ, 12, 3 + (uint32_t)_i, 0);
  Film* const film = film_of(
      hear_in_blocks(analyser_with(BAND_RATE_HZ, CHORDLIGHT_DYNAMICS, NAN), music, NULL, 256));
  double right = 0;
  double all = 0;
  for (size_t i = 0; i < film->count; ++i) {
    const double now = (double)i / FILM_FPS;
    bool sounds[CLASS_COUNT] = {false};
    for (const MusicNote* note = music->notes; note < music->notes + music->note_count; ++note) {
      sounds[lround(note->pitch) % CLASS_COUNT] |= now >= note->onset && now < note->offset + 0.15;
    }
    for (int j = 0; j < CLASS_COUNT; ++j) {
      right += sounds[j] ? film->pictures[i].class_light[j] : 0;
    }
    all += film->pictures[i].light;
  }
  ck_assert_double_ge(right / all, 0.88);
  music_free(music);
  free(film);
}
END_TEST

START_TEST(a_drum_break_goes_on_in_the_last_chords_colours_and_invents_no_note)
{
  const int chord[] = {5, 9, 2}; // D minor is blue, yellow and pink.
  const Stretch drums = {3, 15, 0.5};
  Music* const music = music_new(BAND_RATE_HZ, drums.to);
  for (int i = 0; i < 3; ++i) {
    music_add_note(music, (MusicNote){0, drums.from, 60 + chord[i], 0.1, 6, 0});
  }
  band_add_drums(music, drums, 1);
  Hearing* const hearing = hear(music);
  ck_assert_float_lt(most_light(hearing, 4, drums.to), 0.3F);

  Film* const film = film_of(hearing);
  double in_chord = 0;
  for (size_t i = (size_t)11 * FILM_FPS; i < (size_t)14 * FILM_FPS; ++i) {
    for (int j = 0; j < 3; ++j) {
      in_chord += film->pictures[i].class_light[chord[j]] / (3 * FILM_FPS);
    }
  }
  ck_assert_double_eq(film_dark(film, 0, drums.to), 0);
  ck_assert_double_gt(in_chord, 0.8 * film_light(film, 11, 14));
  ck_assert_double_ge(film_on_beat(film, (Stretch){5, drums.to, drums.beat}), 1.3);
  free(film);
}
END_TEST

START_TEST(drums_or_a_riser_before_any_note_are_lit)
{
  Music* const music = music_new(BAND_RATE_HZ, 6);
  if (_i) {
    music_add_noise(music, 0, 0.15, -0.2, 1);
  } else {
    band_add_drums(music, (Stretch){0, 6, 0.5}, 1);
  }
  Film* const film = film_of(hear(music));
  ck_assert_double_eq(film_dark(film, 0, 6), 0);
  ck_assert_double_gt(film_light(film, 1, 6), 0.2);
  free(film);
}
END_TEST

// Noise at -50 dBFS. Odd runs add hum, and the last two have frames of the first release.
START_TEST(hiss_and_hum_after_a_loud_song_stay_black_for_five_minutes)
{
  const double seconds = 8 + 300;
  const double rate_hz = 8000;
  const double amplitude = pow(10, -50.0 / 20);
  Music* const music = music_new(rate_hz, seconds);
  band_play(music, BAND_POP, (Stretch){0, 8, 0.5}, 1);
  music_add_noise(music, 0, sqrt(3) * amplitude * (_i % 2 ? 0.3 : 1), 0, 2);
  if (_i % 2) {
    const double mains_pitch = 69 + 12 * log2(50.0 / 440);
    music_add_note(music, (MusicNote){0, seconds, mains_pitch, 1.2 * amplitude, 3, 0});
  }
  Hearing* const hearing = hear(music);
  Film* const film = film_of(_i < 2 ? hearing : as_first_release(hearing));
  ck_assert_double_gt(film_light(film, 0, 8), 0.2);
  ck_assert_double_lt(film_light(film, 11, seconds), 1e-4);
  free(film);
}
END_TEST

START_TEST(a_kick_lifts_the_light_more_than_a_hat_as_loud)
{
  Music* const music = music_new(BAND_RATE_HZ, 12);
  music_add_note(music, (MusicNote){0, 12, 57, 0.1, 6, 0});
  for (int beat = 0; beat < 10; ++beat) {
    band_add_kick(music, 1.2 * beat, 1);
    band_add_hat(music, 1.2 * beat + 0.6, 5);
  }
  Film* const film = film_of(as_first_release(hear(music))); // With no beat to go by.
  double rises[2] = {0, 0};
  for (int hit = 8; hit < 20; ++hit) {
    const double now = 0.6 * hit;
    rises[hit % 2] += film_light(film, now + 0.02, now + 0.15) - film_light(film, now - 0.13, now);
  }
  ck_assert_double_gt(rises[1], 0);
  ck_assert_double_gt(rises[0], 1.5 * rises[1]);
  free(film);
}
END_TEST

START_TEST(the_bars_first_beat_is_the_brightest_and_is_never_late)
{
  const double beat = 0.5;
  Hearing* const hearing = hear(song_of(BAND_POP, 0));
  for (ChordlightFrame* f = hearing->frames; f < hearing->frames + hearing->count; ++f) {
    const double beats_gone = (double)f->position / hearing->rate_hz / beat;
    f->levels[CLASS_A] = f->presences[CLASS_A] = f->energy = f->beat_confidence = 1;
    f->tempo_bpm = (float)(60 / beat);
    f->beat_count = (uint32_t)beats_gone;
    f->beat_phase = (float)fmod(beats_gone, 1);
    f->bar_beat = (int32_t)f->beat_count % 3 + 1;
  }
  Film* const film = film_of(hearing);
  for (int bar = 3; bar < 9; ++bar) {
    const double now = 3 * beat * bar;
    const double first = film_light(film, now, now + 0.02);
    const double second = film_light(film, now + beat, now + beat + 0.02);
    ck_assert_double_gt(first, 1.08 * second);
    ck_assert_double_gt(second, 1.5 * film_light(film, now + 0.35, now + 0.45));
  }
  free(film);
}
END_TEST

START_TEST(the_pulse_has_the_depth_that_is_asked_for)
{
  Hearing* const hearing = hear(song_of(BAND_POP, 1));
  double on_beats[3];
  for (int i = 0; i < 3; ++i) {
    Film* const film = film_new(hearing, look_types[0].name, (float)i / 2);
    on_beats[i] = film_on_beat(film, settled(BAND_POP));
    free(film);
  }
  ck_assert_double_eq_tol(on_beats[0], 1, 0.08);
  ck_assert_double_gt(on_beats[2], 1.3 * on_beats[1]);
  free(hearing);
}
END_TEST

// Two voices on each note beat against each other, as a chorus does.
START_TEST(a_held_chord_glows_steadily)
{
  const double pitches[] = {48, 55, 55.05, 64, 64.04, 72};
  Music* const music = music_new(BAND_RATE_HZ, 8);
  for (size_t i = 0; i < sizeof pitches / sizeof *pitches; ++i) {
    const double amplitude = pitches[i] == floor(pitches[i]) ? 0.1 : 0.025;
    music_add_note(music, (MusicNote){0, 8, pitches[i], amplitude, 6, 0});
  }
  Film* const film = film_of(hear(music));
  ck_assert_double_gt(film_light(film, 2, 7.9), 0.5);
  ck_assert_double_lt(film_swing(film, 2, 7.9), 0.15);
  free(film);
}
END_TEST

void add_tests(TCase* const tests)
{
  tcase_add_loop_test(tests, every_look_stays_lit_moves_on_the_beat_and_dims_with_the_band, 0,
                      BAND_COUNT);
  tcase_add_loop_test(tests, the_light_is_bright_at_any_gain_and_seldom_limited, 0, BAND_COUNT);
  tcase_add_loop_test(tests, frames_of_the_first_release_give_the_same_show, 0, BAND_COUNT);
  tcase_add_loop_test(tests, the_colours_are_those_of_the_sounding_notes, 0, 2);
  tcase_add_test(tests, a_drum_break_goes_on_in_the_last_chords_colours_and_invents_no_note);
  tcase_add_loop_test(tests, drums_or_a_riser_before_any_note_are_lit, 0, 2);
  tcase_add_loop_test(tests, hiss_and_hum_after_a_loud_song_stay_black_for_five_minutes, 0, 4);
  tcase_add_test(tests, a_kick_lifts_the_light_more_than_a_hat_as_loud);
  tcase_add_test(tests, the_bars_first_beat_is_the_brightest_and_is_never_late);
  tcase_add_test(tests, the_pulse_has_the_depth_that_is_asked_for);
  tcase_add_test(tests, a_held_chord_glows_steadily);
}
