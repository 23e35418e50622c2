// SPDX-License-Identifier: ISC

#include "tests/lib/hearing.h"

#include <check.h>
#include <math.h>
#include <stdbool.h>
#include <stdlib.h>

// What is not judged after an onset and an offset, and the share of the brightest that is lit.
static const double attack_seconds = 0.05;
static const double release_seconds = 0.15;
static const float lit_share = 0.2F;

// At first, a quiet bass note may be taken for hum.
static const double settling_seconds = 0.5;

ChordlightAnalyser* analyser_with(const double rate_hz, const ChordlightSetting setting,
                                  const float value)
{
  ChordlightAnalyser* analyser = NULL;
  ck_assert_int_eq(chordlight_analyser_new(rate_hz, &analyser), CHORDLIGHT_OK);
  chordlight_analyser_set(analyser, setting, value);
  return analyser;
}

Hearing* hear_in_blocks(ChordlightAnalyser* const analyser, const Music* const left,
                        const Music* const right, const size_t block)
{
  const size_t most = (size_t)(130 * (double)left->length / left->rate_hz) + 1;
  Hearing* const hearing = calloc(1, sizeof *hearing + most * sizeof *hearing->frames);
  hearing->rate_hz = left->rate_hz;
  for (size_t done = 0; done < left->length && hearing->count < most;) {
    const size_t rest = left->length - done;
    const ChordlightFrame* frame = NULL;
    done += chordlight_analyser_feed(analyser, left->samples + done,
                                     right ? right->samples + done : NULL,
                                     rest < block ? rest : block, &frame);
    if (frame) {
      hearing->frames[hearing->count++] = *frame;
    }
  }
  chordlight_analyser_free(analyser);
  return hearing;
}

Hearing* hear_with(Music* const music, const ChordlightSetting setting, const float value)
{
  Hearing* const hearing =
      hear_in_blocks(analyser_with(music->rate_hz, setting, value), music, NULL, 256);
  music_free(music);
  return hearing;
}

Hearing* hear(Music* const music)
{
  return hear_with(music, CHORDLIGHT_METHOD, CHORDLIGHT_METHOD_LEARNED);
}

static double seconds_of(const Hearing* const hearing, const size_t index)
{
  return (double)hearing->frames[index].position / hearing->rate_hz;
}

const ChordlightFrame* frame_at(const Hearing* const hearing, const double seconds)
{
  const size_t ended = (size_t)(seconds / seconds_of(hearing, 0) + 1e-6);
  return &hearing->frames[ended > hearing->count ? hearing->count - 1 : ended ? ended - 1 : 0];
}

int brightest_class(const ChordlightFrame* const frame)
{
  int brightest = 0;
  for (int i = 0; i < CLASS_COUNT; ++i) {
    brightest = frame->levels[i] > frame->levels[brightest] ? i : brightest;
  }
  return frame->levels[brightest] > 0 ? brightest : CHORDLIGHT_NO_CLASS;
}

static float highest_level(const ChordlightFrame* const frame)
{
  const int brightest = brightest_class(frame);
  return brightest < 0 ? 0 : frame->levels[brightest];
}

float most_light(const Hearing* const hearing, const double from_seconds, const double to_seconds)
{
  float most = 0;
  for (const ChordlightFrame* f = frame_at(hearing, from_seconds);
       f <= frame_at(hearing, to_seconds); ++f) {
    most = fmaxf(most, highest_level(f));
  }
  return most;
}

double level_distance(const Hearing* const a, const Hearing* const b, const int semitones)
{
  double distance = 0;
  double sum = 0;
  for (size_t n = (size_t)(frame_at(a, settling_seconds) - a->frames); n < a->count; ++n) {
    const ChordlightFrame* const other = frame_at(b, seconds_of(a, n) + seconds_of(b, 0) / 2);
    for (int i = 0; i < CLASS_COUNT; ++i) {
      distance += fabsf(a->frames[n].levels[i] - other->levels[(i + semitones) % CLASS_COUNT]);
      sum += a->frames[n].levels[i];
    }
  }
  return distance / sum;
}

static bool sounds(const Music* const music, const int pitch_class, const double now,
                   const double late, const double longer)
{
  for (const MusicNote* note = music->notes; note < music->notes + music->note_count; ++note) {
    if (lrint(note->pitch) % CLASS_COUNT == pitch_class && now >= note->onset + late &&
        now < note->offset + longer) {
      return true;
    }
  }
  return false;
}

Marks judge(const Hearing* const hearing, const Music* const music)
{
  double hits = 0;
  double errors = 0;
  double light = 0;
  Marks marks = {0};
  for (size_t n = 5; n < hearing->count; n += 2) {
    const ChordlightFrame* const frame = &hearing->frames[n];
    for (int i = 0; i < CLASS_COUNT; ++i) {
      const bool must = sounds(music, i, seconds_of(hearing, n), attack_seconds, 0);
      const bool may = sounds(music, i, seconds_of(hearing, n), 0, release_seconds);
      const bool lit = frame->levels[i] > lit_share * highest_level(frame);
      hits += lit && must;
      errors += lit ? !may : must;
      light += frame->levels[i];
      marks.true_light += may ? frame->levels[i] : 0;
      marks.flicker += fabsf(frame->levels[i] - 2 * frame[-2].levels[i] + frame[-4].levels[i]);
    }
  }
  return (Marks){2 * hits / (2 * hits + errors), marks.true_light / light, marks.flicker / light};
}
