// SPDX-License-Identifier: ISC

#include "wire/frame_atom.h"

#include "wire/frame_values.h"

#include <lv2/atom/util.h>

#include <string.h>

static bool is_vector(const FrameField* const field)
{
  return field_has_floats(field) && field_length(field) > 1;
}

static uint32_t value_size(const FrameField* const field, const ChordlightFrame* const frame)
{
  return field->type == AS_NOTES ? frame->note_count * sizeof(ChordlightNote) : field->size;
}

void frame_atom_init(FrameAtomFormat* const format, const LV2_URID_Map* const map)
{
  format->object = map->map(map->handle, LV2_ATOM__Object);
  format->frame = map->map(map->handle, URI_FRAME);
  format->int_type = map->map(map->handle, LV2_ATOM__Int);
  format->long_type = map->map(map->handle, LV2_ATOM__Long);
  format->float_type = map->map(map->handle, LV2_ATOM__Float);
  format->vector = map->map(map->handle, LV2_ATOM__Vector);
  for (int id = 0; id < FIELD_COUNT; ++id) {
    const char* const uri = frame_fields[id].uri;
    format->keys[id] = uri ? map->map(map->handle, uri) : 0;
  }
}

uint32_t frame_atom_size(const ChordlightFrame* const frame)
{
  uint32_t size = sizeof(LV2_Atom_Object);
  EACH_FIELD_UNROLLED
  for (int id = 0; id < FIELD_COUNT; ++id) {
    const FrameField* const field = &frame_fields[id];
    if (id != FIELD_NOTE_COUNT) {
      size += sizeof(LV2_Atom_Property_Body) +
              (is_vector(field) ? sizeof(LV2_Atom_Vector_Body) : 0) + value_size(field, frame) +
              field->size % 8;
    }
  }
  return size;
}

static LV2_URID type_urid(const FrameAtomFormat* const format, const FrameField* const field)
{
  if (field_has_floats(field)) {
    return is_vector(field) ? format->vector : format->float_type;
  }
  return field->type == AS_LONG ? format->long_type : format->int_type;
}

// Copies bytes, and returns the end of the copy.
static uint8_t* put(uint8_t* const to, const void* const from, const uint32_t size)
{
  memcpy(to, from, size);
  return to + size;
}

static inline uint8_t* put_property(uint8_t* to, const FrameAtomFormat* const format,
                                    const FieldId id, const ChordlightFrame* const frame)
{
  const FrameField* const field = &frame_fields[id];
  const uint32_t size = value_size(field, frame);
  const LV2_Atom_Vector_Body vector = {sizeof(float), format->float_type};
  const uint32_t vector_size = is_vector(field) ? sizeof vector : 0;
  const LV2_Atom value = {vector_size + size, type_urid(format, field)};
  const LV2_Atom_Property_Body head = {format->keys[id], 0, value};
  const uint32_t padding = 0;

  to = put(to, &head, sizeof head);
  to = put(to, &vector, vector_size);
  to = put(to, field_read(field, frame), size);
  return put(to, &padding, field->size % 8);
}

void frame_atom_encode(const FrameAtomFormat* const format, const ChordlightFrame* const frame,
                       LV2_Atom* const atom)
{
  const LV2_Atom_Object head = {{frame_atom_size(frame) - sizeof(LV2_Atom), format->object},
                                {0, format->frame}};
  uint8_t* to = put((uint8_t*)atom, &head, sizeof head);

  EACH_FIELD_UNROLLED
  for (int id = 0; id < FIELD_COUNT; ++id) {
    to = id == FIELD_NOTE_COUNT ? to : put_property(to, format, id, frame);
  }
}

// Copies a value into its member of the frame if it has the right type. Returns the bytes copied.
static uint32_t take_value(const FrameAtomFormat* const format, const FrameField* const field,
                           const LV2_Atom* const value, ChordlightFrame* const frame)
{
  if (value->type != type_urid(format, field)) {
    return 0;
  }
  const void* bytes = value + 1;
  uint32_t size = value->size;
  if (is_vector(field)) {
    const LV2_Atom_Vector_Body* const vector = bytes;
    if (size < sizeof *vector || vector->child_type != format->float_type) {
      return 0;
    }
    bytes = vector + 1;
    size -= sizeof *vector;
  }
  size = size < field->size ? size : field->size;
  memcpy(field_in(field, frame), bytes, size);
  return size;
}

static void take_property(const FrameAtomFormat* const format,
                          const LV2_Atom_Property_Body* const body, ChordlightFrame* const frame)
{
  for (int id = 0; id < FIELD_COUNT; ++id) {
    if (body->key != format->keys[id] || id == FIELD_NOTE_COUNT) {
      continue;
    }
    const uint32_t size = take_value(format, &frame_fields[id], &body->value, frame);
    if (id == FIELD_NOTES) {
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
  *frame = frame_silence();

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
