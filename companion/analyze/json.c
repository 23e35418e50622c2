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

static void write_object(const Report* const report, const ChordlightFrame* const frame)
{
  const ChordlightRgb colour = chordlight_frame_rgb(frame);
  const float rgb[] = {colour.red, colour.green, colour.blue};
  const char* const chord = chordlight_chord_name(frame->chord_root, frame->chord);

  char line[LINE_SIZE];
  char* end = line_number(line_text(line, "{\"time\":"), report_seconds(report, frame), 4);
  end = line_numbers(line_text(end, ",\"levels\":["), frame->levels, CHORDLIGHT_CLASS_COUNT, 3);
  for (int i = 0; i < CHORDLIGHT_CLASS_COUNT; ++i) {
    end = line_hue(line_text(end, i ? "," : "],\"hues\":["), frame->hues[i]);
  }
  end = line_text(end, "],\"notes\":[");
  for (uint32_t i = 0; i < frame->note_count; ++i) {
    end = write_note(line_text(end, i ? "," : ""), &frame->notes[i]);
  }
  end = line_numbers(line_text(end, "],\"rgb\":["), rgb, 3, 3);
  end = line_number(line_text(end, "],\"loudness\":"), frame->loudness, 3);
  end = line_number(line_text(end, ",\"onset\":"), frame->onset, 3);
  end = line_number(line_text(end, ",\"tuning_hz\":"), frame->tuning_hz, 1);
  end = write_name(line_text(end, ",\"bass\":"), chordlight_class_name(frame->bass_class));
  end = write_name(line_text(end, ",\"chord\":"), chord);
  end = line_numbers(line_text(end, ",\"bands\":["), frame->bands, CHORDLIGHT_BAND_COUNT, 3);
  end = line_text(end, "]}\n");
  fwrite(line, 1, (size_t)(end - line), report->stream);
}

const ReportFormat json_format = {.frame = write_object};
