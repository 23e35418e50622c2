// SPDX-License-Identifier: ISC

// What tells talk from music: a speaker's partials never hold still, and have gaps between them.

#ifndef LIB_TALK_CUES_H
#define LIB_TALK_CUES_H

#include "lib/spectrum/features.h"

enum {
  STEPS_PER_CUE = 2,
  CUE_MEMORIES = 4,
  CUE_REGISTERS = 5,
};

/// None depends on the input's level, and each lies within about 1 of 0.
typedef struct {
  float likeness[CUE_MEMORIES];   ///< Of the peaks to those of the last 0.03, 0.1, 0.3 and 2 s.
  float glide;                    ///< How far all peaks have moved one way.
  float steadiness;               ///< The share of the partials that survive the held view.
  float on_grid;                  ///< Peaks on semitones, less those between.
  float contrast;                 ///< How far the peaks stand out.
  float peak;                     ///< The strongest partial, against that of the last seconds.
  float registers[CUE_REGISTERS]; ///< The mean level of each sixteen semitones.
} TalkCues;

/// All zeros has heard nothing.
typedef struct {
  /// The spectrum's peaks and valleys, on the semitones and between them, with a margin after each.
  VECTOR_ALIGNED float ripples[CUE_MEMORIES][2][NOTE_COUNT + MOST_LANES];
} CueFinder;

/// Describes the newest step. Call it once in STEPS_PER_CUE.
typedef void CueKernel(CueFinder* finder, const Features* features, TalkCues* cues);

#endif
