// SPDX-License-Identifier: ISC

#ifndef COMPANION_ANALYZE_PROGRESS_H
#define COMPANION_ANALYZE_PROGRESS_H

#include "companion/audio/audio_file.h"

/// Tells on standard error how far a file has been read: in place on a terminal, or else in lines.
typedef struct {
  const AudioInfo* song;
  const char* verb; ///< "analysed", unless it is changed.
  bool in_place;
  bool visible;    ///< Whether the terminal shows a line that must be wiped.
  double due_time; ///< When to speak next, by clock_now().
} Progress;

/// Returns a progress that stays silent for its first `patience_seconds`, which may be infinite.
Progress progress_start(const AudioInfo* song, double patience_seconds);

/// Tells of the number of samples done, if it is time to.
void progress_update(Progress* progress, uint64_t position);

/// Leaves the terminal's line empty.
void progress_end(Progress* progress);

#endif
