// SPDX-License-Identifier: ISC

#ifndef COMPANION_LOOK_HARMONY_H
#define COMPANION_LOOK_HARMONY_H

#include <chordlight/frame.h>

/// Remembers the last chord, to colour the music while no note is sure. All zeros has heard none.
typedef struct {
  float means[CHORDLIGHT_CLASS_COUNT]; ///< Of the levels, over the last moments that had notes.
  float seconds;                       ///< How much has gone into them.
} Harmony;

/// Hears levels whose largest is 1, and how sure they are, from 0 to 1.
void harmony_hear(Harmony* harmony, const float levels[CHORDLIGHT_CLASS_COUNT], float sureness,
                  float elapsed_seconds);

/// Keeps the chord, but lets the next notes replace it at once, as after a silence.
void harmony_let_go(Harmony* harmony);

/// Takes the strongest band for a note, if nothing better has ever been heard.
void harmony_guess(Harmony* harmony, const float bands[CHORDLIGHT_BAND_COUNT]);

/// Writes the levels of the remembered chord. The largest is 1, unless nothing has been heard.
void harmony_recall(const Harmony* harmony, float levels[CHORDLIGHT_CLASS_COUNT]);

#endif
