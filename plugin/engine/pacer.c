// SPDX-License-Identifier: ISC

#include "plugin/engine/pacer.h"

#include <math.h>

// A live host's lead stays in a band this share as wide as the time for which it is watched. So it
// passes within two blocks, while a render at more than 1.6 times the music's speed never does.
static const double band_share = 0.6;

// A render that is held up can keep time by chance, but the longer it has raced, the longer it
// must. A player's opening burst is too short to count.
static const double shortest_trial_seconds = 0.1;
static const double longest_trial_seconds = 1;
static const double trial_per_raced_second = 0.125;

// A block of 65,536 samples at 44.1 kHz. With the margin, it fits the sender's queue.
static const double longest_burst_seconds = 1.55;

// How far past its usual burst a live host may run ahead, and how long it may then stay away.
static const double margin_seconds = 0.4;

// Frames leave a little faster than they come, so that no delay builds up. Across the margin the
// speed rises beyond any that passes the trial, so that no host is live and offline by turns.
static const double usual_speed = 1.05;
static const double top_speed = 1.8;

static Sighting* sighting(Pacer* const pacer, const size_t age)
{
  return &pacer->sightings[(pacer->sighting_count - 1 - age) % PACER_HISTORY_SIZE];
}

static void record(Pacer* const pacer, const double now, const double newest)
{
  if (newest != pacer->newest) {
    ++pacer->sighting_count;
    *sighting(pacer, 0) = (Sighting){newest, now, now};
    pacer->burst_start = pacer->newest;
    pacer->newest = newest;
  }
  sighting(pacer, 0)->last_seen = now;
}

// Looks back for a stretch up to now in which the host kept time. Returns its band, or -1.
static double find_steady_band(Pacer* const pacer, const double now, const double trial_seconds)
{
  double low = INFINITY;
  double high = -INFINITY;
  for (size_t age = 0; age < pacer->sighting_count && age < PACER_HISTORY_SIZE; ++age) {
    const Sighting* const seen = sighting(pacer, age);
    low = fmin(low, seen->position - seen->last_seen);
    high = fmax(high, seen->position - seen->first_seen);
    if (high - low > longest_burst_seconds) {
      break;
    }
    const double watched = now - seen->first_seen;
    if (age > 0 && watched >= trial_seconds && high - low <= band_share * watched) {
      return high - low;
    }
  }
  return -1;
}

static void try_host(Pacer* const pacer, const double now)
{
  const double lead = pacer->newest - now;
  pacer->lowest_lead = pacer->sighting_count > 1 ? fmin(pacer->lowest_lead, lead) : lead;
  const double trial_seconds = trial_per_raced_second * (lead - pacer->lowest_lead);
  pacer->burst_seconds = find_steady_band(
      pacer, now, fmin(fmax(trial_seconds, shortest_trial_seconds), longest_trial_seconds));
  pacer->is_live = pacer->burst_seconds >= 0;

  // All is dropped but what the host has yet to play of its last burst.
  const double played = pacer->burst_start + now - sighting(pacer, 0)->first_seen;
  pacer->playhead = fmin(fmax(pacer->playhead, played), pacer->newest);
}

static void follow_host(Pacer* const pacer, const double now, const double elapsed)
{
  const double excess = pacer->newest - pacer->playhead - elapsed - pacer->burst_seconds;
  const double absence = now - sighting(pacer, 0)->first_seen - pacer->burst_seconds;
  if (excess > margin_seconds || absence > margin_seconds) {
    pacer->is_live = false;
    pacer->sighting_count = 0; // Its good record must not get it through the next trial.
    return;
  }
  const double speed = usual_speed + (top_speed - usual_speed) * fmax(excess, 0) / margin_seconds;
  pacer->playhead = fmin(pacer->playhead + speed * elapsed, pacer->newest);
}

void pacer_update(Pacer* const pacer, const double now, const double oldest, const double newest)
{
  const double elapsed = now - sighting(pacer, 0)->last_seen;
  const bool had_run_dry = pacer->playhead >= pacer->newest;
  record(pacer, now, newest);
  if (!pacer->is_live) {
    try_host(pacer, now);
    return;
  }
  follow_host(pacer, now, elapsed);
  if (had_run_dry) {
    pacer->playhead = fmax(pacer->playhead, oldest); // A burst's first frame need not wait.
  }
}
