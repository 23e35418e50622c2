// SPDX-License-Identifier: ISC

// Whether the chord holds while the music's does, and follows when that changes.

#include "tests/lib/hearing.h"
#include "tests/support/suite.h"

#include <stdbool.h>
#include <stdlib.h>

enum {
  BAR_COUNT = 6,
  EIGHTHS = 8
};

static const double bar_seconds = 1.8;

typedef struct {
  int root;
  ChordlightChord kind;
} Triad;

static const int scale[] = {0, 2, 4, 5, 7, 9, 11};

static int pitch_of(const int key, const int degree)
{
  return key + 12 * (degree / 7) + scale[degree % 7];
}

// Strummed chords and a bass, under drums and a tune that is often outside the chord.
static Triad add_bar(Music* const music, const int bar, const int key, const int degree,
                     uint32_t* const seed)
{
  const double eighth = bar_seconds / EIGHTHS;
  for (int i = 0; i < EIGHTHS; ++i) {
    const double now = bar * bar_seconds + i * eighth;
    const int tune = pitch_of(key + 72, (int)(7 * music_random(seed)));
    music_add_note(music, (MusicNote){now, now + eighth, tune, 0.08, 4, 0.5});
    if (i % 2) {
      continue;
    }
    for (int step = 0; step <= 4; step += 2) {
      const int pitch = pitch_of(key + 60, degree + step) - 12 * (degree > 2);
      music_add_note(music, (MusicNote){now, now + 1.5 * eighth, pitch, 0.06, 6, 2});
    }
    const int bass = 33 + (pitch_of(key, degree) + 3) % 12;
    music_add_note(music, (MusicNote){now, now + 1.6 * eighth, bass, 0.12, 8, 2});
    music_add_drum(music, now, (unsigned)i / 2);
  }
  const bool is_major = pitch_of(0, degree + 2) - pitch_of(0, degree) == 4;
  return (Triad){pitch_of(key, degree) % 12,
                 is_major ? CHORDLIGHT_CHORD_MAJOR : CHORDLIGHT_CHORD_MINOR};
}

// A tune that dwells on the seventh does make a seventh chord.
static ChordlightChord triad_of(const ChordlightChord kind)
{
  if (kind == CHORDLIGHT_CHORD_SEVENTH || kind == CHORDLIGHT_CHORD_MAJOR_SEVENTH) {
    return CHORDLIGHT_CHORD_MAJOR;
  }
  return kind == CHORDLIGHT_CHORD_MINOR_SEVENTH ? CHORDLIGHT_CHORD_MINOR : kind;
}

static int count_changes(const Hearing* const hearing)
{
  int count = 0;
  for (const ChordlightFrame* f = hearing->frames + 1; f < hearing->frames + hearing->count; ++f) {
    count += f->chord != f[-1].chord || f->chord_root != f[-1].chord_root;
  }
  return count;
}

START_TEST(a_chord_comes_within_half_a_second_and_holds_for_its_bar)
{
  const double rate_hz = (double[]){48000, 44100, 96000, 22050}[_i % 4];
  const size_t block = (size_t[]){256, 37, 4096}[_i % 3];
  uint32_t seed = 100 + (uint32_t)_i;
  Music* const music = music_new(rate_hz, BAR_COUNT * bar_seconds);
  Triad triads[BAR_COUNT];
  for (int bar = 0, degree = 0; bar < BAR_COUNT; ++bar) {
    triads[bar] = add_bar(music, bar, _i % 6, degree, &seed);
    degree = (degree + 1 + (int)(5 * music_random(&seed))) % 6;
  }

  Hearing* const hearing =
      hear_in_blocks(analyser_with(rate_hz, CHORDLIGHT_AUTO_TUNING, 1), music, NULL, block);
  for (int bar = 0; bar < BAR_COUNT; ++bar) {
    const ChordlightFrame* const end = frame_at(hearing, (bar + 1) * bar_seconds - 0.01);
    for (const ChordlightFrame* f = frame_at(hearing, bar * bar_seconds + 0.5); f < end; ++f) {
      ck_assert_msg(f->chord_root == triads[bar].root && triad_of(f->chord) == triads[bar].kind,
                    "%s at %.2f s, not %s", chordlight_chord_name(f->chord_root, f->chord),
                    (double)f->position / rate_hz,
                    chordlight_chord_name(triads[bar].root, triads[bar].kind));
    }
  }
  ck_assert_int_le(count_changes(hearing), BAR_COUNT + 3);
  free(hearing);
  music_free(music);
}

static void add_triad(Music* const music, const double onset, const double offset,
                      const int pitches[3])
{
  for (int i = 0; i < 3; ++i) {
    music_add_note(music, (MusicNote){onset, offset, pitches[i], 0.15, 6, 0});
  }
}

START_TEST(one_moving_voice_changes_a_long_chord_within_half_a_second)
{
  static const struct {
    int pitches[3];
    const char* name;
  } cases[] = {{{60, 63, 67}, "Cm"}, {{60, 64, 69}, "Am"}, {{59, 64, 67}, "Em"}};
  Music* const music = music_new(48000, 7);
  add_triad(music, 0, 6, (int[]){60, 64, 67});
  add_triad(music, 6, 7, cases[_i].pitches);
  Hearing* const hearing = hear(music);
  const ChordlightFrame* const frame = frame_at(hearing, 6.5);
  ck_assert_str_eq(chordlight_chord_name(frame->chord_root, frame->chord), cases[_i].name);
  free(hearing);
}

START_TEST(a_change_between_sure_beats_comes_within_half_a_second)
{
  const double beat_seconds = bar_seconds / 4;
  const double change = BAR_COUNT * bar_seconds + (_i + 0.5) * beat_seconds;
  Music* const music = music_new(48000, change + 1);
  for (unsigned beat = 0; beat * beat_seconds < change + 0.5; ++beat) {
    music_add_drum(music, beat * beat_seconds, beat % 4);
  }
  add_triad(music, 0, change, (int[]){60, 64, 67});
  add_triad(music, change, change + 1, (int[]){60, 64, 69});
  Hearing* const hearing = hear(music);
  ck_assert_float_gt(frame_at(hearing, change)->beat_confidence, 0.5);
  const ChordlightFrame* const frame = frame_at(hearing, change + 0.5);
  ck_assert_str_eq(chordlight_chord_name(frame->chord_root, frame->chord), "Am");
  free(hearing);
}

START_TEST(a_chord_holds_through_short_rests_and_ends_in_a_long_one)
{
  Music* const music = music_new(48000, 4.5);
  for (int stab = 0; stab < 5; ++stab) {
    add_triad(music, 0.7 * stab, 0.7 * stab + 0.2, (int[]){57, 60, 64});
  }
  Hearing* const hearing = hear(music);
  for (const ChordlightFrame* f = frame_at(hearing, 0.3); f < frame_at(hearing, 3.2); ++f) {
    ck_assert_str_eq(chordlight_chord_name(f->chord_root, f->chord), "Am");
  }
  ck_assert_int_eq(frame_at(hearing, 4)->chord, CHORDLIGHT_CHORD_NONE);
  ck_assert_int_eq(frame_at(hearing, 4)->chord_root, CHORDLIGHT_NO_CLASS);
  free(hearing);
}

void add_tests(TCase* const tests)
{
  tcase_add_loop_test(tests, a_chord_comes_within_half_a_second_and_holds_for_its_bar, 0, 12);
  tcase_add_loop_test(tests, one_moving_voice_changes_a_long_chord_within_half_a_second, 0, 3);
  tcase_add_loop_test(tests, a_change_between_sure_beats_comes_within_half_a_second, 0, 4);
  tcase_add_test(tests, a_chord_holds_through_short_rests_and_ends_in_a_long_one);
}
