// SPDX-License-Identifier: ISC

#include "companion/console/swatches.h"

#include "companion/console/thumbnail.h"
#include "lib/frame/frame.h"

#include <math.h>
#include <pthread.h>
#include <stdlib.h>
#include <strings.h>

enum {
  SHAPE_COUNT = LAYOUT_GROUP + 1,
  MAX_PIXELS = 16 * 9,
  BEATS_A_BAR = 4,
  TRIAD_SIZE = 3,
};

static const Layout layouts[SHAPE_COUNT] = {
    [LAYOUT_STRIP] = {LAYOUT_STRIP, 36, 1},
    [LAYOUT_RING] = {LAYOUT_RING, 24, 1},
    [LAYOUT_MATRIX] = {LAYOUT_MATRIX, 16, 9},
    [LAYOUT_GROUP] = {LAYOUT_GROUP, 6, 1},
};

static const double silence_seconds = 2; // Longer than a rest in a song.
static const double longest_step_seconds = 0.25;
static const double sample_bpm = 120;

/// A mixer for each look and then each theme, all for fixtures of one shape.
typedef struct {
  Mixer** mixers; ///< Null until they are first asked for.
  double drawn_seconds;
} SwatchSet;

struct Swatches {
  pthread_mutex_t mutex;
  double heard_seconds;
  SwatchSet sets[SHAPE_COUNT];
};

static size_t swatch_count(void)
{
  return look_type_count + theme_type_count;
}

Swatches* swatches_new(void)
{
  Swatches* const swatches = malloc(sizeof(Swatches));
  if (swatches) {
    *swatches = (Swatches){.mutex = PTHREAD_MUTEX_INITIALIZER, .heard_seconds = -INFINITY};
  }
  return swatches;
}

void swatches_free(Swatches* const swatches)
{
  if (!swatches) {
    return;
  }
  for (const SwatchSet* set = swatches->sets; set < swatches->sets + SHAPE_COUNT; ++set) {
    for (size_t i = 0; set->mixers && i < swatch_count(); ++i) {
      mixer_free(set->mixers[i]);
    }
    free((void*)set->mixers);
  }
  pthread_mutex_destroy(&swatches->mutex);
  free(swatches);
}

static void add_note(ChordlightFrame* const frame, const int pitch, const float level)
{
  const int pitch_class = chordlight_pitch_class((float)pitch);
  const float hue = chordlight_pitch_hue(CHORDLIGHT_PALETTE_COLORCHORD, (float)pitch);
  frame->notes[frame->note_count++] = (ChordlightNote){(float)pitch, level, hue, 0.3F};
  frame->levels[pitch_class] = level;
  frame->presences[pitch_class] = 1;
  frame->hues[pitch_class] = hue;
  frame->keys[pitch - CHORDLIGHT_LOWEST_KEY] = 1;
}

/// A minor, F, C and G, a bar each, with a drum on every beat.
static ChordlightFrame sample_frame(const double seconds)
{
  static const int triads[][TRIAD_SIZE] = {{57, 64, 72}, {41, 60, 69}, {48, 64, 79}, {43, 62, 83}};
  const double beats = fmod(seconds * sample_bpm / 60, UINT32_MAX);
  const uint32_t beat = (uint32_t)beats;
  const size_t bar = beat / BEATS_A_BAR % (sizeof triads / sizeof *triads);

  ChordlightFrame frame = frame_silence();
  frame.sequence = (uint32_t)fmod(seconds * 120, UINT32_MAX);
  frame.tempo_bpm = (float)sample_bpm;
  frame.beat_count = beat;
  frame.beat_phase = (float)(beats - beat);
  frame.bar_beat = (int32_t)(beat % BEATS_A_BAR) + 1;
  frame.beat_confidence = 1;
  frame.onset = expf(-6 * frame.beat_phase);
  frame.energy = frame.loudness = 0.9F;
  for (size_t i = 0; i < TRIAD_SIZE; ++i) {
    add_note(&frame, triads[bar][i], 1 - 0.15F * (float)i);
  }
  frame.chord_root = frame.bass_class = chordlight_pitch_class(frame.notes[0].pitch);
  frame.chord = bar ? CHORDLIGHT_CHORD_MAJOR : CHORDLIGHT_CHORD_MINOR;
  return frame;
}

/// Themes are all shown in the first look, whose broad bands tell them apart best.
static Cue cue_at(Cue cue, const size_t index)
{
  cue.level = 1;
  if (index < look_type_count) {
    cue.look = &look_types[index];
  } else {
    Error ignored;
    theme_parse(theme_types[index - look_type_count].name, &cue.style.theme, &ignored);
    cue.look = look_types;
    cue.style.pulse = 0;
  }
  return cue;
}

static json_t* draw(Mixer** const mixer, const Layout layout, const Cue cue,
                    const ChordlightFrame* const frame, const float elapsed_seconds)
{
  *mixer = *mixer ? *mixer : mixer_new(layout, cue);
  if (!*mixer) {
    return NULL;
  }
  const Cue shown = mixer_cue(*mixer);
  if (!cue_equals(&shown, &cue)) {
    mixer_fade(*mixer, cue, 0);
  }
  ChordlightRgb pixels[MAX_PIXELS];
  mixer_render(*mixer, frame, elapsed_seconds);
  mixer_read(*mixer, 1, pixels);
  return thumbnail_describe(layout, pixels, MAX_PIXELS);
}

static json_t* draw_set(SwatchSet* const set, const FixtureStatus* const fixture,
                        const ChordlightFrame* const frame, const double now_seconds)
{
  set->mixers = set->mixers ? set->mixers : (Mixer**)calloc(swatch_count(), sizeof(Mixer*));
  const float elapsed_seconds =
      (float)fmin(fmax(now_seconds - set->drawn_seconds, 0), longest_step_seconds);
  set->drawn_seconds = now_seconds;
  json_t* const looks = json_array();
  json_t* const themes = json_array();
  for (size_t i = 0; set->mixers && i < swatch_count(); ++i) {
    json_array_append_new(i < look_type_count ? looks : themes,
                          draw(&set->mixers[i], layouts[fixture->layout.shape],
                               cue_at(fixture->shown_cue, i), frame, elapsed_seconds));
  }
  return json_pack("{so so}", "looks", looks, "themes", themes);
}

static const FixtureStatus* find_fixture(const Snapshot* const now, const char* const name)
{
  for (size_t i = 0; i < now->fixture_count; ++i) {
    if (!name || !strcasecmp(now->fixtures[i].name, name)) {
      return &now->fixtures[i];
    }
  }
  return NULL;
}

json_t* swatches_describe(Swatches* const swatches, Show* const show, const char* const fixture,
                          const double now_seconds, Error* const error)
{
  Snapshot* const now = show_snapshot(show);
  const FixtureStatus* const found = now ? find_fixture(now, fixture) : NULL;
  json_t* pictures = NULL;
  if (found) {
    pthread_mutex_lock(&swatches->mutex);
    if (now->frame.energy > 0 && !now->faders.freeze) {
      swatches->heard_seconds = now_seconds;
    }
    const bool is_silent = now_seconds - swatches->heard_seconds > silence_seconds;
    const ChordlightFrame frame = is_silent ? sample_frame(now_seconds) : now->frame;
    pictures = draw_set(&swatches->sets[found->layout.shape], found, &frame, now_seconds);
    pthread_mutex_unlock(&swatches->mutex);
  }
  if (!pictures) {
    error_set(error, now && !found ? "the rig has no such fixture" : "out of memory");
  }
  snapshot_free(now);
  return pictures;
}
