// SPDX-License-Identifier: ISC

#include "companion/analyze/timeline.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static float* column_at(const Timeline* const timeline, const size_t index)
{
  return timeline->columns + index * (timeline->value_count + 1);
}

bool timeline_init(Timeline* const timeline, const size_t value_count, const size_t resolution,
                   const double column_seconds)
{
  *timeline = (Timeline){value_count, 2 * resolution, column_seconds, NULL};
  timeline->columns = calloc(timeline->column_count * (value_count + 1), sizeof(float));
  return timeline->columns != NULL;
}

void timeline_release(Timeline* const timeline)
{
  free(timeline->columns);
}

static void merge_pairs(Timeline* const timeline)
{
  const size_t half = timeline->column_count / 2;
  for (size_t index = 0; index < half; ++index) {
    const float* const first = column_at(timeline, 2 * index);
    const float* const second = column_at(timeline, 2 * index + 1);
    float* const merged = column_at(timeline, index);
    for (size_t i = 0; i <= timeline->value_count; ++i) {
      merged[i] = first[i] + second[i];
    }
  }
  memset(column_at(timeline, half), 0, half * (timeline->value_count + 1) * sizeof(float));
  timeline->column_seconds *= 2;
}

void timeline_add(Timeline* const timeline, const double seconds, const float* const values)
{
  while (seconds / timeline->column_seconds >= (double)timeline->column_count) {
    merge_pairs(timeline);
  }
  float* const column = column_at(timeline, (size_t)(seconds / timeline->column_seconds));
  for (size_t i = 0; i < timeline->value_count; ++i) {
    column[i] += values[i];
  }
  ++column[timeline->value_count];
}

// Returns one of a column's numbers summed between two places, counting parts of columns in part.
static double sum_between(const Timeline* const timeline, const double from, const double to,
                          const size_t value)
{
  double sum = 0;
  for (size_t index = (size_t)from; (double)index < to && index < timeline->column_count; ++index) {
    const double share = fmin(to, (double)index + 1) - fmax(from, (double)index);
    sum += share * column_at(timeline, index)[value];
  }
  return sum;
}

void timeline_mean(const Timeline* const timeline, const double from_seconds,
                   const double to_seconds, float* const means)
{
  const double from = from_seconds / timeline->column_seconds;
  const double to = to_seconds / timeline->column_seconds;
  const double terms = sum_between(timeline, from, to, timeline->value_count);
  for (size_t i = 0; terms > 0 && i < timeline->value_count; ++i) {
    means[i] = (float)(sum_between(timeline, from, to, i) / terms);
  }
}
