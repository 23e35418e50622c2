// SPDX-License-Identifier: ISC

#ifndef PLUGIN_LV2_POSITION_H
#define PLUGIN_LV2_POSITION_H

#include "plugin/engine/transport.h"

#include <lv2/atom/atom.h>
#include <lv2/urid/urid.h>

/// Reads a host's time:Position objects.
typedef struct {
  LV2_URID object, blank, position, int_type, long_type, float_type, double_type;
  LV2_URID bar_beat, beat_unit, beats_per_bar, beats_per_minute, speed;

  // As the host last stated them:
  double stated_place, stated_bpm;
  double stated_unit; ///< 4 if a beat is a quarter note, and 8 if it is an eighth.

  // What it has been seen to count in quarter notes, whatever the beat. Ardour 7 does both.
  bool tempo_in_quarters;
  bool fraction_in_quarters; ///< Of the place in the bar.
} PositionReader;

/// Maps URIs, which is not real-time safe. With a null map, no atom is a position.
void position_reader_init(PositionReader* reader, const LV2_URID_Map* map);

/**
   If an atom is a time:Position, makes it the transport from a sample on. Real-time safe.

   A property that is missing, or makes no sense, stays as it was.
*/
void position_read(PositionReader* reader, const LV2_Atom* atom, uint64_t sample, double rate_hz,
                   HostTransport* transport);

#endif
