// SPDX-License-Identifier: ISC

#include "companion/analyze/line.h"
#include "companion/analyze/report.h"

#include <chordlight/colour.h>

// New columns go at the end, so that readers who count columns keep working.
static bool write_header(const Report* const report)
{
  static const char* const classes[CHORDLIGHT_CLASS_COUNT] = {"c",  "cs", "d",  "ds", "e",  "f",
                                                              "fs", "g",  "gs", "a",  "as", "b"};
  fputs("time", report->stream);
  for (int i = 0; i < CHORDLIGHT_CLASS_COUNT; ++i) {
    fprintf(report->stream, ",level_%s", classes[i]);
  }
  for (int i = 0; i < CHORDLIGHT_CLASS_COUNT; ++i) {
    fprintf(report->stream, ",hue_%s", classes[i]);
  }
  return fputs(",red,green,blue,loudness,onset,tuning_hz,pitch,bass,chord\n", report->stream) >= 0;
}

static char* write_names(char* end, const ChordlightFrame* const frame)
{
  end = line_text(line_text(end, ","), chordlight_class_name(frame->bass_class));
  return line_text(line_text(end, ","), chordlight_chord_name(frame->chord_root, frame->chord));
}

static void write_row(const Report* const report, const ChordlightFrame* const frame)
{
  const ChordlightRgb colour = chordlight_frame_rgb(frame);
  const float amounts[] = {colour.red, colour.green, colour.blue, frame->loudness, frame->onset};

  char line[LINE_SIZE];
  char* end = line_number(line, report_seconds(report, frame), 4);
  end = line_numbers(line_text(end, ","), frame->levels, CHORDLIGHT_CLASS_COUNT, 3);
  for (int i = 0; i < CHORDLIGHT_CLASS_COUNT; ++i) {
    end = line_hue(line_text(end, ","), frame->hues[i]);
  }
  end = line_numbers(line_text(end, ","), amounts, sizeof amounts / sizeof *amounts, 3);
  end = line_number(line_text(end, ","), frame->tuning_hz, 1);
  end = line_text(end, ",");
  if (frame->note_count > 0) {
    end = line_number(end, frame->notes[0].pitch, 2);
  }
  end = line_text(write_names(end, frame), "\n");
  fwrite(line, 1, (size_t)(end - line), report->stream);
}

const ReportFormat csv_format = {.begin = write_header, .frame = write_row};
