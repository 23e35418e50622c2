// SPDX-License-Identifier: ISC

#include "wire/frame_values.h"

#include "lib/scalar.h"
#include "wire/cues.h"
#include "wire/frame_fields.h"

#include <string.h>

static float clamp_hue(const float degrees)
{
  return degrees >= 0 && degrees < 360 ? degrees : 0;
}

static ChordlightNote clamp_note(const ChordlightNote note)
{
  return (ChordlightNote){clamp(note.pitch, 0, 127), clamp(note.level, 0, 1), clamp_hue(note.hue),
                          clamp(note.spread, 0, CHORDLIGHT_CLASS_COUNT)};
}

static void clamp_field(const FrameField* const field, ChordlightFrame* const frame)
{
  const ChordlightRange range = field->range;
  float* const floats = field_in(field, frame);
  int32_t* const choice = field_in(field, frame);
  switch (field->type) {
  case AS_FLOAT:
  case AS_HUE:
    for (uint32_t i = 0; i < field_length(field); ++i) {
      floats[i] = field->type == AS_HUE ? clamp_hue(floats[i])
                                        : clamp(floats[i], range.minimum, range.maximum);
    }
    break;
  case AS_CHOICE:
    if (*choice < (int32_t)range.minimum || *choice > (int32_t)range.maximum) {
      *choice = (int32_t)range.initial;
    }
    break;
  case AS_NOTE_COUNT:
    if (frame->note_count > CHORDLIGHT_CLASS_COUNT) {
      frame->note_count = CHORDLIGHT_CLASS_COUNT;
    }
    break;
  case AS_NOTES:
    for (int i = 0; i < CHORDLIGHT_CLASS_COUNT; ++i) {
      frame->notes[i] = clamp_note(frame->notes[i]);
    }
    break;
  case AS_WORD:
  case AS_LONG:
    break;
  }
}

void frame_clamp(ChordlightFrame* const frame)
{
  EACH_FIELD_UNROLLED
  for (int id = 0; id < FIELD_COUNT; ++id) {
    clamp_field(&frame_fields[id], frame);
  }
}

void frame_hush(ChordlightFrame* const frame)
{
  ChordlightFrame silence = frame_silence();
  silence.source_id = frame->source_id;
  silence.sequence = frame->sequence;
  silence.position = frame->position;
  silence.beat_count = frame->beat_count;
  silence.tuning_hz = frame->tuning_hz;
  memcpy(silence.hues, frame->hues, sizeof silence.hues);
  frame_set_cues(&silence, frame_cues(frame));
  *frame = silence;
}

void frame_dim(ChordlightFrame* const frame, const float gain)
{
  if (gain == 0) {
    frame_hush(frame);
    return;
  }
  for (const FrameField* field = frame_fields; field < frame_fields + FIELD_COUNT; ++field) {
    float* const values = field_in(field, frame);
    for (uint32_t i = 0; field->dims && i < field_length(field); ++i) {
      values[i] *= gain;
    }
  }
  for (int i = 0; i < CHORDLIGHT_CLASS_COUNT; ++i) {
    frame->notes[i].level *= gain;
  }
}

void frame_write_outputs(const ChordlightFrame* const frame, float values[PORT_COUNT])
{
  EACH_FIELD_UNROLLED
  for (int id = 0; id < FIELD_COUNT; ++id) {
    const FrameField* const field = &frame_fields[id];
    if (field->port && field_has_floats(field)) {
      memcpy(&values[field->port], field_read(field, frame), field->size);
    } else if (field->port && field->type == AS_WORD) {
      const uint32_t turn = (uint32_t)field->range.maximum + 1;
      values[field->port] = (float)(*(const uint32_t*)field_read(field, frame) % turn);
    } else if (field->port) {
      values[field->port] = (float)*(const int32_t*)field_read(field, frame);
    }
  }
}
