// SPDX-License-Identifier: ISC

#include "companion/analyze/line.h"
#include "companion/analyze/report.h"

#include <chordlight/colour.h>

static void write_heading(const FieldId id, FILE* const stream)
{
  static const char* const classes[CHORDLIGHT_CLASS_COUNT] = {"c",  "cs", "d",  "ds", "e",  "f",
                                                              "fs", "g",  "gs", "a",  "as", "b"};
  const FrameField* const field = &frame_fields[id];
  if (field_length(field) == 1) {
    fprintf(stream, ",%s", field->column);
    return;
  }
  for (int i = 0; i < CHORDLIGHT_CLASS_COUNT; ++i) {
    fprintf(stream, ",%s_%s", field->column, classes[i]);
  }
}

// Readers may count columns, so the first release's stay in place and all later fields follow.
static bool write_header(const Report* const report)
{
  fputs("time", report->stream);
  write_heading(FIELD_LEVELS, report->stream);
  write_heading(FIELD_HUES, report->stream);
  fputs(",red,green,blue", report->stream);
  write_heading(FIELD_LOUDNESS, report->stream);
  write_heading(FIELD_ONSET, report->stream);
  write_heading(FIELD_TUNING_HZ, report->stream);
  fputs(",pitch,bass,chord", report->stream);
  for (FieldId id = FIRST_OPTIONAL_FIELD; id < FIELD_COUNT; ++id) {
    if (frame_fields[id].column) {
      write_heading(id, report->stream);
    }
  }
  return fputs("\n", report->stream) >= 0;
}

static char* write_cells(char* const end, const FieldId id, const ChordlightFrame* const frame)
{
  return frame_fields[id].column ? line_field(line_text(end, ","), id, frame) : end;
}

static char* write_names(char* end, const ChordlightFrame* const frame)
{
  end = line_text(line_text(end, ","), chordlight_class_name(frame->bass_class));
  return line_text(line_text(end, ","), chordlight_chord_name(frame->chord_root, frame->chord));
}

static void write_row(const Report* const report, const ChordlightFrame* const frame)
{
  const ChordlightRgb colour = chordlight_frame_rgb(frame);
  const float rgb[] = {colour.red, colour.green, colour.blue};

  char line[LINE_SIZE];
  char* end = line_number(line, report_seconds(report, frame), 4);
  end = write_cells(end, FIELD_LEVELS, frame);
  end = write_cells(end, FIELD_HUES, frame);
  end = line_numbers(line_text(end, ","), rgb, 3, 3);
  end = write_cells(end, FIELD_LOUDNESS, frame);
  end = write_cells(end, FIELD_ONSET, frame);
  end = write_cells(end, FIELD_TUNING_HZ, frame);
  end = line_text(end, ",");
  if (frame->note_count > 0) {
    end = line_number(end, frame->notes[0].pitch, 2);
  }
  end = write_names(end, frame);
  for (FieldId id = FIRST_OPTIONAL_FIELD; id < FIELD_COUNT; ++id) {
    end = write_cells(end, id, frame);
  }
  end = line_text(end, "\n");
  fwrite(line, 1, (size_t)(end - line), report->stream);
}

const ReportFormat csv_format = {.begin = write_header, .frame = write_row};
