// SPDX-License-Identifier: ISC

// The one declaration of a frame's fields. OSC, the atom, clamping, dimming, the control outputs,
// CSV and JSON follow from it. It is a header so that loops over it unroll into plain stores.

#ifndef WIRE_FRAME_FIELDS_H
#define WIRE_FRAME_FIELDS_H

#include "lib/frame/frame.h"
#include "wire/ports.h"
#include "wire/uris.h"

#include <stddef.h>

typedef enum {
  AS_WORD,       ///< Any 32 bits, read as unsigned. Its control output wraps round its range.
  AS_LONG,       ///< Any 64 bits.
  AS_CHOICE,     ///< An integer. Outside its range it means none, which is the initial value.
  AS_FLOAT,      ///< One or more.
  AS_HUE,        ///< Floats from 0 up to 360.
  AS_NOTE_COUNT, ///< The atom tells this by the size of the notes.
  AS_NOTES,
} FieldType;

typedef struct {
  const char* name; ///< The member of ChordlightFrame, and the key in JSON.
  const char* uri;  ///< The key in the atom, or null.
  uint32_t offset, size;
  FieldType type;
  ChordlightRange range;
  PortId port;        ///< The first of its control outputs, or 0.
  const char* column; ///< In CSV. It is followed by "_c" to "_b" for twelve values. May be null.
  int decimals;       ///< In CSV and JSON.
  bool dims;          ///< It is scaled when the frame is dimmed.
  bool is_cue;        ///< It comes from a DAW and not from the music, so JSON leaves it out.
} FrameField;

/// The fields in the order of the OSC message. A new one goes at the end.
typedef enum {
  FIELD_SOURCE_ID,
  FIELD_SEQUENCE,
  FIELD_POSITION,
  FIELD_LEVELS,
  FIELD_HUES,
  FIELD_BASS_CLASS,
  FIELD_CHORD_ROOT,
  FIELD_CHORD,
  FIELD_TUNING_HZ,
  FIELD_LOUDNESS,
  FIELD_ONSET,
  FIELD_BANDS,
  FIELD_NOTE_COUNT,
  FIELD_NOTES,
  FIELD_MAGNITUDES,
  FIELD_ENERGY,
  FIELD_PRESENCES,
  FIELD_TEMPO_BPM,
  FIELD_BEAT_PHASE,
  FIELD_BEAT_COUNT,
  FIELD_BAR_BEAT,
  FIELD_BEAT_CONFIDENCE,
  FIELD_KEYS,
  FIELD_CUE_SCENE,
  FIELD_CUE_COUNT,
  FIELD_CUE_DIMMING,
  FIELD_CUE_BLACKOUT,
  FIELD_COUNT,

  /// A frame from an earlier release may lack this field and those after it.
  FIRST_OPTIONAL_FIELD = FIELD_MAGNITUDES,
} FieldId;

// clang-format off
#define MEMBER(member)                                                                             \
  #member, URI_FRAME_KEY_PREFIX #member, offsetof(ChordlightFrame, member),                        \
  sizeof((ChordlightFrame*)0)->member

static const FrameField frame_fields[FIELD_COUNT] = {
  [FIELD_SOURCE_ID] = {MEMBER(source_id), .type = AS_WORD},
  [FIELD_SEQUENCE] = {MEMBER(sequence), .type = AS_WORD},
  [FIELD_POSITION] = {MEMBER(position), .type = AS_LONG},
  [FIELD_LEVELS] = {MEMBER(levels), AS_FLOAT, {0, 1, 0}, PORT_LEVEL_C, "level", 3, .dims = true},
  [FIELD_HUES] = {MEMBER(hues), AS_HUE, .port = PORT_HUE_C, .column = "hue"},
  [FIELD_BASS_CLASS] = {MEMBER(bass_class), AS_CHOICE, CLASS_RANGE, .port = PORT_BASS_CLASS},
  [FIELD_CHORD_ROOT] = {MEMBER(chord_root), AS_CHOICE, CLASS_RANGE, .port = PORT_CHORD_ROOT},
  [FIELD_CHORD] = {MEMBER(chord), AS_CHOICE, CHORD_RANGE, .port = PORT_CHORD},
  [FIELD_TUNING_HZ] = {
    MEMBER(tuning_hz), AS_FLOAT, CHORDLIGHT_TUNING_HZ_RANGE, PORT_HEARD_TUNING, "tuning_hz",
    .decimals = 1},
  [FIELD_LOUDNESS] = {
    MEMBER(loudness), AS_FLOAT, {0, 1, 0}, PORT_LOUDNESS, "loudness", 3, .dims = true},
  [FIELD_ONSET] = {MEMBER(onset), AS_FLOAT, {0, 1, 0}, PORT_ONSET, "onset", 3, .dims = true},
  [FIELD_BANDS] = {MEMBER(bands), AS_FLOAT, {0, 1, 0}, .decimals = 3, .dims = true},
  [FIELD_NOTE_COUNT] = {
    "note_count", NULL, offsetof(ChordlightFrame, note_count), sizeof(uint32_t),
    .type = AS_NOTE_COUNT},
  [FIELD_NOTES] = {MEMBER(notes), .type = AS_NOTES},
  [FIELD_MAGNITUDES] = {
    MEMBER(magnitudes), AS_FLOAT, MAGNITUDE_RANGE, PORT_MAGNITUDE_C, "magnitude", .decimals = 1},
  [FIELD_ENERGY] = {MEMBER(energy), AS_FLOAT, {0, 1, 0}, PORT_ENERGY, "energy", 3, .dims = true},
  [FIELD_PRESENCES] = {MEMBER(presences), AS_FLOAT, {0, 1, 0}, .decimals = 3, .dims = true},
  [FIELD_TEMPO_BPM] = {
    MEMBER(tempo_bpm), AS_FLOAT, TEMPO_RANGE, PORT_TEMPO_BPM, "tempo_bpm", .decimals = 1},
  [FIELD_BEAT_PHASE] = {
    MEMBER(beat_phase), AS_FLOAT, {0, 1, 0}, PORT_BEAT_PHASE, "beat_phase", .decimals = 3},
  [FIELD_BEAT_COUNT] = {
    MEMBER(beat_count), AS_WORD, BEAT_COUNT_RANGE, PORT_BEAT_COUNT, .column = "beat_count"},
  [FIELD_BAR_BEAT] = {
    MEMBER(bar_beat), AS_CHOICE, BAR_BEAT_RANGE, PORT_BAR_BEAT, .column = "bar_beat"},
  [FIELD_BEAT_CONFIDENCE] = {
    MEMBER(beat_confidence), AS_FLOAT, {0, 1, 0}, PORT_BEAT_CONFIDENCE, "beat_confidence", 3,
    .dims = true},
  [FIELD_KEYS] = {MEMBER(keys), AS_FLOAT, {0, 1, 0}, .decimals = 3, .dims = true},
  [FIELD_CUE_SCENE] = {MEMBER(cue_scene), AS_CHOICE, SCENE_RANGE, .is_cue = true},
  [FIELD_CUE_COUNT] = {MEMBER(cue_count), AS_WORD, .is_cue = true},
  [FIELD_CUE_DIMMING] = {MEMBER(cue_dimming), AS_FLOAT, {0, 1, 0}, .is_cue = true},
  [FIELD_CUE_BLACKOUT] = {MEMBER(cue_blackout), AS_CHOICE, {0, 1, 0}, .is_cue = true},
};

#undef MEMBER
// clang-format on

/// Precedes a loop over the fields in the audio thread.
#ifdef __clang__
#define EACH_FIELD_UNROLLED _Pragma("clang loop unroll(full)")
#else
#define EACH_FIELD_UNROLLED _Pragma("GCC unroll 32")
#endif

/// Returns whether a field is made of floats, and not of integers.
static inline bool field_has_floats(const FrameField* const field)
{
  return field->type == AS_FLOAT || field->type == AS_HUE || field->type == AS_NOTES;
}

/// Returns how many 32-bit words a field has.
static inline uint32_t field_length(const FrameField* const field)
{
  return field->size / sizeof(uint32_t);
}

/// Returns where a field lies in a frame.
static inline void* field_in(const FrameField* const field, ChordlightFrame* const frame)
{
  return (char*)frame + field->offset;
}

/// Like field_in(), for reading.
static inline const void* field_read(const FrameField* const field,
                                     const ChordlightFrame* const frame)
{
  return (const char*)frame + field->offset;
}

#endif
