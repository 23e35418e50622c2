// SPDX-License-Identifier: ISC

#ifndef COMPANION_SHOW_TAP_TEMPO_H
#define COMPANION_SHOW_TAP_TEMPO_H

#include <chordlight/frame.h>

#include <stdbool.h>
#include <stddef.h>

enum {
  TAP_HISTORY = 8
};

/**
   A beat that the user has tapped, which takes the place of the one in the frames.

   Nobody taps well enough to stay in time for a whole song. So where the tracker is sure of a tempo
   in a simple ratio to the taps, they only choose that ratio, the beat and the bar, and the tracker
   keeps the time. Otherwise the tapped tempo runs free. All zeros has no taps.
*/
typedef struct {
  double tap_seconds[TAP_HISTORY]; ///< A ring of the last in this run of taps.
  size_t tap_count;                ///< In this run, whose first is the first beat of a bar.
  double middle_position;          ///< Of the last taps, where they are surest of the time.
  double middle_seconds;
  double tempo_doubt; ///< The share by which their tempo may be off.

  double beats_per_second; ///< Or 0 while the frames keep their own beat.
  double position;         ///< In beats since that first tap, at `position_seconds`.
  double position_seconds;
  double shown_position; ///< In the last frame. A correction never makes the beat step back.
  uint32_t first_count;  ///< The beat count at position 0.
  uint32_t shown_count;

  double sound_seconds;     ///< When there was last music or a tap.
  double unrelated_seconds; ///< For how long the tracker has been sure of another tempo.
  bool has_geared;          ///< Whether the tracker has kept the time at all.

  uint32_t guide; ///< The source whose tracker counts: the surest.
  float guide_confidence;
  double guide_seconds;
} TapTempo;

/// Takes a tap. The second of a run begins to correct the beat.
void tap_tempo_tap(TapTempo* taps, double seconds);

/// Leaves the beat to the frames again. Silence does so too, and so does the next song's tempo.
void tap_tempo_clear(TapTempo* taps);

/// Returns whether the taps hold.
bool tap_tempo_holds(const TapTempo* taps, double now_seconds);

/// Hears a frame that has just come, and puts the tapped beat in it. `source` is any number that
/// tells its source from the others.
void tap_tempo_correct(TapTempo* taps, uint32_t source, ChordlightFrame* frame, double now_seconds);

#endif
