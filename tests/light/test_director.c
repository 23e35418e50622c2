// SPDX-License-Identifier: ISC

// What `auto` makes of seeded songs whose form is known.

#include "companion/look/mixer.h"
#include "tests/light/film.h"
#include "tests/support/suite.h"

#include <math.h>
#include <stdlib.h>

enum {
  SONG_COUNT = 6,
  MOST_CHANGES = 64
};

typedef enum {
  VERSE,
  CHORUS,
  BREAKDOWN,
  BUILD,
  DROP,
  PART_COUNT,
} Part;

static const struct {
  double first_db, last_db;
} levels[PART_COUNT] = {[VERSE] = {-7, -7},
                        [CHORUS] = {0, 0},
                        [BREAKDOWN] = {-16, -16},
                        [BUILD] = {-16, -6},
                        [DROP] = {0, 0}};

typedef struct {
  double beat, bar;              ///< In seconds.
  double starts[PART_COUNT + 1]; ///< The last is the song's end.
  Hearing* hearing;
} Song;

typedef struct {
  double seconds;
  const LookType* look;
} Change;

typedef struct {
  size_t count;
  Change changes[MOST_CHANGES];
} CueList;

static const Layout strip = {LAYOUT_STRIP, 60, 1};

static Song song_new(const int number)
{
  uint32_t seed = 100 + (uint32_t)number;
  Song song = {.beat = 60 / (100 + 40 * music_random(&seed))};
  song.bar = 4 * song.beat;
  for (Part part = 0; part < PART_COUNT; ++part) {
    const int bar_count = part == BUILD || music_random(&seed) < 0.5 ? 8 : 12;
    song.starts[part + 1] = song.starts[part] + bar_count * song.bar;
  }

  Music* const music = music_new(8000, song.starts[PART_COUNT]);
  band_play(music, (Band)(number % BAND_COUNT), (Stretch){0, song.starts[PART_COUNT], song.beat},
            seed);
  for (Part part = 0; part < PART_COUNT; ++part) {
    const double first = ceil(song.starts[part] * music->rate_hz);
    const double end = fmin(ceil(song.starts[part + 1] * music->rate_hz), (double)music->length);
    const double rise_db = levels[part].last_db - levels[part].first_db;
    for (size_t i = (size_t)first; i < (size_t)end; ++i) {
      const double db = levels[part].first_db + rise_db * ((double)i - first) / (end - first);
      music->samples[i] *= (float)pow(10, db / 20);
    }
  }
  song.hearing = hear(music);
  return song;
}

static Mixer* auto_mixer(const Layout layout)
{
  Mixer* const mixer = mixer_new(layout, cue_of(look_type_find("auto")));
  ck_assert(mixer);
  return mixer;
}

// The first entry is the look that the song opens with.
static CueList direct(const Song* const song, Mixer* const mixer)
{
  CueList list = {0};
  for (int i = 0; i < song->starts[PART_COUNT] * FILM_FPS; ++i) {
    const double now = (double)i / FILM_FPS;
    mixer_render(mixer, frame_at(song->hearing, now), 1.0F / FILM_FPS);
    const LookType* const look = mixer_look(mixer);
    if (now > 0.5 && (!list.count || look != list.changes[list.count - 1].look)) {
      ck_assert_uint_lt(list.count, MOST_CHANGES);
      list.changes[list.count++] = (Change){now, look};
    }
  }
  return list;
}

static CueList direct_anew(const Song* const song, const Layout layout)
{
  Mixer* const mixer = auto_mixer(layout);
  const CueList list = direct(song, mixer);
  mixer_free(mixer);
  return list;
}

static Change change_before(const CueList* const list, const double seconds)
{
  size_t i = list->count - 1;
  while (i && list->changes[i].seconds > seconds) {
    --i;
  }
  return list->changes[i];
}

static bool suits(const LookType* const look, const Passage passage)
{
  return look->passages >> passage & 1U;
}

static void check_drop(const Song* const song, const CueList* const list, const Part part)
{
  const Change answer = change_before(list, song->starts[part] + song->beat);
  ck_assert_msg(answer.seconds > song->starts[part] - 0.1 && suits(answer.look, PASSAGE_PEAK),
                "the drop at %.2f s has %s from %.2f s", song->starts[part], answer.look->name,
                answer.seconds);
}

// A drop cannot wait. Any other change comes after four bars, and within a phrase and a half.
static void check_pace(const Song* const song, const CueList* const list)
{
  for (const Change* change = list->changes + 2; change < list->changes + list->count; ++change) {
    const double bars = (change->seconds - change[-1].seconds) / song->bar;
    const bool is_drop = fabs(change->seconds - song->starts[CHORUS]) < song->beat ||
                         fabs(change->seconds - song->starts[DROP]) < song->beat;
    ck_assert_msg((is_drop || bars > 3.2) && bars < 12, "%.1f bars at %.2f s", bars,
                  change->seconds);
    ck_assert_msg(change->look != change[-2].look, "%s comes back at %.2f s", change->look->name,
                  change->seconds);
  }
}

START_TEST(it_changes_on_bar_lines_and_answers_each_drop)
{
  size_t count = 0;
  size_t on_bar_line = 0;
  for (int number = 0; number < SONG_COUNT; ++number) {
    const Song song = song_new(number);
    const CueList list = direct_anew(&song, strip);
    check_drop(&song, &list, CHORUS);
    check_drop(&song, &list, DROP);
    check_pace(&song, &list);
    for (size_t i = 1; i < list.count; ++i, ++count) {
      on_bar_line += fabs(remainder(list.changes[i].seconds, song.bar)) < song.beat / 3;
    }
    free(song.hearing);
  }
  ck_assert_msg(10 * on_bar_line >= 9 * count, "%zu of %zu", on_bar_line, count);
}
END_TEST

START_TEST(a_breakdown_gets_a_quiet_look)
{
  const Song song = song_new(_i);
  const CueList list = direct_anew(&song, strip);
  const Change change = change_before(&list, song.starts[BREAKDOWN] + 5 * song.bar);
  ck_assert_msg(suits(change.look, PASSAGE_QUIET), "%s", change.look->name);
  free(song.hearing);
}
END_TEST

START_TEST(a_solo_keeps_to_looks_that_show_its_notes)
{
  Song song = {.starts[PART_COUNT] = 60};
  Music* const music = music_new(8000, song.starts[PART_COUNT]);
  uint32_t seed = 1;
  for (int beat = 0; beat < 120; ++beat) {
    const double pitch = 55 + floor(24 * music_random(&seed));
    const double amplitude = beat / 32 % 2 ? 0.3 : 0.08;
    music_add_note(music, (MusicNote){beat / 2.0, beat / 2.0 + 0.45, pitch, amplitude, 6, 3});
  }
  song.hearing = hear(music);
  const CueList list = direct_anew(&song, strip);
  ck_assert_uint_gt(list.count, 1);
  for (size_t i = 0; i < list.count; ++i) {
    ck_assert_msg(suits(list.changes[i].look, PASSAGE_SOLO), "%s", list.changes[i].look->name);
  }
  free(song.hearing);
}
END_TEST

START_TEST(fixtures_change_together_to_looks_that_suit_them)
{
  const Layout layouts[] = {
      [FORM_LAMPS] = {LAYOUT_GROUP, 4, 1}, [FORM_MATRIX] = {LAYOUT_MATRIX, 8, 8}};
  const Form form = _i ? FORM_MATRIX : FORM_LAMPS;
  const Song song = song_new(1);
  const CueList of_strip = direct_anew(&song, strip);
  const CueList list = direct_anew(&song, layouts[form]);
  ck_assert_uint_gt(list.count, 5);
  for (const Change* change = list.changes; change < list.changes + list.count; ++change) {
    ck_assert(change->look->forms >> form & 1U);
    ck_assert_double_lt(change->seconds - change_before(&of_strip, change->seconds).seconds, 0.5);
  }
  free(song.hearing);
}
END_TEST

START_TEST(a_song_gets_the_same_show_after_another)
{
  const Song song = song_new(0);
  const Song other = song_new(2);
  const CueList first = direct_anew(&song, strip);

  Mixer* const mixer = auto_mixer(strip);
  direct(&other, mixer);
  for (int i = 0; i < 4 * FILM_FPS; ++i) {
    mixer_render(mixer, NULL, 1.0F / FILM_FPS);
  }
  const CueList second = direct(&song, mixer);
  ck_assert_uint_eq(second.count, first.count);
  for (size_t i = 0; i < first.count; ++i) {
    ck_assert_ptr_eq(second.changes[i].look, first.changes[i].look);
    ck_assert_double_eq_tol(second.changes[i].seconds, first.changes[i].seconds, 0.11);
  }
  mixer_free(mixer);
  free(song.hearing);
  free(other.hearing);
}
END_TEST

void add_tests(TCase* const tests)
{
  tcase_add_test(tests, it_changes_on_bar_lines_and_answers_each_drop);
  tcase_add_loop_test(tests, a_breakdown_gets_a_quiet_look, 0, BAND_COUNT);
  tcase_add_test(tests, a_solo_keeps_to_looks_that_show_its_notes);
  tcase_add_loop_test(tests, fixtures_change_together_to_looks_that_suit_them, 0, 2);
  tcase_add_test(tests, a_song_gets_the_same_show_after_another);
}
