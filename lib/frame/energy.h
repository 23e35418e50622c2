// SPDX-License-Identifier: ISC

#ifndef LIB_FRAME_ENERGY_H
#define LIB_FRAME_ENERGY_H

#include <stdbool.h>

/// Hiss and mains hum are taken to be quieter than this, in dBFS.
#define LOUDEST_NOISE_DB (-24.0F)

/// A frame's loudness is 0 this far below full scale.
#define LOUDNESS_RANGE_DB 60.0F

enum {
  ENERGY_SLICE_COUNT = 5
};

/// What is heard in one moment.
typedef struct {
  float level_db; ///< In dBFS, where a full-scale sine is 0. Minus infinity is silence.
  float presence; ///< That of the surest note.
  float onset;    ///< After a gain that has adapted to this sound, whatever came before it.
} Sound;

/**
   Tells music from steady noise, and measures it against its own last minute.

   All zeros has heard nothing. Levels in here are in decibels above the quietest that counts.
*/
typedef struct {
  float peaks[ENERGY_SLICE_COUNT]; ///< The level's top in each of the last slices, newest first.
  float slice_seconds;             ///< The age of the newest slice.
  float usual;                     ///< The level of the music's loud passages.
  float noise;                     ///< The level of what last sounded with no music in it.
  float presence;                  ///< That of the surest note, over the last moments.
  float music_seconds;             ///< How much music has been heard, up to a few seconds.
  float softer_seconds;            ///< How long the music has been below its usual level.
  float trust_seconds;             ///< How much longer the last sign of music counts.
  float attack_seconds;            ///< How much longer the last attack waits for a second one.
  bool is_attack;
  bool is_music;
  float energy; ///< As in a frame.
} EnergyMeter;

/// Hears a sound that lasts for a small part of a second.
void energy_meter_hear(EnergyMeter* meter, Sound sound, float seconds);

#endif
