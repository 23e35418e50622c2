// SPDX-License-Identifier: ISC

#ifndef COMPANION_ANALYZE_PICTURE_H
#define COMPANION_ANALYZE_PICTURE_H

#include "companion/analyze/timeline.h"

#include <chordlight/colour.h>

#include <cairo.h>

enum {
  PICTURE_COLUMN_COUNT = 1440, ///< Pixels along the time axis.
  PICTURE_CHORD_KINDS = CHORDLIGHT_CHORD_MINOR_SEVENTH + 1,
};

/// What the picture shows of a frame. It is all floats, so that a timeline can take its means.
typedef struct {
  ChordlightRgb lights[CHORDLIGHT_CLASS_COUNT]; ///< Each class's colour times its level.
  ChordlightRgb mix;
  float loudness;
  float beats_per_second;     ///< Counts a beat in its frame, weighted by the confidence.
  float downbeats_per_second; ///< The same for the first of a bar.
  float sureness;             ///< 1 if the beat is sure, and else 0.
  float sure_tempo_bpm;       ///< The tempo times that.
  float chords[CHORDLIGHT_CLASS_COUNT * PICTURE_CHORD_KINDS]; ///< 1 for the root and kind heard.
} Moment;

/// A whole song, ready to draw.
typedef struct {
  const char* title;
  const char* details;
  double seconds;
  const Timeline* spectrum; ///< The rows of a Spectrogram.
  const Timeline* moments;
} Picture;

/// Returns a new image of a song, which is in an error state if memory ran out.
cairo_surface_t* picture_draw(const Picture* picture);

#endif
