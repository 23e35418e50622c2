// SPDX-License-Identifier: ISC

// The two forms of a frame. oscdump checks the OSC one from outside, in test_hosts.py.

#include "tests/plugin/parts.h"
#include "tests/plugin/rack.h"
#include "wire/frame_osc.h"

#include <lv2/atom/forge.h>

#include <stdlib.h>

// In bytes: the address, the comma and a tag for each argument, padded to whole words.
enum {
  OSC_TAGS_END = 21 + FRAME_OSC_ARGUMENT_COUNT,
  OSC_ARGUMENTS = (OSC_TAGS_END + 4) / 4 * 4,
  FIRST_ARGUMENT_COUNT = 101, // Of the first release.
  FIRST_TAGS_END = 122,
  FIRST_ARGUMENTS = 124,
};

// Has a different value in every field.
static ChordlightFrame sample_frame(const uint32_t note_count)
{
  ChordlightFrame frame = {
      3,
      0xFFFFFFFE,
      0x123456789,
      .note_count = note_count,
      .bass_class = 4,
      .chord = 2,
      .tuning_hz = 442,
      .onset = 0.25F,
      .chord_root = 5,
      .loudness = 0.75F,
      .energy = 0.625F,
      .tempo_bpm = 97.5F,
      .beat_phase = 0.375F,
      .beat_count = 0x80000007,
      .bar_beat = 6,
      .beat_confidence = 0.875F,
      .cue_scene = 200,
      .cue_count = 0x80000009,
      .cue_dimming = 0.125F,
      .cue_blackout = 1,
  };
  for (uint32_t i = 0; i < CHORDLIGHT_BAND_COUNT; ++i) {
    const float n = (float)i + 1;
    frame.bands[i] = n / 17;
    frame.levels[i % CHORDLIGHT_CLASS_COUNT] = n / 19;
    frame.hues[i % CHORDLIGHT_CLASS_COUNT] = 20 * n;
    frame.magnitudes[i % CHORDLIGHT_CLASS_COUNT] = -3 * n;
    frame.presences[i % CHORDLIGHT_CLASS_COUNT] = n / 18;
    frame.keys[CHORDLIGHT_KEY_COUNT - 1 - 5 * i] = n / 21;
    if (i < note_count) {
      frame.notes[i] = (ChordlightNote){60 + n, n / 23, 21 * n, n / 29};
    }
  }
  return frame;
}

static void assert_in_range(const ChordlightFrame* const frame)
{
  bool is_sound = frame->note_count <= CHORDLIGHT_CLASS_COUNT && frame->bass_class >= -1 &&
                  frame->chord_root < CHORDLIGHT_CLASS_COUNT && frame->onset <= 1 &&
                  frame->energy >= 0 && frame->energy <= 1 && frame->tempo_bpm >= 0 &&
                  frame->beat_phase <= 1 && frame->bar_beat >= 0 && frame->beat_confidence <= 1;
  for (int i = 0; i < CHORDLIGHT_CLASS_COUNT; ++i) {
    is_sound = is_sound && frame->levels[i] >= 0 && frame->levels[i] <= 1 && frame->hues[i] >= 0 &&
               frame->hues[i] < 360 && frame->notes[i].pitch <= 127 && frame->bands[i] <= 1 &&
               frame->magnitudes[i] >= -100 && frame->magnitudes[i] <= 12 &&
               frame->presences[i] <= 1;
  }
  for (int i = 0; i < CHORDLIGHT_KEY_COUNT; ++i) {
    is_sound = is_sound && frame->keys[i] >= 0 && frame->keys[i] <= 1;
  }
  ck_assert(is_sound);
}

// Returns a heap copy of exactly that size with some bytes changed, so that overreads show.
static void* damage(const void* const bytes, const size_t size, unsigned* const seed)
{
  uint8_t* const copy = memcpy(malloc(size), bytes, size);
  for (int i = 0; i < 4; ++i) {
    copy[(size_t)rand_r(seed) % size] = (uint8_t)(i % 2 ? rand_r(seed) : 0xFF);
  }
  return copy;
}

START_TEST(an_osc_message_survives_the_trip_even_with_more_arguments)
{
  const FrameMessage sent = {.frame = sample_frame(5), .token = 0xDEADBEEF, .goodbye = true};
  uint8_t packet[FRAME_OSC_SIZE + 20] = {0};
  frame_osc_encode(&sent, packet);
  FrameMessage read;
  ck_assert(frame_osc_decode(packet, FRAME_OSC_SIZE, &read));
  ck_assert(read.token == sent.token && read.goodbye);
  ck_assert_mem_eq(&read.frame, &sent.frame, FRAME_SIZE);

  // Four more tags take one more word.
  memmove(packet + OSC_ARGUMENTS + 4, packet + OSC_ARGUMENTS, FRAME_OSC_SIZE - OSC_ARGUMENTS);
  memset(packet + OSC_TAGS_END, 0, OSC_ARGUMENTS + 4 - OSC_TAGS_END);
  memset(packet + OSC_TAGS_END, 'i', 4);
  ck_assert(frame_osc_decode(packet, sizeof packet, &read));
  ck_assert_mem_eq(&read.frame, &sent.frame, FRAME_SIZE);
}
END_TEST

START_TEST(a_message_of_the_first_release_has_presences_and_no_magnitudes)
{
  const ChordlightFrame frame = sample_frame(5);
  uint8_t packet[FRAME_OSC_SIZE];
  frame_osc_encode(&(FrameMessage){.frame = frame}, packet);
  memset(packet + FIRST_TAGS_END, 0, FIRST_ARGUMENTS - FIRST_TAGS_END);
  memmove(packet + FIRST_ARGUMENTS, packet + OSC_ARGUMENTS, sizeof(uint32_t[FIRST_ARGUMENT_COUNT]));

  FrameMessage read;
  const size_t size = FIRST_ARGUMENTS + sizeof(uint32_t[FIRST_ARGUMENT_COUNT]);
  ck_assert(!frame_osc_decode(packet, size - 1, &read));
  ck_assert(frame_osc_decode(packet, size, &read) && read.lacks_energy);
  ck_assert_mem_eq(&read.frame, &frame, offsetof(ChordlightFrame, magnitudes));
  ck_assert_mem_eq(read.frame.presences, frame.levels, sizeof frame.levels);
  ck_assert_float_eq(read.frame.magnitudes[9], -100);
}
END_TEST

START_TEST(the_table_has_every_byte_of_a_frame_once)
{
  int counts[sizeof(ChordlightFrame)] = {0};
  for (const FrameField* field = frame_fields; field < frame_fields + FIELD_COUNT; ++field) {
    for (uint32_t i = 0; i < field->size; ++i) {
      ++counts[field->offset + i];
    }
  }
  for (size_t i = 0; i < sizeof(ChordlightFrame); ++i) {
    ck_assert_int_eq(counts[i], i < FRAME_SIZE);
  }
  ck_assert_uint_lt(sizeof(ChordlightFrame) - FRAME_SIZE, _Alignof(ChordlightFrame));

  const ChordlightFrame fullest = sample_frame(CHORDLIGHT_CLASS_COUNT);
  ck_assert_uint_le(frame_atom_size(&fullest), FRAME_ATOM_MAX_SIZE);
}
END_TEST

START_TEST(a_damaged_osc_message_is_refused_or_brought_into_range)
{
  uint8_t packet[FRAME_OSC_SIZE];
  frame_osc_encode(&(FrameMessage){.frame = sample_frame(12)}, packet);
  FrameMessage read;
  for (size_t size = 0; size < OSC_ARGUMENTS + sizeof(uint32_t[FIRST_ARGUMENT_COUNT]); ++size) {
    ck_assert(!frame_osc_decode(packet, size, &read));
  }
  unsigned seed = 1;
  for (int i = 0; i < 2000; ++i) {
    uint8_t* const damaged = damage(packet, sizeof packet, &seed);
    if (frame_osc_decode(damaged, sizeof packet, &read)) {
      ck_assert_mem_eq(damaged, packet, FIRST_TAGS_END);
      assert_in_range(&read.frame);
    }
    free(damaged);
  }
  memset(packet + OSC_TAGS_END, 'f', sizeof packet - OSC_TAGS_END);
  ck_assert(!frame_osc_decode(packet, sizeof packet, &read));
}
END_TEST

static void forge_key(LV2_Atom_Forge* const forge, const Rack* const rack, const char* const uri)
{
  lv2_atom_forge_key(forge, rack->map.map(rack->map.handle, uri));
}

static void forge_frame(LV2_Atom_Forge* const forge, const Rack* const rack,
                        const ChordlightFrame* const frame)
{
#define KEY(name) forge_key(forge, rack, "urn:chordlight:frame:" #name)
#define SCALAR(type, name) (KEY(name), lv2_atom_forge_##type(forge, frame->name))
#define VECTOR(name, count)                                                                        \
  (KEY(name), lv2_atom_forge_vector(forge, sizeof(float), forge->Float, count, frame->name))
  LV2_Atom_Forge_Frame object;
  lv2_atom_forge_object(forge, &object, 0, rack->map.map(rack->map.handle, "urn:chordlight:Frame"));
  SCALAR(int, source_id);
  SCALAR(int, sequence);
  SCALAR(long, position);
  VECTOR(levels, 12);
  VECTOR(hues, 12);
  SCALAR(int, bass_class);
  SCALAR(int, chord_root);
  SCALAR(int, chord);
  SCALAR(float, tuning_hz);
  SCALAR(float, loudness);
  SCALAR(float, onset);
  VECTOR(bands, 16);
  VECTOR(notes, 4 * frame->note_count);
  VECTOR(magnitudes, 12);
  SCALAR(float, energy);
  VECTOR(presences, 12);
  SCALAR(float, tempo_bpm);
  SCALAR(float, beat_phase);
  SCALAR(int, beat_count);
  SCALAR(int, bar_beat);
  SCALAR(float, beat_confidence);
  VECTOR(keys, 88);
  SCALAR(int, cue_scene);
  SCALAR(int, cue_count);
  SCALAR(float, cue_dimming);
  SCALAR(int, cue_blackout);
  lv2_atom_forge_pop(forge, &object);
}

START_TEST(a_frame_atom_is_what_the_lv2_forge_writes)
{
  Rack* const rack = rack_new(VARIANT_MONO, true);
  const ChordlightFrame frame = sample_frame((uint32_t)(6 * _i));
  _Alignas(8) uint8_t expected[FRAME_ATOM_MAX_SIZE];
  LV2_Atom_Forge forge;
  lv2_atom_forge_init(&forge, &rack->map);
  lv2_atom_forge_set_buffer(&forge, expected, sizeof expected);
  forge_frame(&forge, rack, &frame);

  ck_assert_uint_eq(frame_atom_size(&frame), forge.offset);
  frame_atom_encode(&rack->format, &frame, rack->events);
  ck_assert_mem_eq(rack->events, expected, forge.offset);

  ChordlightFrame read;
  ck_assert(frame_atom_decode(&rack->format, rack->events, &read));
  ck_assert_mem_eq(&read, &frame, FRAME_SIZE);
  rack_free(rack);
}
END_TEST

START_TEST(a_damaged_atom_is_refused_or_brought_into_range)
{
  Rack* const rack = rack_new(VARIANT_MONO, true);
  const ChordlightFrame frame = sample_frame(12);
  frame_atom_encode(&rack->format, &frame, rack->events);
  const uint32_t whole = frame_atom_size(&frame);
  unsigned seed = 1;
  for (uint32_t i = 0; i < 2 * whole; ++i) {
    const uint32_t size = i % 2 ? whole : 8 + i / 2 % (whole - 8);
    LV2_Atom* const damaged = damage(rack->events, size, &seed);
    damaged->size = size - sizeof(LV2_Atom);
    ChordlightFrame read;
    if (frame_atom_decode(&rack->format, damaged, &read)) {
      assert_in_range(&read);
    }
    free(damaged);
  }
  rack_free(rack);
}
END_TEST

void add_format_tests(TCase* const tests)
{
  tcase_add_test(tests, an_osc_message_survives_the_trip_even_with_more_arguments);
  tcase_add_test(tests, a_message_of_the_first_release_has_presences_and_no_magnitudes);
  tcase_add_test(tests, the_table_has_every_byte_of_a_frame_once);
  tcase_add_test(tests, a_damaged_osc_message_is_refused_or_brought_into_range);
  tcase_add_loop_test(tests, a_frame_atom_is_what_the_lv2_forge_writes, 0, 3);
  tcase_add_test(tests, a_damaged_atom_is_refused_or_brought_into_range);
}
