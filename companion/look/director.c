// SPDX-License-Identifier: ISC

#include "companion/look/director.h"

#include "companion/look/rgb.h"

// A look stays for at least the first number of bars, and for a phrase if the passage goes on.
static const unsigned least_bars = 4;
static const unsigned phrase_bars = 8;

// With no beat to go by, it changes with the chord after this time.
static const float free_phrase_seconds = 24;

// Music counts as having no beat after this time without one, and a new song follows such a pause.
static const float beatless_seconds = 6;
static const float pause_seconds = 2;

// In decibels against the song's loud passages. A peak needs something softer before it.
static const float quiet_db = -7;
static const float peak_db = -1.5F;
static const float least_contrast_db = 3;
static const float building_rise_db = 0.3F;

// A drop this soon after a bar line keeps the look that was chosen there, if that suits a peak.
static const float same_moment_seconds = 0.5F;

static const size_t most_lamps = 12;

static const float fade_seconds[] = {
    [PASSAGE_QUIET] = 1,    [PASSAGE_STEADY] = 0.25F, [PASSAGE_BUILDING] = 0.25F,
    [PASSAGE_PEAK] = 0.06F, [PASSAGE_FREE] = 2,       [PASSAGE_SOLO] = 2};

static bool suits(const LookType* const type, const Form form, const Passage passage)
{
  return type->forms >> form & type->passages >> passage & 1U;
}

static bool is_metered(const Passage passage)
{
  return passage != PASSAGE_FREE && passage != PASSAGE_SOLO;
}

static size_t commonest_root(const Director* const director)
{
  size_t root = 0;
  for (size_t i = 1; i < CHORDLIGHT_CLASS_COUNT; ++i) {
    root = director->class_seconds[i] > director->class_seconds[root] ? i : root;
  }
  return root;
}

// Takes the look that has waited longest. The song's key breaks a tie, so that songs differ.
static void choose(Director* const director, const Form form)
{
  size_t suited[LOOK_TYPE_ROOM] = {0};
  size_t count = 0;
  for (size_t i = 0; i < look_type_count; ++i) {
    if (suits(&look_types[i], form, director->passage)) {
      suited[count++] = i;
    }
  }
  unsigned* const last_uses = director->last_uses[form];
  const size_t first = commonest_root(director);
  size_t choice = 0;
  for (size_t i = 0; i < count; ++i) {
    const size_t candidate = suited[(first + i) % count];
    choice = i == 0 || last_uses[candidate] < last_uses[choice] ? candidate : choice;
  }
  director->looks[form] = &look_types[choice];
  last_uses[choice] = director->change_count;
}

static void change(Director* const director, const Passage passage)
{
  const bool is_same_moment = director->held_seconds < same_moment_seconds;
  ++director->change_count;
  director->passage = passage;
  director->fade_seconds = fade_seconds[passage];
  director->held_seconds = 0;
  director->held_bars = 0;
  for (Form form = 0; form <= FORM_MATRIX; ++form) {
    const LookType* const look = director->looks[form];
    if (!look || !is_same_moment || !suits(look, form, passage)) {
      choose(director, form);
    }
  }
}

static Passage passage_heard(const Director* const director)
{
  if (!intensity_has_low_end(&director->intensity)) {
    return PASSAGE_SOLO;
  }
  const IntensityReading reading = intensity_read(&director->intensity);
  if (reading.rise_db > building_rise_db && reading.level_db < peak_db) {
    return PASSAGE_BUILDING;
  }
  if (reading.level_db < quiet_db) {
    return PASSAGE_QUIET;
  }
  const bool is_peak = reading.level_db > peak_db && reading.contrast_db > least_contrast_db;
  return is_peak ? PASSAGE_PEAK : PASSAGE_STEADY;
}

static void pass_bar_line(Director* const director)
{
  const Passage passage = passage_heard(director);
  const bool band_enters = !is_metered(director->passage) && is_metered(passage);
  const unsigned wanted_bars = passage == director->passage ? phrase_bars : least_bars;
  if (++director->held_bars >= wanted_bars ||
      (band_enters && director->held_seconds > beatless_seconds)) {
    change(director, passage);
  }
}

static void pass_chord_change(Director* const director)
{
  const Passage passage = intensity_has_low_end(&director->intensity) ? PASSAGE_FREE : PASSAGE_SOLO;
  const float wanted_seconds =
      passage == director->passage ? free_phrase_seconds : beatless_seconds;
  if (director->held_seconds > wanted_seconds) {
    change(director, passage);
  }
}

void director_follow(Director* const director, const Music* const music)
{
  const float elapsed = music->elapsed_seconds;
  director->silent_seconds = music->brightness > 0 ? 0 : director->silent_seconds + elapsed;
  if (director->silent_seconds > pause_seconds || !director->change_count) {
    *director = (Director){0};
    if (music->brightness == 0) {
      return;
    }
    change(director, PASSAGE_SOLO);
    director->fade_seconds = 0;
  }

  const bool has_beat = beat_is_locked(&music->beat);
  director->held_seconds = lesser(director->held_seconds + elapsed, 1000);
  director->free_seconds = has_beat ? 0 : lesser(director->free_seconds + elapsed, 1000);
  const bool is_drop = intensity_follow(&director->intensity, music);

  if (is_drop && music->beat.seconds > 0) {
    change(director, PASSAGE_PEAK);
  } else if (has_beat && music->beat.has_begun && music->beat.place == 1) {
    pass_bar_line(director);
  } else if (director->free_seconds > beatless_seconds && music->root != director->root) {
    pass_chord_change(director);
  }
  director->root = music->root;
  director->class_seconds[music->root] += elapsed * music->sureness;
}

const LookType* director_look(const Director* const director, const Layout layout)
{
  const bool is_line = layout.width == 1 || layout.height == 1;
  const Form form = layout_pixel_count(layout) <= most_lamps ? FORM_LAMPS
                    : is_line                                ? FORM_LINE
                                                             : FORM_MATRIX;
  return director->looks[form] ? director->looks[form] : look_types;
}
