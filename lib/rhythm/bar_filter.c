// SPDX-License-Identifier: ISC

#include "lib/rhythm/bar_filter.h"

#include "lib/scalar.h"

#include <math.h>

enum {
  FIRST_WALTZ_PLACE = 4
};

static const struct {
  unsigned number, previous;
} places[BAR_PLACES] = {{1, 3}, {2, 0}, {3, 1}, {4, 2}, {1, 6}, {2, 4}, {3, 5}};

// The network remembers the last bars too, so what it says of each beat is not all news.
static const float bar_trust = 0.5F;

// One piece in twenty that the network learned from is a waltz. This takes most of that doubt out
// of its odds again, or it would count anew at every beat.
static const float waltz_log_odds = 2.1F;

// The chance at each beat that the count slips to any one other place.
static const float slip_chance = 0.003F;

void bar_filter_hear(BarFilter* const filter, const float* const log_odds, const float weight)
{
  for (unsigned i = 0; i < BAR_PLACES; ++i) {
    filter->log_odds[i] += weight * (log_odds[i] + (i >= FIRST_WALTZ_PLACE ? waltz_log_odds : 0));
  }
}

unsigned bar_filter_advance(BarFilter* const filter)
{
  float heard[BAR_PLACES];
  float total = 0;
  for (unsigned i = 0; i < BAR_PLACES; ++i) {
    const float log_odds = clamp(bar_trust * filter->log_odds[i], -20, 20);
    heard[i] = (filter->chances[i] + slip_chance) * expf(log_odds);
    total += heard[i];
  }

  unsigned best = 0;
  for (unsigned i = 0; i < BAR_PLACES; ++i) {
    filter->chances[i] = heard[places[i].previous] / total;
    filter->log_odds[i] = 0;
    best = filter->chances[i] > filter->chances[best] ? i : best;
  }
  return places[best].number;
}
