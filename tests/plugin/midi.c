// SPDX-License-Identifier: ISC

#include "tests/plugin/parts.h"
#include "tests/plugin/rack.h"

#include <stdlib.h>

enum {
  NOTE_OFF = 0x80,
  NOTE_ON = 0x90,
  CONTROLLER = 0xB0,
  CHANNELS = 16,
  NUMBERS = 128
};

// A synthesiser's state after all the messages so far.
typedef struct {
  uint8_t controllers[CHANNELS][NUMBERS];
  bool keys[CHANNELS][NUMBERS];
  int held_count, raised_count, note_on_count;
} Receiver;

// Fails on a message that changes nothing.
static Receiver receive(const Rack* const rack)
{
  Receiver receiver = {0};
  for (int i = 0; i < rack->message_count; ++i) {
    const MidiMessage* const message = &rack->messages[i];
    const int kind = message->status & 0xF0;
    const int channel = message->status & 0x0F;
    if (kind == CONTROLLER) {
      uint8_t* const value = &receiver.controllers[channel][message->number];
      ck_assert(*value != message->value && message->number < 120);
      receiver.raised_count += (message->value > 0) - (*value > 0);
      *value = message->value;
      continue;
    }
    bool* const key = &receiver.keys[channel][message->number];
    ck_assert(kind == (*key ? NOTE_OFF : NOTE_ON) && message->value > 0);
    *key = !*key;
    receiver.held_count += *key ? 1 : -1;
    receiver.note_on_count += *key;
  }
  return receiver;
}

START_TEST(controllers_carry_the_levels)
{
  Rack* const rack = rack_new(VARIANT_MONO, true);
  rack_play(rack, &c_major, 1);
  ck_assert_int_gt(receive(rack).controllers[0][102 + E], 40);

  rack->controls[PORT_MIDI_CHANNEL] = 16;
  rack->controls[PORT_FIRST_CC] = 20;
  rack_play(rack, &c_major, 0.2);
  const Receiver receiver = receive(rack);
  for (int i = 0; i < CHORDLIGHT_CLASS_COUNT; ++i) {
    ck_assert_float_eq_tol(receiver.controllers[15][20 + i], 127 * rack_level(rack, i), 5);
    ck_assert_int_eq(receiver.controllers[0][102 + i], 0);
  }
  ck_assert_int_eq(receiver.note_on_count, 0);
  rack_free(rack);
}
END_TEST

START_TEST(a_controller_moves_at_most_33_times_a_second)
{
  Rack* const rack = rack_new(VARIANT_MONO, true);
  rack->controls[PORT_RESPONSE] = 0;
  for (int i = 0; i < 24; ++i) {
    rack_play(rack, &(Sound){{(float)(60 + i * 7 % 12)}}, 0.08);
  }
  ck_assert_int_gt(rack->message_count, 100);

  uint64_t earliest[NUMBERS] = {0};
  for (int i = 0; i < rack->message_count; ++i) {
    const MidiMessage* const message = &rack->messages[i];
    ck_assert_uint_ge(message->position, earliest[message->number]);
    earliest[message->number] = message->position + RATE / 33;
  }
  rack_free(rack);
}
END_TEST

static Rack* hold_a_chord(void)
{
  Rack* const rack = rack_new(VARIANT_MONO, true);
  rack->controls[PORT_MIDI_NOTES] = 1;
  rack_play(rack, &c_major, 1);
  const Receiver receiver = receive(rack);
  ck_assert(receiver.keys[0][60] && receiver.keys[0][64] && receiver.keys[0][67]);
  ck_assert_int_eq(receiver.held_count, 3);
  return rack;
}

static void assert_at_rest_and_free(Rack* const rack)
{
  const Receiver receiver = receive(rack);
  ck_assert_int_eq(receiver.held_count, 0);
  ck_assert_int_eq(receiver.raised_count, 0);
  rack_free(rack);
}

START_TEST(a_held_chord_is_struck_once_and_silence_releases_it)
{
  Rack* const rack = hold_a_chord();
  const int note_on_count = receive(rack).note_on_count;
  rack_play(rack, &c_major, 2);
  ck_assert_int_eq(receive(rack).note_on_count, note_on_count);
  rack_play(rack, &silence, 2);
  assert_at_rest_and_free(rack);
}
END_TEST

START_TEST(a_leap_of_an_octave_is_a_new_note)
{
  Rack* const rack = hold_a_chord();
  rack_play(rack, &(Sound){{72}}, 1);
  const Receiver receiver = receive(rack);
  ck_assert(receiver.keys[0][72] && receiver.held_count == 1);
  rack_free(rack);
}
END_TEST

START_TEST(two_octaves_of_one_class_are_two_notes)
{
  Rack* const rack = hold_a_chord();
  rack_play(rack, &(Sound){{48, 72}}, 1);
  const Receiver receiver = receive(rack);
  ck_assert(receiver.keys[0][48] && receiver.keys[0][72] && receiver.held_count == 2);
  rack_play(rack, &silence, 2);
  assert_at_rest_and_free(rack);
}
END_TEST

START_TEST(bypass_releases_everything)
{
  Rack* const rack = hold_a_chord();
  rack->controls[PORT_ENABLED] = 0;
  rack_play(rack, &c_major, 0.4);
  assert_at_rest_and_free(rack);
}
END_TEST

START_TEST(turning_midi_off_releases_everything)
{
  Rack* const rack = hold_a_chord();
  rack->controls[PORT_MIDI_CC] = 0;
  rack->controls[PORT_MIDI_NOTES] = 0;
  rack_play(rack, &c_major, 0.05);
  assert_at_rest_and_free(rack);
}
END_TEST

START_TEST(a_restart_releases_everything)
{
  Rack* const rack = hold_a_chord();
  rack->descriptor->deactivate(rack->instance);
  rack->descriptor->activate(rack->instance);
  rack_play(rack, &silence, 0.05);
  assert_at_rest_and_free(rack);
}
END_TEST

START_TEST(nothing_hangs_after_random_changes_and_full_buffers)
{
  static const uint32_t buffer_sizes[] = {0, 8, 48, 72, 200, EVENTS_BUFFER_SIZE};
  unsigned seed = (unsigned)_i;
  Rack* const rack = hold_a_chord();
  for (int step = 0; step < 60; ++step) {
    const float root = (float)(40 + rand_r(&seed) % 40);
    rack->controls[PORT_MIDI_CHANNEL] = (float)(1 + rand_r(&seed) % 2);
    rack->controls[PORT_FIRST_CC] = (float)(100 + rand_r(&seed) % 12);
    rack->controls[PORT_MIDI_NOTES] = (float)(rand_r(&seed) % 4);
    rack_resize_events(rack, buffer_sizes[rand_r(&seed) % 6]);
    rack_play(rack, &(Sound){{root, root + 4, root + 7}}, 0.01 * (rand_r(&seed) % 15));
  }
  ck_assert_int_gt(receive(rack).note_on_count, 20);
  rack_resize_events(rack, 48); // One message a block.
  rack_play(rack, &silence, 2);
  assert_at_rest_and_free(rack);
}
END_TEST

void add_midi_tests(TCase* const tests)
{
  tcase_add_test(tests, controllers_carry_the_levels);
  tcase_add_test(tests, a_controller_moves_at_most_33_times_a_second);
  tcase_add_test(tests, a_held_chord_is_struck_once_and_silence_releases_it);
  tcase_add_test(tests, a_leap_of_an_octave_is_a_new_note);
  tcase_add_test(tests, two_octaves_of_one_class_are_two_notes);
  tcase_add_test(tests, bypass_releases_everything);
  tcase_add_test(tests, turning_midi_off_releases_everything);
  tcase_add_test(tests, a_restart_releases_everything);
  tcase_add_loop_test(tests, nothing_hangs_after_random_changes_and_full_buffers, 0, 4);
}
