// SPDX-License-Identifier: ISC

#include "wire/frame_osc.h"

#include "wire/frame_values.h"

#include <arpa/inet.h>
#include <assert.h>
#include <string.h>

enum {
  WORD_SIZE = 4,
  FLAG_GOODBYE = 1
};

// The arguments, each a word, as they follow one another in the message.
typedef struct {
  uint32_t token, flags, source_id, sequence, position_high, position_low;
  float levels[CHORDLIGHT_CLASS_COUNT];
  float hues[CHORDLIGHT_CLASS_COUNT];
  int32_t bass_class, chord_root, chord;
  float tuning_hz, loudness, onset;
  float bands[CHORDLIGHT_BAND_COUNT];
  uint32_t note_count;
  ChordlightNote notes[CHORDLIGHT_CLASS_COUNT];
} OscArguments;

#define FOUR_FLOATS "ffff"
#define TWELVE_FLOATS FOUR_FLOATS FOUR_FLOATS FOUR_FLOATS
#define SIXTEEN_FLOATS TWELVE_FLOATS FOUR_FLOATS
#define NOTE_FLOATS SIXTEEN_FLOATS SIXTEEN_FLOATS SIXTEEN_FLOATS
#define TYPE_TAGS ",iiiiii" TWELVE_FLOATS TWELVE_FLOATS "iiifff" SIXTEEN_FLOATS "i" NOTE_FLOATS

// OSC pads each string with zeros to a whole number of words.
#define PADDED(size) (((size) + WORD_SIZE - 1) / WORD_SIZE * WORD_SIZE)

static const char address[PADDED(sizeof(FRAME_OSC_ADDRESS))] = FRAME_OSC_ADDRESS;
static const char type_tags[PADDED(sizeof(TYPE_TAGS))] = TYPE_TAGS;

static_assert(sizeof(TYPE_TAGS) == sizeof(",") + sizeof(OscArguments) / WORD_SIZE, "a tag a word");
static_assert(sizeof address + sizeof type_tags + sizeof(OscArguments) == FRAME_OSC_SIZE,
              "the size");

// Copies the arguments from this machine's byte order to OSC's, or back.
static void copy_swapped(uint8_t* const to, const uint8_t* const from)
{
  for (size_t offset = 0; offset < sizeof(OscArguments); offset += WORD_SIZE) {
    uint32_t word = 0;
    memcpy(&word, from + offset, WORD_SIZE);
    word = htonl(word);
    memcpy(to + offset, &word, WORD_SIZE);
  }
}

void frame_osc_encode(const FrameMessage* const message, uint8_t packet[FRAME_OSC_SIZE])
{
  const ChordlightFrame* const frame = &message->frame;
  OscArguments arguments = {
      .token = message->token,
      .flags = message->goodbye ? FLAG_GOODBYE : 0,
      .source_id = frame->source_id,
      .sequence = frame->sequence,
      .position_high = (uint32_t)(frame->position >> 32),
      .position_low = (uint32_t)frame->position,
      .bass_class = frame->bass_class,
      .chord_root = frame->chord_root,
      .chord = frame->chord,
      .tuning_hz = frame->tuning_hz,
      .loudness = frame->loudness,
      .onset = frame->onset,
      .note_count = frame->note_count,
  };
  memcpy(arguments.levels, frame->levels, sizeof arguments.levels);
  memcpy(arguments.hues, frame->hues, sizeof arguments.hues);
  memcpy(arguments.bands, frame->bands, sizeof arguments.bands);
  memcpy(arguments.notes, frame->notes, frame->note_count * sizeof(ChordlightNote));

  memcpy(packet, address, sizeof address);
  memcpy(packet + sizeof address, type_tags, sizeof type_tags);
  copy_swapped(packet + sizeof address + sizeof type_tags, (const uint8_t*)&arguments);
}

// Returns where the arguments of a frame's message start, or null for any other bytes.
static const uint8_t* find_arguments(const uint8_t* const packet, const size_t size)
{
  if (size < FRAME_OSC_SIZE || memcmp(packet, address, sizeof address) != 0) {
    return NULL;
  }
  const char* const tags = (const char*)packet + sizeof address;
  if (strncmp(tags, type_tags, strlen(type_tags)) != 0) {
    return NULL;
  }
  const size_t start = sizeof address + PADDED(strnlen(tags, size - sizeof address) + 1);
  return start + sizeof(OscArguments) <= size ? packet + start : NULL;
}

bool frame_osc_decode(const uint8_t* const packet, const size_t size, FrameMessage* const message)
{
  const uint8_t* const words = find_arguments(packet, size);
  if (!words) {
    return false;
  }
  OscArguments arguments;
  copy_swapped((uint8_t*)&arguments, words);

  ChordlightFrame* const frame = &message->frame;
  *frame = (ChordlightFrame){
      .source_id = arguments.source_id,
      .sequence = arguments.sequence,
      .position = (uint64_t)arguments.position_high << 32 | arguments.position_low,
      .note_count = arguments.note_count,
      .bass_class = arguments.bass_class,
      .chord_root = arguments.chord_root,
      .chord = arguments.chord,
      .tuning_hz = arguments.tuning_hz,
      .loudness = arguments.loudness,
      .onset = arguments.onset,
  };
  memcpy(frame->levels, arguments.levels, sizeof frame->levels);
  memcpy(frame->hues, arguments.hues, sizeof frame->hues);
  memcpy(frame->bands, arguments.bands, sizeof frame->bands);
  memcpy(frame->notes, arguments.notes, sizeof frame->notes);
  frame_clamp(frame);

  message->token = arguments.token;
  message->goodbye = arguments.flags & FLAG_GOODBYE;
  return true;
}
