// SPDX-License-Identifier: ISC

// The parts of the network that go from step to step, and their gradients, for layers.py. A loop
// over steps in Python would take longer than all the layers' products.

#include "training/native.h"

#include "lib/grid.h"
#include "lib/notes/weights.h"

#include <math.h>
#include <string.h>

enum {
  LANES = TRAINING_LANES,
  STATES = NETWORK_STATES,
  SUMS = 2 * STATES, ///< News, and then gates.
  ROW = CLASSES * LANES,
};

void training_follow(const size_t steps, const size_t width, const float* restrict const aims,
                     const float* restrict const rates, float* restrict const states)
{
  for (size_t i = 0; i < width; ++i) {
    states[i] = rates[i] * aims[i];
  }
  for (size_t i = width; i < steps * width; ++i) {
    states[i] = states[i - width] + rates[i] * (aims[i] - states[i - width]);
  }
}

void training_follow_back(const size_t steps, const size_t width, const float* restrict const aims,
                          const float* restrict const rates, const float* restrict const states,
                          const float* restrict const slopes, float* restrict const aim_slopes,
                          float* restrict const rate_slopes, float* restrict const carried)
{
  for (size_t step = steps; step-- > 0;) {
    for (size_t v = 0, i = step * width; v < width; ++v, ++i) {
      const float slope = carried[v] + slopes[i];
      rate_slopes[i] = slope * (aims[i] - (step ? states[i - width] : 0));
      aim_slopes[i] = slope * rates[i];
      carried[v] = slope - aim_slopes[i];
    }
  }
}

// A step's inputs from the step before: each class's states, and each state's largest value.
typedef struct {
  float of[SUMS][ROW];
} Past;

static void recall(Past* const past, const float* const states, const size_t step)
{
  if (!step) {
    *past = (Past){0};
    return;
  }
  memcpy(past->of, states + (step - 1) * STATES * ROW, STATES * sizeof *past->of);
  for (size_t s = 0; s < STATES; ++s) {
    float* const largest = past->of[STATES + s];
    memcpy(largest, past->of[s], LANES * sizeof *largest);
    for (size_t i = LANES; i < ROW; ++i) {
      largest[i % LANES] = greater(largest[i % LANES], past->of[s][i]);
    }
    for (size_t i = LANES; i < ROW; i += LANES) {
      memcpy(largest + i, largest, LANES * sizeof *largest);
    }
  }
}

static void add_scaled(float* restrict const sums, const float scale, const float* const row)
{
  for (size_t i = 0; i < ROW; ++i) {
    sums[i] += scale * row[i];
  }
}

void training_remember(const size_t steps, const float* const weights, float* const sums,
                       float* const states)
{
  for (size_t step = 0; step < steps; ++step) {
    Past past;
    recall(&past, states, step);
    float* const now = sums + step * SUMS * ROW;
    for (size_t o = 0; o < SUMS; ++o) {
      float row[ROW];
      memcpy(row, now + o * ROW, sizeof row);
      for (size_t k = 0; k < SUMS; ++k) {
        add_scaled(row, weights[o * SUMS + k], past.of[k]);
      }
      for (size_t i = 0; i < ROW; ++i) {
        now[o * ROW + i] = 1 / (1 + expf(-row[i]));
      }
    }
    for (size_t s = 0; s < STATES; ++s) {
      for (size_t i = 0; i < ROW; ++i) {
        const float aim = 4 * now[s * ROW + i] - 2;
        const float gate = now[(STATES + s) * ROW + i];
        states[(step * STATES + s) * ROW + i] = past.of[s][i] + gate * (aim - past.of[s][i]);
      }
    }
  }
}

// The slope of a largest value goes to the first class that has it.
static void return_to_largest(const float* const own, const float* const largest,
                              const float* const largest_slopes, float* const own_slopes)
{
  for (size_t lane = 0; lane < LANES; ++lane) {
    size_t winner = lane;
    float slope = 0;
    for (size_t i = ROW - LANES + lane; i < ROW; i -= LANES) {
      slope += largest_slopes[i];
      winner = own[i] == largest[i] ? i : winner;
    }
    own_slopes[winner] += slope;
  }
}

void training_remember_back(const size_t steps, const float* const weights,
                            const float* const squashed, const float* const states,
                            const float* const slopes, float* const sum_slopes, float* const pasts)
{
  Past carried = {0};
  for (size_t step = steps; step-- > 0;) {
    Past* const past = (Past*)pasts + step;
    recall(past, states, step);
    const float* const now = squashed + step * SUMS * ROW;
    float* const by_sums = sum_slopes + step * SUMS * ROW;
    for (size_t s = 0; s < STATES; ++s) {
      for (size_t i = 0; i < ROW; ++i) {
        const float slope = carried.of[s][i] + slopes[(step * STATES + s) * ROW + i];
        const float news = now[s * ROW + i];
        const float gate = now[(STATES + s) * ROW + i];
        by_sums[s * ROW + i] = slope * gate * 4 * news * (1 - news);
        by_sums[(STATES + s) * ROW + i] =
            slope * (4 * news - 2 - past->of[s][i]) * gate * (1 - gate);
        carried.of[s][i] = slope * (1 - gate);
        carried.of[STATES + s][i] = 0;
      }
    }
    for (size_t k = 0; k < SUMS; ++k) {
      for (size_t o = 0; o < SUMS; ++o) {
        add_scaled(carried.of[k], weights[o * SUMS + k], by_sums + o * ROW);
      }
    }
    for (size_t s = 0; s < STATES; ++s) {
      return_to_largest(past->of[s], past->of[STATES + s], carried.of[STATES + s], carried.of[s]);
    }
  }
}
