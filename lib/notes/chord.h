// SPDX-License-Identifier: ISC

// Follows the chord with the forward half of Viterbi's algorithm, in which every change has a cost.

#ifndef LIB_NOTES_CHORD_H
#define LIB_NOTES_CHORD_H

#include "lib/notes/tracker.h"
#include "lib/spectrum/features.h"

enum {
  CHORD_KIND_COUNT = CHORDLIGHT_CHORD_MINOR_SEVENTH + 1
};

/// What speaks for each class, summed over the steps since the last decision.
typedef struct {
  VECTOR_ALIGNED float notes[CLASS_SLOTS]; ///< Its presence.
  float peaks[CLASS_SLOTS];                ///< Its spectral peaks, whether notes or not.
  float bass[CLASS_SLOTS];                 ///< Its salience in the bass.
} Chroma;

/// Adds one step.
typedef void ChromaKernel(Chroma* chroma, const Features* features, const Estimate* estimate,
                          const Tracker* tracker);

typedef struct {
  unsigned char kind; ///< Major, minor or none.
  unsigned char root;
} PlainChord;

/// All zeros has heard nothing.
typedef struct {
  Chroma chroma;
  float scores[CHORD_KIND_COUNT][CLASSES];           ///< Of the best path to each chord.
  float best;                                        ///< Of those scores.
  float shares[CHORDLIGHT_CHORD_MINOR + 1][CLASSES]; ///< Of the last time, for plain triads.
  PlainChord successors[CHORDLIGHT_CHORD_MINOR + 1][CLASSES]; ///< What followed each, last time.
  PlainChord triad;                                           ///< Of the chord.
  PlainChord lasting;                                         ///< The last triad that lasted.
  float triad_seconds;
  float hold_seconds; ///< How much longer the chord is named unheard.
  unsigned steps_heard;
  int root;
  ChordlightChord kind;
} ChordFinder;

/// Follows one step, once it is in the finder's chroma, and sets the frame's chord.
void chord_follow(ChordFinder* finder, ChordlightFrame* frame);

#endif
