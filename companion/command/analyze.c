// SPDX-License-Identifier: ISC

#include "companion/analyze/analysis.h"
#include "companion/command/command.h"
#include "companion/command/plugin_flags.h"

#include <math.h>
#include <unistd.h>

// A run that is over sooner than this needs no progress.
static const double patience_seconds = 0.5;

static const Flag csv_flag = {"csv", "FILE", "Write a row of CSV for each frame", false};
static const Flag json_flag = {"json", "FILE", "Write each whole frame as a line of JSON", false};
static const Flag midi_flag = {"midi", "FILE", "Write the notes as a MIDI file", false};
static const Flag png_flag = {"png", "FILE", "Draw the spectrogram, notes and colours", false};
static const Flag force_flag = {"force", NULL, "Replace files that exist", false};
static const Flag progress_flag = {"progress", NULL, "Show progress even without a terminal",
                                   false};
static const Flag quiet_flag = {"quiet", NULL, "Never show progress", false};

static const struct {
  const Flag* flag;
  const ReportFormat* format;
} formats[ANALYSIS_MAX_REPORTS] = {
    {&csv_flag, &csv_format},
    {&json_flag, &json_format},
    {&midi_flag, &midi_format},
    {&png_flag, &png_format},
};

static bool add_reports(Analysis* const analysis, const Arguments* const arguments,
                        Error* const error)
{
  const bool force = arguments_have(arguments, &force_flag);
  for (size_t i = 0; i < ANALYSIS_MAX_REPORTS; ++i) {
    const char* const path = arguments_value(arguments, formats[i].flag);
    if (path && !analysis_add(analysis, formats[i].format, path, force, error)) {
      return false;
    }
  }
  return analysis->count > 0 || analysis_add(analysis, &csv_format, "-", force, error);
}

static double progress_patience(const Analysis* const analysis, const Arguments* const arguments)
{
  arguments_warn_overridden(arguments, &progress_flag, &quiet_flag);
  if (arguments_have(arguments, &quiet_flag)) {
    return INFINITY;
  }
  if (arguments_have(arguments, &progress_flag)) {
    return 0;
  }
  for (size_t i = 0; i < analysis->count; ++i) {
    if (isatty(fileno(analysis->reports[i].stream))) {
      return INFINITY;
    }
  }
  return isatty(STDERR_FILENO) ? patience_seconds : INFINITY;
}

static bool run_analyze(const Arguments* const arguments, Error* const error)
{
  Host* const host = plugin_flags_new_host(arguments, error);
  Analysis analysis = {.file = host ? audio_file_open(arguments->operands[0], error) : NULL};
  bool done = analysis.file && add_reports(&analysis, arguments, error);
  if (done) {
    Progress progress =
        progress_start(audio_file_info(analysis.file), progress_patience(&analysis, arguments));
    done = analysis_run(&analysis, host, &progress, error);
    progress_end(&progress);
  }
  analysis_close(&analysis);
  audio_file_close(analysis.file);
  host_free(host);
  return done;
}

const Command analyze_command = {
    .name = "analyze",
    .operand = "FILE",
    .summary = "Write a song's notes as CSV, JSON Lines, MIDI or a picture",
    .description = "Runs an audio file through the plugin as fast as it can, and lights nothing. "
                   "Writes CSV to standard output unless formats are chosen. A FILE of - is "
                   "standard input for the song, and standard output for a format.",
    .flags = (const Flag* const[]){&csv_flag, &json_flag, &midi_flag, &png_flag, PLUGIN_FLAGS,
                                   &force_flag, &progress_flag, &quiet_flag, NULL},
    .examples =
        (const Example[]){
            {"song.flac > song.csv", "Tabulate a song's levels, hues and chords"},
            {"song.flac --png song.png --midi song.mid", "Draw it, and write its notes"},
            {"- --json - --preset piano < song.wav", "Work in a pipeline"},
            {NULL, NULL},
        },
    .run = run_analyze,
};
