// SPDX-License-Identifier: ISC

#include "companion/analyze/analysis.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static bool is_same_place(const AtomicFile* const a, const AtomicFile* const b)
{
  return *a->destination ? !strcmp(a->destination, b->destination) : !strcmp(a->name, b->name);
}

bool analysis_add(Analysis* const analysis, const ReportFormat* const format,
                  const char* const path, const bool may_replace, Error* const error)
{
  if (strcmp(path, "-") != 0 && audio_file_is_at(analysis->file, path)) {
    return error_set(error, "%s is the song itself; choose another name", path);
  }

  const size_t index = analysis->count++;
  AtomicFile* const file = &analysis->files[index];
  analysis->formats[index] = format;
  if (!atomic_file_open(file, path, may_replace, error)) {
    return false;
  }
  for (size_t i = 0; i < index; ++i) {
    if (is_same_place(file, &analysis->files[i])) {
      return error_set(error, "two formats go to %s; give each its own file", file->name);
    }
  }
  if (format->is_binary && isatty(fileno(file->stream))) {
    return error_set(error, "%s is a terminal, which cannot show MIDI or PNG; name a file",
                     file->name);
  }

  Report* const report = &analysis->reports[index];
  *report = (Report){file->stream, audio_file_info(analysis->file), NULL};
  if (format->state_size && !(report->state = calloc(1, format->state_size))) {
    return error_set(error, "out of memory");
  }
  return true;
}

static bool begin_reports(const Analysis* const analysis, Error* const error)
{
  for (size_t i = 0; i < analysis->count; ++i) {
    if (analysis->formats[i]->begin && !analysis->formats[i]->begin(&analysis->reports[i])) {
      return atomic_file_fail(&analysis->files[i], error);
    }
  }
  return true;
}

static void report_frame(void* const context, const ChordlightFrame* const frame)
{
  Analysis* const analysis = context;
  analysis->frame_position = frame->position;
  for (size_t i = 0; i < analysis->count; ++i) {
    analysis->formats[i]->frame(&analysis->reports[i], frame);
  }
}

static bool report_block(Analysis* const analysis, Host* const host, const AudioBlock* const block,
                         Error* const error)
{
  host_run(host, block->left, block->right, block->count, report_frame, analysis);
  analysis->position += block->count;
  for (size_t i = 0; i < analysis->count; ++i) {
    if (ferror(analysis->reports[i].stream)) {
      return atomic_file_fail(&analysis->files[i], error);
    }
    if (analysis->formats[i]->hear) {
      analysis->formats[i]->hear(&analysis->reports[i], block);
    }
  }
  return true;
}

// Adds silence until the frame in which the song ends has ended too.
static void finish_frame(Analysis* const analysis, Host* const host)
{
  const AudioInfo* const song = audio_file_info(analysis->file);
  const float silence = 0;
  for (int i = 0; i < song->rate_hz && analysis->frame_position < analysis->position; ++i) {
    host_run(host, &silence, song->stereo ? &silence : NULL, 1, report_frame, analysis);
  }
}

static bool end_reports(Analysis* const analysis, Error* const error)
{
  const double seconds = (double)analysis->position / audio_file_info(analysis->file)->rate_hz;
  for (size_t i = 0; i < analysis->count; ++i) {
    const Report* const report = &analysis->reports[i];
    const bool ended = !analysis->formats[i]->end || analysis->formats[i]->end(report, seconds);
    if (!ended || fflush(report->stream) != 0 || ferror(report->stream)) {
      return atomic_file_fail(&analysis->files[i], error);
    }
  }
  for (size_t i = 0; i < analysis->count; ++i) {
    if (!atomic_file_commit(&analysis->files[i], error)) {
      return false;
    }
  }
  return true;
}

bool analysis_run(Analysis* const analysis, Host* const host, Progress* const progress,
                  Error* const error)
{
  const AudioInfo* const song = audio_file_info(analysis->file);
  AudioBlock block;
  if (!host_start(host, song->rate_hz, song->stereo, error) ||
      !audio_file_read(analysis->file, &block, error) || !begin_reports(analysis, error)) {
    return false;
  }
  while (block.count > 0) {
    if (!report_block(analysis, host, &block, error)) {
      return false;
    }
    progress_update(progress, analysis->position);
    if (!audio_file_read(analysis->file, &block, error)) {
      return false;
    }
  }
  finish_frame(analysis, host);
  return end_reports(analysis, error);
}

void analysis_close(Analysis* const analysis)
{
  for (size_t i = 0; i < analysis->count; ++i) {
    const Report* const report = &analysis->reports[i];
    if (report->state && analysis->formats[i]->release) {
      analysis->formats[i]->release(report);
    }
    free(report->state);
    atomic_file_close(&analysis->files[i]);
  }
}
