// SPDX-License-Identifier: ISC

#include "lib/rhythm/beat_tracker.h"

#include "lib/rhythm/beat.h"

enum {
  STEPS_PER_CHOICE = 8,
  LONGEST_COAST_STEPS = 16 * STEPS_PER_SECOND, ///< Eight bars at 120 beats a minute.
  COAST_PER_SURE_STEP = 4,
};

// The network's odds of a beat are measured against those of any step. It remembers the last beats
// too, so what it says is not all news; and a beat may always go unplayed.
static const float usual_log_odds = -2.2F;
static const float beat_trust = 0.6F;
static const float least_odds = 0.05F;

static const float tempo_trust = 0.3F; // Per second.

static const float least_pulse = 0.3F; // Below this chance of a pulse, the clock coasts.
static const float starting_confidence = 0.3F;

// The clock's speed changes by this share for an error of a whole beat, and never turns back.
static const float steering = 3;
static const float least_pace = 0.1F;
static const float most_pace = 2;

// A frame is seen for some time after it is made, so the beat goes to the frame just before it.
static const float lead_steps = 0.5F;

// A period that differs by more than this share is a new tempo, which shows at once.
static const float period_leap = 0.05F;
static const float period_rate = STEPS_PER_CHOICE * STEP_RATE(1.5F);

static const float confidence_rate = STEP_RATE(0.8F);
static const float least_confidence = 1e-4F;

void beat_tracker_reset(BeatTracker* const tracker)
{
  *tracker = (BeatTracker){0};
  tempo_filter_reset(&tracker->tempo_filter);
}

void beat_tracker_tick(BeatTracker* const tracker)
{
  tracker->clock.phase += tracker->speed;
  if (tracker->clock.phase >= 1) {
    tracker->clock.phase -= 1;
    ++tracker->beat_count;
    tracker->bar_beat = bar_filter_advance(&tracker->bar_filter);
  }
}

static void steer(BeatTracker* const tracker)
{
  BeatGrid* const clock = &tracker->clock;
  BeatGrid grid = *clock;
  tracker->support = tempo_filter_choose(&tracker->tempo_filter, &grid);
  const float phase = grid.phase + lead_steps / grid.period;
  if (clock->period == 0) {
    if (tracker->confidence < starting_confidence) {
      return;
    }
    clock->phase = phase - floorf(phase);
  }

  const float behind = past_nearest_beat(phase - clock->phase);
  const float pace = clamp(1 + steering * behind, least_pace, most_pace);
  clock->period = grid.period;
  tracker->speed = pace / (FRAMES_PER_STEP * grid.period);
  if (tracker->coast_steps < LONGEST_COAST_STEPS && tracker->confidence > starting_confidence) {
    tracker->coast_steps += COAST_PER_SURE_STEP * STEPS_PER_CHOICE;
  }

  const float change = grid.period - tracker->steady_period;
  tracker->steady_period += (fabsf(change) > period_leap * grid.period ? 1 : period_rate) * change;
}

// The clock earns its time to coast, so a false start is soon over.
static void coast(BeatTracker* const tracker)
{
  tracker->speed = 1 / (FRAMES_PER_STEP * tracker->steady_period);
  tracker->coast_steps -= STEPS_PER_CHOICE;
  if (tracker->coast_steps < 0) {
    const uint32_t beat_count = tracker->beat_count;
    beat_tracker_reset(tracker);
    tracker->beat_count = beat_count;
  }
}

// Returns the chance that there is a pulse.
static float weigh(BeatTracker* const tracker, const BeatEvidence* const evidence)
{
  const float pulse = 1 / (1 + expf(clamp(-evidence->pulse, -20, 20)));
  const float odds = expf(clamp(beat_trust * (evidence->beat - usual_log_odds), -20, 4));
  tempo_filter_step(&tracker->tempo_filter, 1 + pulse * (least_odds + odds - 1));

  // The later in a beat, the more of it the network has heard.
  const float phase = tracker->clock.phase;
  const float share = 3 * phase * phase * FRAMES_PER_STEP * tracker->speed;
  bar_filter_hear(&tracker->bar_filter, evidence->place, pulse * share);
  return pulse;
}

void beat_tracker_hear(BeatTracker* const tracker, const BeatEvidence* const evidence)
{
  const float pulse = evidence ? weigh(tracker, evidence) : 0;
  if (!tracker->steps_to_choice--) {
    tracker->steps_to_choice = STEPS_PER_CHOICE - 1;
    if (evidence) {
      tempo_filter_review(&tracker->tempo_filter, evidence->tempo, tempo_trust * pulse);
    }
    if (pulse > least_pulse) {
      steer(tracker);
    } else if (tracker->clock.period > 0) {
      coast(tracker);
    }
  }

  const float confidence =
      tracker->confidence + confidence_rate * (pulse * tracker->support - tracker->confidence);
  tracker->confidence = confidence < least_confidence ? 0 : confidence;
}
