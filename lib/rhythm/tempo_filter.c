// SPDX-License-Identifier: ISC

#include "lib/rhythm/tempo_filter.h"

#include "lib/rhythm/beat.h"

#include <string.h>

enum {
  CELL_COUNT = HORIZON_STEPS * TEMPO_COUNT,
  TEMPO_SPAN = 8, ///< So many neighbouring tempi count as one,
  STEP_REACH = 3, ///< and so do beats that are this near in time.
};

// The chance at each beat that the tempo moves to a neighbour.
static const float drift_chance = 0.1F;

// The chance in a second or so that a wholly new tempo and phase begin.
static const float restart_chance = 1e-3F;

// Another grid must be this much likelier to take over.
static const float hysteresis = 3;

// Keeps the numbers far from overflow and from denormals.
static const float total_reach = 1e12F;

void tempo_filter_reset(TempoFilter* const filter)
{
  *filter = (TempoFilter){.total = 1};
  const float ratio = powf((float)SLOWEST_BPM / FASTEST_BPM, 1.0F / (TEMPO_COUNT - 1));
  float period = 60.0F * STEPS_PER_SECOND / SLOWEST_BPM;
  for (unsigned tempo = 0; tempo < TEMPO_COUNT; ++tempo, period *= ratio) {
    const unsigned whole = (unsigned)period;
    filter->favour[tempo] = 1;
    filter->periods[tempo] = period;
    filter->late_shares[tempo] = period - (float)whole;
    filter->offsets[tempo] = (HORIZON_STEPS - whole) * TEMPO_COUNT + tempo;
    for (unsigned step = HORIZON_STEPS - whole; step < HORIZON_STEPS; ++step) {
      filter->waiting[step][tempo] = 1 / (period * TEMPO_COUNT);
    }
  }
}

void tempo_filter_step(TempoFilter* const filter, const float odds)
{
  float due[TEMPO_COUNT];
  float* const cells = (float*)filter->waiting;
  const unsigned start = filter->now * TEMPO_COUNT;
#pragma GCC unroll 4
  for (unsigned tempo = 0; tempo < TEMPO_COUNT; ++tempo) {
    float* const cell = &cells[(start + filter->offsets[tempo]) % CELL_COUNT];
    due[tempo] = *cell;
    *cell = 0;
  }

  float heard[TEMPO_COUNT + 2];
  const float restart = restart_chance * filter->total / CELL_COUNT;
  for (unsigned tempo = 0; tempo < TEMPO_COUNT; ++tempo) {
    const float late = due[tempo] * filter->late_shares[tempo];
    heard[tempo + 1] =
        (due[tempo] - late + filter->overdue[tempo] + restart) * odds * filter->favour[tempo];
    filter->overdue[tempo] = late;
  }
  heard[0] = heard[1];
  heard[TEMPO_COUNT + 1] = heard[TEMPO_COUNT];

  float* const row = filter->waiting[filter->now];
  for (unsigned tempo = 0; tempo < TEMPO_COUNT; ++tempo) {
    row[tempo] = (1 - 2 * drift_chance) * heard[tempo + 1] +
                 drift_chance * (heard[tempo] + heard[tempo + 2]);
  }
  filter->now = (filter->now + 1) % HORIZON_STEPS;
}

static void sum_masses(TempoFilter* const filter)
{
  enum {
    WIDTH = 32 // As many sums as stay in registers.
  };
  for (unsigned first = 0; first < TEMPO_COUNT; first += WIDTH) {
    float sums[WIDTH];
    memcpy(sums, filter->overdue + first, sizeof sums);
    for (unsigned step = 0; step < HORIZON_STEPS; ++step) {
      const float* const row = filter->waiting[step] + first;
#pragma GCC unroll 8
      for (size_t i = 0; i < WIDTH; ++i) {
        sums[i] += row[i];
      }
    }
    memcpy(filter->masses + first, sums, sizeof sums);
  }
  filter->total = 0;
  for (unsigned tempo = 0; tempo < TEMPO_COUNT; ++tempo) {
    filter->total += filter->masses[tempo];
  }
}

static void normalise(TempoFilter* const filter)
{
  const float scale = 1 / filter->total;
  for (unsigned step = 0; step < HORIZON_STEPS; ++step) {
    for (unsigned tempo = 0; tempo < TEMPO_COUNT; ++tempo) {
      filter->waiting[step][tempo] *= scale;
    }
  }
  for (unsigned tempo = 0; tempo < TEMPO_COUNT; ++tempo) {
    filter->overdue[tempo] *= scale;
    filter->masses[tempo] *= scale;
  }
  filter->total = 1;
}

// A slow tempo has fewer beats at which to be favoured, so each counts for more.
static void favour(TempoFilter* const filter, const float* const log_odds, const float trust)
{
  float best = log_odds[0];
  for (unsigned i = 1; i < TEMPO_CLASSES; ++i) {
    best = greater(best, log_odds[i]);
  }
  float doubts[TEMPO_COUNT];
  const float tempi_per_class = (TEMPO_COUNT - 1.0F) / (TEMPO_CLASSES - 1);
  for (int i = 0, tempo = 0; i < TEMPO_CLASSES - 1; ++i) {
    const float slope = (log_odds[i] - log_odds[i + 1]) / tempi_per_class;
    const float intercept = best - log_odds[i] - (float)i * tempi_per_class * slope;
    for (; tempo * (TEMPO_CLASSES - 1) <= (i + 1) * (TEMPO_COUNT - 1); ++tempo) {
      doubts[tempo] = intercept + (float)tempo * slope;
    }
  }
  const float trust_per_step = trust / STEPS_PER_SECOND;
  for (unsigned tempo = 0; tempo < TEMPO_COUNT; ++tempo) {
    filter->favour[tempo] = 1 / (1 + trust_per_step * filter->periods[tempo] * doubts[tempo]);
  }
}

void tempo_filter_review(TempoFilter* const filter, const float* const log_odds, const float trust)
{
  sum_masses(filter);
  if (filter->total > total_reach || filter->total < 1 / total_reach) {
    normalise(filter);
  }
  favour(filter, log_odds, trust);
}

// Returns the first of the TEMPO_SPAN tempi round the likeliest.
static unsigned choose_span(const TempoFilter* const filter, const float held_period)
{
  float claims[TEMPO_COUNT];
  for (unsigned tempo = 0; tempo < TEMPO_COUNT; ++tempo) {
    const bool is_held = fabsf(filter->periods[tempo] - held_period) < 0.05F * held_period;
    claims[tempo] = filter->masses[tempo] * (is_held ? hysteresis : 1);
  }
  unsigned best = 0;
  for (unsigned tempo = 1; tempo < TEMPO_COUNT; ++tempo) {
    best = claims[tempo] > claims[best] ? tempo : best;
  }
  const unsigned first = best > TEMPO_SPAN / 2 ? best - TEMPO_SPAN / 2 : 0;
  return first < TEMPO_COUNT - TEMPO_SPAN ? first : TEMPO_COUNT - TEMPO_SPAN;
}

static float span_sum(const float* const values)
{
  float pairs[TEMPO_SPAN / 2];
  for (size_t i = 0; i < TEMPO_SPAN / 2; ++i) {
    pairs[i] = values[i] + values[i + TEMPO_SPAN / 2];
  }
  return (pairs[0] + pairs[2]) + (pairs[1] + pairs[3]);
}

static float mean_period(const TempoFilter* const filter, const unsigned first)
{
  float weighted[TEMPO_SPAN];
  for (size_t i = 0; i < TEMPO_SPAN; ++i) {
    weighted[i] = filter->masses[first + i] * filter->periods[first + i];
  }
  return span_sum(weighted) / span_sum(filter->masses + first);
}

float tempo_filter_choose(const TempoFilter* const filter, BeatGrid* const grid)
{
  const unsigned first = choose_span(filter, grid->period);
  const float period = mean_period(filter, first);

  // By the steps since the last beat that the network has told of.
  float odds[HORIZON_STEPS];
  const int ages = (int)filter->periods[first];
  const float held_age = grid->phase * period - BEAT_DELAY_STEPS;
  float best_claim = -1;
  int best_age = 0;
  for (int age = 0; age < ages; ++age) {
    odds[age] =
        span_sum(filter->waiting[(filter->now - 1 - (unsigned)age) % HORIZON_STEPS] + first);
    if (hysteresis * odds[age] > best_claim) {
      const float apart = period * past_nearest_beat(((float)age - held_age) / period);
      const float claim = odds[age] * (fabsf(apart) < STEP_REACH ? hysteresis : 1);
      best_age = claim > best_claim ? age : best_age;
      best_claim = greater(claim, best_claim);
    }
  }

  // The odds that are overdue count as the oldest, and the peak may wrap round to the youngest.
  odds[ages] = 0;
  odds[(int)period] += span_sum(filter->overdue + first);
  float mass = 0;
  float moment = 0;
  for (int age = 0; age <= ages; ++age) {
    const float apart = period * past_nearest_beat((float)(age - best_age) / period);
    if (fabsf(apart) < STEP_REACH + 0.5F) {
      mass += odds[age];
      moment += odds[age] * apart;
    }
  }

  const float age = (float)best_age + (mass > 0 ? moment / mass : 0);
  const float phase = (age + BEAT_DELAY_STEPS) / period;
  *grid = (BeatGrid){period, phase - floorf(phase)};
  return mass / filter->total;
}
