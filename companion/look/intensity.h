// SPDX-License-Identifier: ISC

#ifndef COMPANION_LOOK_INTENSITY_H
#define COMPANION_LOOK_INTENSITY_H

#include "companion/look/music.h"

enum {
  INTENSITY_SLICE_COUNT = 80
};

/**
   How hard a song is going, in decibels: its mean power, and more for its bass. A mix that is
   limited to one loudness still drops its bass before a chorus. All zeros has heard nothing.
*/
typedef struct {
  float powers[INTENSITY_SLICE_COUNT]; ///< The mean of each tenth of a second, newest first.
  float basses[INTENSITY_SLICE_COUNT]; ///< The top of each, as in Music.
  int count;                           ///< Of the slices that have been filled.
  float energy, bass, seconds;         ///< Of the slice that is under way.
  float top_db, bottom_db;             ///< Of the song's passages.
  float top_bass;                      ///< Likewise, of their mean bass.
  float drop_seconds;                  ///< How much longer the last drop rules out another.
} Intensity;

typedef struct {
  float level_db;    ///< Of the last two seconds, against the song's loud passages.
  float rise_db;     ///< The least by which it has risen in each of three such stretches.
  float contrast_db; ///< How far the song's soft passages lie under its loud ones.
} IntensityReading;

/// Hears the music, and returns whether a drop has just begun.
bool intensity_follow(Intensity* intensity, const Music* music);

/// Returns whether a bass or a kick drum has played in this song, and not long ago.
bool intensity_has_low_end(const Intensity* intensity);

IntensityReading intensity_read(const Intensity* intensity);

#endif
