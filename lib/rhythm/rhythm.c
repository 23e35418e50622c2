// SPDX-License-Identifier: ISC

#include "lib/rhythm/rhythm.h"

#include <string.h>

void rhythm_reset(Rhythm* const rhythm, const double step_seconds)
{
  memset(rhythm, 0, sizeof *rhythm);
  rhythm->steps_per_minute = (float)(60 / step_seconds);
  beat_tracker_reset(&rhythm->tracker);
}

// The rests between notes are part of a rhythm, so only a long silence puts the network to sleep.
void rhythm_hear_step(Rhythm* const rhythm, const Kernels* const kernels,
                      const Spectrum* const spectrum, const bool is_audible)
{
  if (is_audible) {
    rhythm->wakeful_steps = BEAT_HISTORY_STEPS;
  } else if (!rhythm->wakeful_steps) {
    beat_tracker_hear(&rhythm->tracker, NULL);
    return;
  } else if (!--rhythm->wakeful_steps) {
    rhythm->accents = (AccentDetector){0};
  }

  static const Accents silence = {0};
  Accents accents;
  BeatEvidence evidence;
  kernels->detect_accents(&rhythm->accents, spectrum, &accents);
  kernels->beat_network(&rhythm->network, is_audible ? &accents : &silence, &evidence);
  beat_tracker_hear(&rhythm->tracker, &evidence);
}

void rhythm_advance(Rhythm* const rhythm, ChordlightFrame* const frame)
{
  BeatTracker* const tracker = &rhythm->tracker;
  beat_tracker_tick(tracker);
  const float period = tracker->steady_period;
  frame->tempo_bpm = period > 0 ? rhythm->steps_per_minute / period : 0;
  frame->beat_phase = tracker->clock.phase;
  frame->beat_count = tracker->beat_count;
  frame->bar_beat = (int32_t)tracker->bar_beat;
  frame->beat_confidence = tracker->confidence;
}
