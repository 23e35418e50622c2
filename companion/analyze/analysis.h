// SPDX-License-Identifier: ISC

#ifndef COMPANION_ANALYZE_ANALYSIS_H
#define COMPANION_ANALYZE_ANALYSIS_H

#include "companion/analyze/atomic_file.h"
#include "companion/analyze/progress.h"
#include "companion/analyze/report.h"
#include "companion/host/host.h"

enum {
  ANALYSIS_MAX_REPORTS = 4
};

/// One pass over a song that writes several reports. Set `file` and zero the rest.
typedef struct {
  AudioFile* file;
  uint64_t position;       ///< Samples read.
  uint64_t frame_position; ///< Where the last frame ended.
  size_t count;
  const ReportFormat* formats[ANALYSIS_MAX_REPORTS];
  Report reports[ANALYSIS_MAX_REPORTS];
  AtomicFile files[ANALYSIS_MAX_REPORTS];
} Analysis;

/// Adds a report that goes to a path, or to standard output for "-". It never replaces the song.
bool analysis_add(Analysis* analysis, const ReportFormat* format, const char* path,
                  bool may_replace, Error* error);

/// Runs the song through the plugin. The files appear once all of them are complete.
bool analysis_run(Analysis* analysis, Host* host, Progress* progress, Error* error);

/// Frees the reports, but not the file.
void analysis_close(Analysis* analysis);

#endif
