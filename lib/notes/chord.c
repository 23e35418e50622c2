// SPDX-License-Identifier: ISC

#include "lib/notes/chord.h"

#include "lib/notes/class_names.h"

enum {
  MOST_TONES = 4
};

typedef struct {
  char names[CLASSES][sizeof "C#sus4"]; ///< By root.
  unsigned char tone_count;
  unsigned char tones[MOST_TONES]; ///< Semitones above the root.
  float rarity;                    ///< Taken from its fit, so that doubt favours plain chords.
} Shape;

static const Shape shapes[] = {
    [CHORDLIGHT_CHORD_NONE] = {{""}, 0, {0}, 0},
    [CHORDLIGHT_CHORD_MAJOR] = {CLASS_NAMES(""), 3, {0, 4, 7}, 0},
    [CHORDLIGHT_CHORD_MINOR] = {CLASS_NAMES("m"), 3, {0, 3, 7}, 0},
    [CHORDLIGHT_CHORD_DIMINISHED] = {CLASS_NAMES("dim"), 3, {0, 3, 6}, 0.1F},
    [CHORDLIGHT_CHORD_AUGMENTED] = {CLASS_NAMES("aug"), 3, {0, 4, 8}, 0.15F},
    [CHORDLIGHT_CHORD_SUSPENDED] = {CLASS_NAMES("sus4"), 3, {0, 5, 7}, 0.15F},
    [CHORDLIGHT_CHORD_FIFTH] = {CLASS_NAMES("5"), 2, {0, 7}, 0.15F},
    [CHORDLIGHT_CHORD_SEVENTH] = {CLASS_NAMES("7"), 4, {0, 4, 7, 10}, 0.1F},
    [CHORDLIGHT_CHORD_MAJOR_SEVENTH] = {CLASS_NAMES("maj7"), 4, {0, 4, 7, 11}, 0.15F},
    [CHORDLIGHT_CHORD_MINOR_SEVENTH] = {CLASS_NAMES("m7"), 4, {0, 3, 7, 10}, 0.15F},
};

enum {
  SHAPE_COUNT = sizeof shapes / sizeof *shapes
};

enum {
  STEPS_PER_NAMING = 4
};

static const float recent_rate = STEP_RATE(0.12F);

// A tone adds to a chord's fit by how far it is above this share of the brightest.
static const float tone_threshold = 0.3F;

// More than one note can give alone, even in the bass of the chord last named.
static const float least_fit = 0.6F;

static const float bass_bonus = 0.15F;
static const float hysteresis = 0.1F;
static const float least_brightest = 0.1F;

const char* chordlight_chord_name(const int root, const ChordlightChord chord)
{
  return (unsigned)root < CLASSES && (unsigned)chord < SHAPE_COUNT ? shapes[chord].names[root] : "";
}

const char* chordlight_chord_suffix(const ChordlightChord chord)
{
  const char* const on_c = chordlight_chord_name(0, chord);
  return *on_c ? on_c + 1 : "";
}

static float fit(const float* const evidence, const int root, const Shape* const shape)
{
  // A root and its seventh alone are no chord. One note between two classes would look like that.
  if (shape->tone_count == MOST_TONES && evidence[root + shape->tones[1]] <= 0 &&
      evidence[root + shape->tones[2]] <= 0) {
    return 0;
  }
  float sum = -shape->rarity;
  for (unsigned i = 0; i < shape->tone_count; ++i) {
    sum += evidence[root + shape->tones[i]];
  }
  return sum;
}

static void name_chord(ChordFinder* const finder, ChordlightFrame* const frame)
{
  float brightest = least_brightest;
  for (int i = 0; i < CLASSES; ++i) {
    brightest = greater(brightest, finder->recent[i]);
  }
  float evidence[2 * CLASSES];
  for (int i = 0; i < CLASSES; ++i) {
    evidence[i] = evidence[CLASSES + i] = finder->recent[i] / brightest - tone_threshold;
  }

  const ChordFinder last = *finder;
  float best = least_fit;
  finder->kind = CHORDLIGHT_CHORD_NONE;
  for (int root = 0; root < CLASSES; ++root) {
    if (evidence[root] <= 0) {
      continue;
    }
    const float bonus = root == frame->bass_class ? bass_bonus : 0;
    _Pragma("GCC unroll 16") for (ChordlightChord kind = CHORDLIGHT_CHORD_MAJOR;
                                  (int)kind < SHAPE_COUNT; ++kind)
    {
      const float score = fit(evidence, root, &shapes[kind]) + bonus +
                          (root == last.root && kind == last.kind ? hysteresis : 0);
      if (score > best) {
        best = score;
        finder->root = root;
        finder->kind = kind;
      }
    }
  }
  frame->chord = finder->kind;
  frame->chord_root = finder->kind ? finder->root : CHORDLIGHT_NO_CLASS;
}

void chord_follow(ChordFinder* const finder, ChordlightFrame* const frame)
{
  for (int i = 0; i < CLASSES; ++i) {
    finder->recent[i] += recent_rate * (frame->presences[i] - finder->recent[i]);
  }
  if (++finder->steps_heard == STEPS_PER_NAMING) {
    finder->steps_heard = 0;
    name_chord(finder, frame);
  }
}
