// SPDX-License-Identifier: ISC

#include "companion/analyze/line.h"
#include "companion/analyze/report.h"

#include <chordlight/colour.h>

// Writes a name as a string, or null if it is empty.
static char* write_name(char* const end, const char* const name)
{
  return *name ? line_text(line_text(line_text(end, "\""), name), "\"") : line_text(end, "null");
}

static char* write_note(char* end, const ChordlightNote* const note)
{
  const char* const name = chordlight_class_name(chordlight_pitch_class(note->pitch));
  end = write_name(line_text(end, "{\"name\":"), name);
  end = line_number(line_text(end, ",\"pitch\":"), note->pitch, 2);
  end = line_number(line_text(end, ",\"level\":"), note->level, 3);
  end = line_hue(line_text(end, ",\"hue\":"), note->hue);
  end = line_number(line_text(end, ",\"spread\":"), note->spread, 2);
  return line_text(end, "}");
}

static char* write_member(char* end, const FieldId id, const ChordlightFrame* const frame)
{
  const bool is_array = field_length(&frame_fields[id]) > 1;
  end =
      line_text(line_text(line_text(end, ",\""), frame_fields[id].name), is_array ? "\":[" : "\":");
  return line_text(line_field(end, id, frame), is_array ? "]" : "");
}

static void write_object(const Report* const report, const ChordlightFrame* const frame)
{
  const ChordlightRgb colour = chordlight_frame_rgb(frame);
  const float rgb[] = {colour.red, colour.green, colour.blue};
  const char* const chord = chordlight_chord_name(frame->chord_root, frame->chord);

  char line[LINE_SIZE];
  char* end = line_number(line_text(line, "{\"time\":"), report_seconds(report, frame), 4);
  end = write_member(end, FIELD_LEVELS, frame);
  end = write_member(end, FIELD_HUES, frame);
  end = line_text(end, ",\"notes\":[");
  for (uint32_t i = 0; i < frame->note_count; ++i) {
    end = write_note(line_text(end, i ? "," : ""), &frame->notes[i]);
  }
  end = line_numbers(line_text(end, "],\"rgb\":["), rgb, 3, 3);
  end = write_member(line_text(end, "]"), FIELD_LOUDNESS, frame);
  end = write_member(end, FIELD_ONSET, frame);
  end = write_member(end, FIELD_TUNING_HZ, frame);
  end = write_name(line_text(end, ",\"bass\":"), chordlight_class_name(frame->bass_class));
  end = write_name(line_text(end, ",\"chord\":"), chord);
  end = write_member(end, FIELD_BANDS, frame);
  for (FieldId id = FIRST_OPTIONAL_FIELD; id < FIELD_COUNT; ++id) {
    end = frame_fields[id].is_cue ? end : write_member(end, id, frame);
  }
  end = line_text(end, "}\n");
  fwrite(line, 1, (size_t)(end - line), report->stream);
}

const ReportFormat json_format = {.frame = write_object};
