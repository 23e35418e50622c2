// SPDX-License-Identifier: ISC

#include "wire/frame_atom.h"

#include "wire/frame_values.h"
#include "wire/uris.h"

#include <lv2/atom/util.h>

#include <stddef.h>
#include <string.h>

typedef enum {
  INT,
  LONG,
  FLOAT,
  FLOATS,
} Type;

typedef struct {
  const char* key;
  Type type;
  uint32_t offset, size; // Within a ChordlightFrame.
} Property;

#define PROPERTY(member, type)                                                                     \
  {                                                                                                \
    URI_FRAME_KEY_PREFIX #member, type, offsetof(ChordlightFrame, member),                         \
        sizeof((ChordlightFrame){0}.member)                                                        \
  }

static const Property properties[FRAME_ATOM_KEY_COUNT] = {
    PROPERTY(source_id, INT),  PROPERTY(sequence, INT), PROPERTY(position, LONG),
    PROPERTY(levels, FLOATS),  PROPERTY(hues, FLOATS),  PROPERTY(bass_class, INT),
    PROPERTY(chord_root, INT), PROPERTY(chord, INT),    PROPERTY(tuning_hz, FLOAT),
    PROPERTY(loudness, FLOAT), PROPERTY(onset, FLOAT),  PROPERTY(bands, FLOATS),
    PROPERTY(notes, FLOATS),
};

// The one property whose size varies.
enum {
  NOTES = FRAME_ATOM_KEY_COUNT - 1
};

void frame_atom_init(FrameAtomFormat* const format, const LV2_URID_Map* const map)
{
  format->object = map->map(map->handle, LV2_ATOM__Object);
  format->frame = map->map(map->handle, URI_FRAME);
  format->int_type = map->map(map->handle, LV2_ATOM__Int);
  format->long_type = map->map(map->handle, LV2_ATOM__Long);
  format->float_type = map->map(map->handle, LV2_ATOM__Float);
  format->vector = map->map(map->handle, LV2_ATOM__Vector);
  for (int i = 0; i < FRAME_ATOM_KEY_COUNT; ++i) {
    format->keys[i] = map->map(map->handle, properties[i].key);
  }
}

uint32_t frame_atom_size(const ChordlightFrame* const frame)
{
  const uint32_t absent_notes = CHORDLIGHT_CLASS_COUNT - frame->note_count;
  return FRAME_ATOM_MAX_SIZE - absent_notes * sizeof(ChordlightNote);
}

static LV2_URID type_urid(const FrameAtomFormat* const format, const Type type)
{
  switch (type) {
  case INT:
    return format->int_type;
  case LONG:
    return format->long_type;
  case FLOAT:
    return format->float_type;
  default:
    return format->vector;
  }
}

// Copies bytes, and returns the end of the copy.
static uint8_t* put(uint8_t* const to, const void* const from, const uint32_t size)
{
  memcpy(to, from, size);
  return to + size;
}

static inline uint8_t* put_property(uint8_t* to, const FrameAtomFormat* const format,
                                    const int index, const ChordlightFrame* const frame,
                                    const uint32_t size)
{
  const Property* const property = &properties[index];
  const LV2_Atom_Vector_Body vector = {sizeof(float), format->float_type};
  const uint32_t vector_size = property->type == FLOATS ? sizeof vector : 0;
  const LV2_Atom value = {vector_size + size, type_urid(format, property->type)};
  const LV2_Atom_Property_Body head = {format->keys[index], 0, value};
  const uint32_t padding = 0;

  to = put(to, &head, sizeof head);
  to = put(to, &vector, vector_size);
  to = put(to, (const uint8_t*)frame + property->offset, size);
  return put(to, &padding, property->size % 8);
}

void frame_atom_encode(const FrameAtomFormat* const format, const ChordlightFrame* const frame,
                       LV2_Atom* const atom)
{
  const LV2_Atom_Object head = {{frame_atom_size(frame) - sizeof(LV2_Atom), format->object},
                                {0, format->frame}};
  uint8_t* to = put((uint8_t*)atom, &head, sizeof head);

  // Unrolled, the table folds away and leaves plain stores.
#pragma GCC unroll 16
  for (int i = 0; i < NOTES; ++i) {
    to = put_property(to, format, i, frame, properties[i].size);
  }
  put_property(to, format, NOTES, frame, frame->note_count * sizeof(ChordlightNote));
}

// Copies a value into its member of the frame if it has the right type. Returns the bytes copied.
static uint32_t take_value(const FrameAtomFormat* const format, const Property* const property,
                           const LV2_Atom* const value, ChordlightFrame* const frame)
{
  if (value->type != type_urid(format, property->type)) {
    return 0;
  }
  const void* bytes = value + 1;
  uint32_t size = value->size;
  if (property->type == FLOATS) {
    const LV2_Atom_Vector_Body* const vector = bytes;
    if (size < sizeof *vector || vector->child_type != format->float_type) {
      return 0;
    }
    bytes = vector + 1;
    size -= sizeof *vector;
  }
  size = size < property->size ? size : property->size;
  memcpy((uint8_t*)frame + property->offset, bytes, size);
  return size;
}

static void take_property(const FrameAtomFormat* const format,
                          const LV2_Atom_Property_Body* const body, ChordlightFrame* const frame)
{
  for (int i = 0; i < FRAME_ATOM_KEY_COUNT; ++i) {
    if (body->key != format->keys[i]) {
      continue;
    }
    const uint32_t size = take_value(format, &properties[i], &body->value, frame);
    if (i == NOTES) {
      frame->note_count = size / sizeof(ChordlightNote);
    }
  }
}

bool frame_atom_decode(const FrameAtomFormat* const format, const LV2_Atom* const atom,
                       ChordlightFrame* const frame)
{
  const LV2_Atom_Object* const object = (const LV2_Atom_Object*)atom;
  if (atom->type != format->object || atom->size < sizeof object->body ||
      object->body.otype != format->frame) {
    return false;
  }
  *frame = (ChordlightFrame){.bass_class = CHORDLIGHT_NO_CLASS, .chord_root = CHORDLIGHT_NO_CLASS};

  const uint8_t* const end = (const uint8_t*)&object->body + atom->size;
  LV2_ATOM_OBJECT_FOREACH (object, body) {
    const size_t room = (size_t)(end - (const uint8_t*)body);
    if (room < sizeof *body || room - sizeof *body < body->value.size) {
      return false;
    }
    take_property(format, body, frame);
  }
  frame_clamp(frame);
  return true;
}
