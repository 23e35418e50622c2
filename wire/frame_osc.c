// SPDX-License-Identifier: ISC

#include "wire/frame_osc.h"

#include "wire/frame_values.h"

#include <assert.h>
#include <endian.h>
#include <string.h>

enum {
  WORD_SIZE = 4,
  FLAG_GOODBYE = 1,
  FLAG_WANTS_STATUS = 2,
  HEAD_ARGUMENT_COUNT = 2,
  TAGS_SIZE = OSC_PADDED(sizeof "," + FRAME_OSC_ARGUMENT_COUNT),
};

static_assert(FRAME_OSC_SIZE <= 1472, "a frame fits one Ethernet packet");

static const char address[OSC_PADDED(sizeof FRAME_OSC_ADDRESS)] = FRAME_OSC_ADDRESS;

static void write_tags(char tags[TAGS_SIZE])
{
  char* end = strncpy(tags, ",ii", TAGS_SIZE) + 1 + HEAD_ARGUMENT_COUNT;
  for (const FrameField* field = frame_fields; field < frame_fields + FIELD_COUNT; ++field) {
    memset(end, field_has_floats(field) ? 'f' : 'i', field_length(field));
    end += field_length(field);
  }
}

// Copies words from this machine's byte order to OSC's, or back.
static void copy_swapped(void* const to, const void* const from, const size_t size)
{
  for (size_t offset = 0; offset < size; offset += WORD_SIZE) {
    uint32_t word = 0;
    memcpy(&word, (const uint8_t*)from + offset, WORD_SIZE);
    word = htobe32(word);
    memcpy((uint8_t*)to + offset, &word, WORD_SIZE);
  }
}

static void copy_field(void* const to, const void* const from, const FrameField* const field)
{
  if (field->type == AS_LONG) {
    uint64_t value = 0;
    memcpy(&value, from, sizeof value);
    value = htobe64(value);
    memcpy(to, &value, sizeof value);
  } else {
    copy_swapped(to, from, field->size);
  }
}

void frame_osc_encode(const FrameMessage* const message, uint8_t packet[FRAME_OSC_SIZE])
{
  ChordlightFrame frame = message->frame;
  memset(frame.notes + frame.note_count, 0,
         (CHORDLIGHT_CLASS_COUNT - frame.note_count) * sizeof *frame.notes);
  const uint32_t flags =
      (message->goodbye ? FLAG_GOODBYE : 0) | (message->wants_status ? FLAG_WANTS_STATUS : 0);
  const uint32_t head[HEAD_ARGUMENT_COUNT] = {message->token, flags};

  memcpy(packet, address, sizeof address);
  write_tags((char*)packet + sizeof address);
  uint8_t* to = packet + sizeof address + TAGS_SIZE;
  copy_swapped(to, head, sizeof head);
  to += sizeof head;
  for (const FrameField* field = frame_fields; field < frame_fields + FIELD_COUNT; ++field) {
    copy_field(to, field_read(field, &frame), field);
    to += field->size;
  }
}

// Returns how many of the fields, from the first on, have their type tags and their bytes.
static int count_fields(const char* const tags, const size_t tag_count, const size_t word_count)
{
  char expected[TAGS_SIZE];
  write_tags(expected);
  size_t count = HEAD_ARGUMENT_COUNT;
  int id = 0;
  for (; id < FIELD_COUNT; ++id) {
    count += field_length(&frame_fields[id]);
    if (count >= tag_count || count > word_count || memcmp(tags, expected, 1 + count) != 0) {
      break;
    }
  }
  return id;
}

bool frame_osc_decode(const uint8_t* const packet, const size_t size, FrameMessage* const message)
{
  if (size < sizeof address || memcmp(packet, address, sizeof address) != 0) {
    return false;
  }
  const char* const tags = (const char*)packet + sizeof address;
  const size_t tag_count = strnlen(tags, size - sizeof address);
  const size_t start = sizeof address + OSC_PADDED(tag_count + 1);
  const int field_count =
      start < size ? count_fields(tags, tag_count, (size - start) / WORD_SIZE) : 0;
  if (field_count < FIRST_OPTIONAL_FIELD) {
    return false;
  }

  uint32_t head[HEAD_ARGUMENT_COUNT];
  copy_swapped(head, packet + start, sizeof head);
  *message = (FrameMessage){
      .frame = frame_silence(),
      .token = head[0],
      .goodbye = head[1] & FLAG_GOODBYE,
      .wants_status = head[1] & FLAG_WANTS_STATUS,
      .lacks_energy = field_count <= FIELD_ENERGY,
  };

  ChordlightFrame* const frame = &message->frame;
  const uint8_t* from = packet + start + sizeof head;
  for (const FrameField* field = frame_fields; field < frame_fields + field_count; ++field) {
    copy_field(field_in(field, frame), from, field);
    from += field->size;
  }
  if (field_count <= FIELD_PRESENCES) {
    memcpy(frame->presences, frame->levels, sizeof frame->presences);
  }
  frame_clamp(frame);
  return true;
}
