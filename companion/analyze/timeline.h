// SPDX-License-Identifier: ISC

#ifndef COMPANION_ANALYZE_TIMELINE_H
#define COMPANION_ANALYZE_TIMELINE_H

#include <stdbool.h>
#include <stddef.h>

/// Means of some values over a song of any length. When its columns run out, pairs of them merge.
typedef struct {
  size_t value_count;
  size_t column_count;
  double column_seconds;
  float* columns; ///< Each has the sums of the values, then the number of their terms.
} Timeline;

/// Makes room for at least `resolution` columns over the song, none shorter than `column_seconds`.
bool timeline_init(Timeline* timeline, size_t value_count, size_t resolution,
                   double column_seconds);

/// Frees the columns of a timeline, which may be all zeros.
void timeline_release(Timeline* timeline);

/// Adds the values of one moment.
void timeline_add(Timeline* timeline, double seconds, const float* values);

/// Gives the means over a span of time. If nothing was added there, `means` keeps its values.
void timeline_mean(const Timeline* timeline, double from_seconds, double to_seconds, float* means);

#endif
