// SPDX-License-Identifier: ISC

#include "lib/notes/chord.h"

#include "lib/notes/class_names.h"

#include <math.h>
#include <stdbool.h>

enum {
  TRIAD_TONES = 3,
  MOST_TONES = 4
};

typedef struct {
  char names[CLASSES][sizeof "C#sus4"]; ///< By root.
  unsigned char tone_count;
  unsigned char tones[MOST_TONES]; ///< Semitones above the root.
  float handicap;                  ///< Taken from its fit, so that doubt favours plain chords.
} Shape;

// A tone that clearly sounds adds 1 to a fit, so a seventh must be nearly as clear as the triad.
static const Shape shapes[CHORD_KIND_COUNT] = {
    [CHORDLIGHT_CHORD_NONE] = {{""}, 0, {0}, 0},
    [CHORDLIGHT_CHORD_MAJOR] = {CLASS_NAMES(""), 3, {0, 4, 7}, 0},
    [CHORDLIGHT_CHORD_MINOR] = {CLASS_NAMES("m"), 3, {0, 3, 7}, 0.04F},
    [CHORDLIGHT_CHORD_DIMINISHED] = {CLASS_NAMES("dim"), 3, {0, 3, 6}, 0.4F},
    [CHORDLIGHT_CHORD_AUGMENTED] = {CLASS_NAMES("aug"), 3, {0, 4, 8}, 0.4F},
    [CHORDLIGHT_CHORD_SUSPENDED] = {CLASS_NAMES("sus4"), 3, {0, 5, 7}, 0.55F},
    [CHORDLIGHT_CHORD_FIFTH] = {CLASS_NAMES("5"), 2, {0, 7}, 0.9F},
    [CHORDLIGHT_CHORD_SEVENTH] = {CLASS_NAMES("7"), 4, {0, 4, 7, 10}, 0.72F},
    [CHORDLIGHT_CHORD_MAJOR_SEVENTH] = {CLASS_NAMES("maj7"), 4, {0, 4, 7, 11}, 0.72F},
    [CHORDLIGHT_CHORD_MINOR_SEVENTH] = {CLASS_NAMES("m7"), 4, {0, 3, 7, 10}, 0.72F},
};

enum {
  STEPS_PER_DECISION = 3
};

static const float decision_seconds = (float)STEPS_PER_DECISION / STEPS_PER_SECOND;

// What adds to a fit, besides the notes. The bass counts for less than a tone, or an inversion
// would be named after it.
static const float peak_weight = 0.8F;
static const float root_weight = 0.18F;
static const float bass_weight = 1.7F;
static const float most_bass_bonus = 0.6F;

// The overtones of a power chord have peaks on the third, which this outweighs.
static const float bare_bonus = 1.45F;

// Songs come back to their chords. One that has had this share of the last time gets the bonus.
static const float familiar_bonus = 0.15F;
static const float familiar_share = 0.125F;
static const float memory_seconds = 20;

// Scores are fits times seconds. So a chord that fits better by one tone takes over in 0.2 s.
static const float change_cost = 0.16F;
static const float hysteresis = 0.05F;

// Songs also repeat their changes, so the triad that followed this one last time costs less. Only
// a chord that lasts counts for that.
static const float expected_cost = 0.06F;
static const float lasting_seconds = 0.6F;

// Chords change most often on the bar's first beat, and then on its third, so a change costs less
// just after them. It never costs more elsewhere, or a pushed chord would come late.
static const float sure_beat = 0.5F;
static const float on_beat_seconds = 0.15F;
static const float first_beat_scale = 0.5F;
static const float third_beat_scale = 0.75F;

// Where no note is this sure, the evidence counts for less.
static const float sure_presence = 0.5F;

// A chord is heard while two tones of its triad have this share of the surest note's presence.
static const float least_tone_share = 0.2F;
static const float least_presence = 0.1F;

// It is named for this long after, through a melody's bar alone, but less long through a rest.
static const float longest_hold_seconds = 3;
static const float rest_scale = 4;

// Each class comes twice, so that a chord's tones need no wrapping.
typedef struct {
  float tones[2 * CLASSES]; ///< 1 for the clearest class.
  float roots[CLASSES];     ///< What a chord gains by being built on each.
  float bareness;           ///< 1 where just two classes sound, and 0 with one or three.
  float seconds;            ///< How much it all counts.
  float cost_scale;         ///< Of a change at this place in the bar.
} Evidence;

const char* chordlight_chord_name(const int root, const ChordlightChord chord)
{
  return (unsigned)root < CLASSES && (unsigned)chord < CHORD_KIND_COUNT ? shapes[chord].names[root]
                                                                        : "";
}

const char* chordlight_chord_suffix(const ChordlightChord chord)
{
  const char* const on_c = chordlight_chord_name(0, chord);
  return *on_c ? on_c + 1 : "";
}

static float largest(const float values[CLASSES])
{
  float top = 0;
  for (int i = 0; i < CLASSES; ++i) {
    top = greater(top, values[i]);
  }
  return top;
}

static float cost_scale(const ChordlightFrame* const frame)
{
  const bool is_on_beat = frame->beat_confidence > sure_beat &&
                          frame->beat_phase * 60 <= on_beat_seconds * frame->tempo_bpm;
  if (is_on_beat && frame->bar_beat == 1) {
    return first_beat_scale;
  }
  return is_on_beat && frame->bar_beat == 3 ? third_beat_scale : 1;
}

static Evidence weigh(const Chroma* const chroma, const ChordlightFrame* const frame)
{
  const float mean = 1.0F / STEPS_PER_DECISION;
  const float surest = mean * largest(chroma->notes);
  const float peak_scale = peak_weight / (largest(chroma->peaks) + LEAST_POWER);
  Evidence evidence = {.seconds = decision_seconds * lesser(surest / sure_presence, 1),
                       .cost_scale = cost_scale(frame)};
  float sum = 0;
  for (int i = 0; i < CLASSES; ++i) {
    evidence.tones[i] = mean * chroma->notes[i] + peak_scale * chroma->peaks[i];
    sum += mean * chroma->notes[i];
  }
  evidence.bareness = greater(1 - fabsf(sum / (surest + LEAST_POWER) - 2), 0);

  const float scale = 1 / (largest(evidence.tones) + LEAST_POWER);
  for (int i = 0; i < CLASSES; ++i) {
    evidence.tones[CLASSES + i] = evidence.tones[i] *= scale;
    evidence.roots[i] = root_weight * evidence.tones[i] +
                        lesser(bass_weight * mean * chroma->bass[i], most_bass_bonus);
  }
  return evidence;
}

// Moves on the paths to the chords of one kind, and raises `tops` to their scores.
static inline void score_kind(ChordFinder* const finder, const Evidence* const evidence,
                              const int kind, float tops[CLASSES])
{
  const Shape* const shape = &shapes[kind];
  const float best = finder->best;
  const float cost = evidence->cost_scale * change_cost;
  const float bonus = kind == CHORDLIGHT_CHORD_FIFTH ? bare_bonus * evidence->bareness : 0;
  for (int root = 0; root < CLASSES; ++root) {
    float fit = evidence->roots[root] + (bonus - shape->handicap);
    _Pragma("GCC unroll 4") for (int i = 0; i < MOST_TONES; ++i)
    {
      fit += i < shape->tone_count ? evidence->tones[root + shape->tones[i]] : 0;
    }
    if (kind <= CHORDLIGHT_CHORD_MINOR) {
      fit += lesser(finder->shares[kind][root] * (familiar_bonus / familiar_share), familiar_bonus);
    }
    float* const score = &finder->scores[kind][root];
    *score = greater(*score - best, -cost) + evidence->seconds * fit;
    tops[root] = greater(tops[root], *score);
  }
}

static void choose(ChordFinder* const finder, const Evidence* const evidence)
{
  const PlainChord expected = finder->successors[finder->lasting.kind][finder->lasting.root];
  float* const expected_score = &finder->scores[expected.kind][expected.root];
  *expected_score = greater(*expected_score, finder->best - evidence->cost_scale * expected_cost);

  float tops[CLASSES] = {0};
  _Pragma("GCC unroll 16") for (int kind = CHORDLIGHT_CHORD_MAJOR; kind < CHORD_KIND_COUNT; ++kind)
  {
    score_kind(finder, evidence, kind, tops);
  }
  finder->best = largest(tops);

  const bool is_held = finder->hold_seconds > 0;
  if (is_held && finder->scores[finder->kind][finder->root] + hysteresis >= finder->best) {
    return;
  }
  for (int root = 0; root < CLASSES; ++root) {
    for (int kind = CHORD_KIND_COUNT - 1; tops[root] == finder->best && kind > 0; --kind) {
      if (finder->scores[kind][root] == finder->best) {
        finder->root = root;
        finder->kind = (ChordlightChord)kind;
      }
    }
  }
}

static void follow_hold(ChordFinder* const finder, const float presences[CLASSES])
{
  const float surest = largest(presences);
  const Shape* const shape = &shapes[finder->kind];
  int count = 0;
  for (unsigned i = 0; i < shape->tone_count && i < TRIAD_TONES; ++i) {
    const float presence = presences[(finder->root + shape->tones[i]) % CLASSES];
    count += presence > greater(least_tone_share * surest, least_presence);
  }
  const float passed = decision_seconds * (surest > least_presence ? 1 : rest_scale);
  finder->hold_seconds =
      count >= 2 ? longest_hold_seconds : greater(finder->hold_seconds - passed, 0);
}

static void remember(ChordFinder* const finder, const float seconds)
{
  const float rate = seconds / memory_seconds;
  for (int kind = CHORDLIGHT_CHORD_MAJOR; kind <= CHORDLIGHT_CHORD_MINOR; ++kind) {
    for (int root = 0; root < CLASSES; ++root) {
      finder->shares[kind][root] *= 1 - rate;
    }
  }
  if (finder->hold_seconds > 0 && finder->kind <= CHORDLIGHT_CHORD_MINOR) {
    finder->shares[finder->kind][finder->root] += rate;
  }
}

static bool is_same(const PlainChord one, const PlainChord other)
{
  return one.kind == other.kind && one.root == other.root;
}

static void learn_change(ChordFinder* const finder)
{
  const bool is_minor =
      finder->kind == CHORDLIGHT_CHORD_MINOR || finder->kind == CHORDLIGHT_CHORD_MINOR_SEVENTH;
  const PlainChord triad = {is_minor ? CHORDLIGHT_CHORD_MINOR : CHORDLIGHT_CHORD_MAJOR,
                            (unsigned char)finder->root};
  finder->triad_seconds = finder->hold_seconds > 0 && is_same(triad, finder->triad)
                              ? finder->triad_seconds + decision_seconds
                              : 0;
  finder->triad = triad;
  if (finder->triad_seconds > lasting_seconds && !is_same(triad, finder->lasting)) {
    finder->successors[finder->lasting.kind][finder->lasting.root] = triad;
    finder->lasting = triad;
  }
}

void chord_follow(ChordFinder* const finder, ChordlightFrame* const frame)
{
  if (++finder->steps_heard < STEPS_PER_DECISION) {
    return;
  }
  const Evidence evidence = weigh(&finder->chroma, frame);
  finder->steps_heard = 0;
  finder->chroma = (Chroma){0};

  choose(finder, &evidence);
  follow_hold(finder, frame->presences);
  remember(finder, evidence.seconds);
  learn_change(finder);
  frame->chord = (int32_t)(finder->hold_seconds > 0 ? finder->kind : CHORDLIGHT_CHORD_NONE);
  frame->chord_root = frame->chord ? finder->root : CHORDLIGHT_NO_CLASS;
}
