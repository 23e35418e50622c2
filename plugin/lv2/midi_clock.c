// SPDX-License-Identifier: ISC

#include "plugin/lv2/midi_clock.h"

#include "lib/rhythm/beat.h"
#include "lib/scalar.h"

#include <lv2/midi/midi.h>

enum {
  TICKS_PER_BEAT = 24
};

// The speed changes by this share for an error of a whole beat, within a limit.
static const float steering = 0.6F;
static const float most_correction = 0.1F;

// The clock may be turned on in the middle of a beat.
static const float latest_phase = 0.25F;

void midi_clock_run(MidiClock* const clock, Events* const events, const uint32_t start,
                    const uint32_t end)
{
  const double last = clock->ticks + (end - start) * clock->ticks_per_sample;
  for (; (double)clock->sent_count < last; ++clock->sent_count) {
    const double wait = ((double)clock->sent_count - clock->ticks) / clock->ticks_per_sample;
    const uint32_t time = start + (uint32_t)wait;
    events_add_real_time(events, time < end ? time : end - 1, LV2_MIDI_MSG_CLOCK);
  }
  clock->ticks = last;
}

// A receiver counts bars from Start. Returns whether they are out of step with two like bars.
static bool end_bar(MidiClock* const clock, const uint32_t beat_count)
{
  const uint32_t length = beat_count - clock->downbeat_count;
  const bool is_steady = length && length == clock->bar_length;
  clock->downbeat_count = beat_count;
  clock->bar_length = length;
  return is_steady && (clock->sent_count + TICKS_PER_BEAT / 2) / TICKS_PER_BEAT % length;
}

void midi_clock_follow(MidiClock* const clock, const bool is_wanted,
                       const ChordlightFrame* const frame, const double rate_hz,
                       Events* const events, const uint32_t time)
{
  const bool is_downbeat = frame->beat_count != clock->beat_count && frame->bar_beat == 1 &&
                           frame->beat_phase < latest_phase;
  const bool has_slipped = is_downbeat && end_bar(clock, frame->beat_count);
  const bool has_beat = is_wanted && frame->tempo_bpm > 0;
  const bool may_start = has_beat && is_downbeat && frame->beat_confidence >= SURE_BEAT_CONFIDENCE;
  clock->beat_count = frame->beat_count;

  // A Stop that does not fit is tried again.
  if (clock->is_running && (!has_beat || (has_slipped && may_start))) {
    clock->is_running = !events_add_real_time(events, time, LV2_MIDI_MSG_STOP);
  }
  if (!clock->is_running && may_start) {
    clock->is_running = events_add_real_time(events, time, LV2_MIDI_MSG_START);
    clock->ticks = 0;
    clock->sent_count = 0;
  }

  clock->ticks_per_sample = 0;
  if (clock->is_running && has_beat) {
    const double beats = clock->ticks / TICKS_PER_BEAT;
    const float behind = past_nearest_beat(frame->beat_phase - (float)(beats - floor(beats)));
    const float pace = 1 + clamp(steering * behind, -most_correction, most_correction);
    clock->ticks_per_sample = pace * frame->tempo_bpm * TICKS_PER_BEAT / (60 * rate_hz);
  }
}
