// SPDX-License-Identifier: ISC

#ifndef PLUGIN_ENGINE_PACER_H
#define PLUGIN_ENGINE_PACER_H

#include <stdbool.h>
#include <stddef.h>

/// About two seconds of a host with small blocks, and more of any other.
enum {
  PACER_HISTORY_SIZE = 256
};

/// A place in the audio that the host had reached, and when it was seen there. All in seconds.
typedef struct {
  double position;
  double first_seen, last_seen;
} Sighting;

/**
   Compares the audio's position with the clock, to tell whether a host is live and what is due.

   Many hosts render offline without saying so, and live ones deliver their audio in bursts. A host
   becomes live once its lead over the clock has stayed in a narrow band for a while. Its bursts are
   then spread out as by a jitter buffer, until it races ahead or stops.

   All zeros at first.
*/
typedef struct {
  bool is_live;
  double playhead;                        ///< The frames up to this position are due.
  double newest;                          ///< The position that the host has reached.
  double burst_start;                     ///< The one that it had reached before.
  double burst_seconds;                   ///< The width of the band that the live host kept to.
  double lowest_lead;                     ///< Since the host was last live.
  size_t sighting_count;                  ///< Since the host was last live.
  Sighting sightings[PACER_HISTORY_SIZE]; ///< A ring.
} Pacer;

/**
   Takes a reading of a steady clock, and the positions of the oldest and newest unsent frames.

   With none unsent, both are the newest frame's. All are in seconds, and none ever goes back.
*/
void pacer_update(Pacer* pacer, double now, double oldest, double newest);

#endif
