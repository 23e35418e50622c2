// SPDX-License-Identifier: ISC

#include "plugin/lv2/midi.h"

#include <lv2/midi/midi.h>

enum {
  // Twelve controllers then take about 360 of the 1,040 messages a second that a cable carries.
  FRAMES_PER_CONTROLLER = 4,
};

// Notes start and end at once. The octaves of a class can waver, so a new one must last.
static const MidiDebounce debounce = {.press_frames = 1, .octave_frames = 10};

// Where messages go.
typedef struct {
  Events* events;
  uint32_t time;
  uint8_t channel;
} MidiOutput;

static uint8_t seven_bits(const float fraction)
{
  return (uint8_t)(127.5F * fraction); // So that 127 does not need exactly 1.
}

static void send_controller(const MidiOutput* const output, SentController* const sent,
                            const SentController wanted)
{
  if (events_add_midi(output->events, output->time, LV2_MIDI_MSG_CONTROLLER | wanted.channel,
                      wanted.number, wanted.value)) {
    *sent = wanted;
  }
}

// Sets controllers that are no longer ours to 0, and returns whether there were any.
static bool leave_controllers(Midi* const midi, const MidiOutput* const output, const int first)
{
  bool any = false;
  for (int i = 0; i < CHORDLIGHT_CLASS_COUNT; ++i) {
    SentController* const sent = &midi->controllers[i];
    if (sent->value && (sent->channel != output->channel || sent->number != first + i)) {
      send_controller(output, sent, (SentController){sent->channel, sent->number, 0});
      any = true;
    }
  }
  return any;
}

static void update_controllers(Midi* const midi, const MidiOutput* const output,
                               const float controls[PORT_COUNT], const float* const levels)
{
  // The old and the new numbers may overlap, so all of the old are left first.
  const int first = (int)controls[PORT_FIRST_CC];
  if (leave_controllers(midi, output, first)) {
    return;
  }
  for (int i = 0; i < CHORDLIGHT_CLASS_COUNT; ++i) {
    const uint8_t value = seven_bits(controls[PORT_MIDI_CC] * levels[i]);
    if (value != midi->controllers[i].value) {
      const SentController wanted = {output->channel, (uint8_t)(first + i), value};
      send_controller(output, &midi->controllers[i], wanted);
    }
  }
}

static void release_note(HeldNote* const held, const MidiOutput* const output)
{
  if (events_add_midi(output->events, output->time, LV2_MIDI_MSG_NOTE_OFF | held->channel,
                      held->number, MIDI_RELEASE_VELOCITY)) {
    held->number = 0;
  }
}

static void press_note(HeldNote* const held, const MidiOutput* const output, const uint8_t number,
                       const uint8_t velocity)
{
  if (events_add_midi(output->events, output->time, LV2_MIDI_MSG_NOTE_ON | output->channel, number,
                      velocity)) {
    *held = (HeldNote){output->channel, number};
  }
}

static void update_notes(Midi* const midi, const MidiOutput* const output,
                         const ChordlightFrame* const frame, const bool is_wanted)
{
  if (is_wanted) {
    midi_keys_follow(&midi->keys, &debounce, frame);
  } else {
    midi->keys = (MidiKeys){0};
  }

  // A level is always near the threshold when its note starts, so it would make a poor velocity.
  const uint8_t velocity = (uint8_t)(1 + 126 * frame->loudness);
  midi->is_playing_notes = false;
  for (int i = 0; i < CHORDLIGHT_KEY_COUNT; ++i) {
    HeldNote* const held = &midi->notes[i];
    const bool is_down = midi->keys.keys[i].is_down;
    if (held->number && (!is_down || held->channel != output->channel)) {
      release_note(held, output);
    }
    if (!held->number && is_down) {
      press_note(held, output, (uint8_t)(CHORDLIGHT_LOWEST_KEY + i), velocity);
    }
    midi->is_playing_notes |= held->number || is_down;
  }
}

void midi_update(Midi* const midi, const float controls[PORT_COUNT],
                 const ChordlightFrame* const frame, Events* const events, const uint32_t time)
{
  const MidiOutput output = {events, time, (uint8_t)(controls[PORT_MIDI_CHANNEL] - 1)};
  const bool wants_notes = controls[PORT_MIDI_NOTES] > 0;
  if (wants_notes || midi->is_playing_notes) {
    update_notes(midi, &output, frame, wants_notes);
  }
  if (midi->frames_until_controllers == 0) {
    update_controllers(midi, &output, controls, frame->levels);
    midi->frames_until_controllers = FRAMES_PER_CONTROLLER;
  }
  --midi->frames_until_controllers;
}
