// SPDX-License-Identifier: ISC

#ifndef COMPANION_ANALYZE_REPORT_H
#define COMPANION_ANALYZE_REPORT_H

#include "companion/audio/audio_file.h"

#include <chordlight/frame.h>

#include <stdio.h>

/// One file that is being written about a song.
typedef struct {
  FILE* stream; ///< The caller checks it for write errors.
  const AudioInfo* song;
  void* state; ///< The format's own, zeroed at the start.
} Report;

/**
   A way to write a song down, in memory that does not grow with the song.

   Only `frame` is required. A function that fails leaves the cause in errno.
*/
typedef struct {
  bool is_binary;
  size_t state_size;
  bool (*begin)(const Report* report);
  void (*hear)(const Report* report, const AudioBlock* block);
  void (*frame)(const Report* report, const ChordlightFrame* frame);
  bool (*end)(const Report* report, double seconds); ///< Called if all went well.
  void (*release)(const Report* report);             ///< Called even if `begin` failed.
} ReportFormat;

extern const ReportFormat csv_format;
extern const ReportFormat json_format;
extern const ReportFormat midi_format;
extern const ReportFormat png_format;

/// Returns the time in the song at which a frame ends.
static inline double report_seconds(const Report* const report, const ChordlightFrame* const frame)
{
  return (double)frame->position / report->song->rate_hz;
}

#endif
