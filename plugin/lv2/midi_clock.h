// SPDX-License-Identifier: ISC

#ifndef PLUGIN_LV2_MIDI_CLOCK_H
#define PLUGIN_LV2_MIDI_CLOCK_H

#include "plugin/lv2/events.h"

/**
   MIDI's beat clock: Start on the first beat of a bar, then 24 ticks a beat. All zeros at first.

   A desk reads the tempo from the ticks' spacing, so they follow the frames' beat gently, and fall
   on their own samples between frames. Both functions are real-time safe.
*/
typedef struct {
  bool is_running;         ///< As far as the receiver has been told.
  double ticks;            ///< Since Start, at the next sample.
  uint64_t sent_count;     ///< Of ticks.
  double ticks_per_sample; ///< 0 while stopped.

  uint32_t beat_count;     ///< The last frame's,
  uint32_t downbeat_count; ///< and that at the last first beat of a bar.
  uint32_t bar_length;
} MidiClock;

/// Writes the ticks of a block's samples from `start` up to `end`.
void midi_clock_run(MidiClock* clock, Events* events, uint32_t start, uint32_t end);

/// Starts, stops or steers the clock by a frame, whose last sample is at `time` in the block.
void midi_clock_follow(MidiClock* clock, bool is_wanted, const ChordlightFrame* frame,
                       double rate_hz, Events* events, uint32_t time);

#endif
