// SPDX-License-Identifier: ISC

#include "plugin/lv2/midi.h"

#include <lv2/midi/midi.h>

#include <math.h>

enum {
  // Twelve controllers then take about 360 of the 1,040 messages a second that a cable carries.
  FRAMES_PER_CONTROLLER = 4,

  // The strongest octave of a class can waver, so a new one must last before it is played.
  FRAMES_TO_CHANGE_OCTAVE = 10,

  RELEASE_VELOCITY = 64, // MIDI's value for "not sensed".
};

// The gap between these keeps a note near one of them from stuttering.
static const float note_on_level = 0.3F;
static const float note_off_level = 0.15F;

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

static void update_note(HeldNote* const held, const MidiOutput* const output,
                        const ChordlightNote note, const uint8_t velocity)
{
  const uint8_t number = (uint8_t)lrintf(note.pitch);
  if (held->number) {
    held->frames_elsewhere = number == held->number ? 0 : held->frames_elsewhere + 1;
    const bool is_over = note.level < note_off_level || held->channel != output->channel ||
                         held->frames_elsewhere >= FRAMES_TO_CHANGE_OCTAVE;
    if (is_over &&
        events_add_midi(output->events, output->time, LV2_MIDI_MSG_NOTE_OFF | held->channel,
                        held->number, RELEASE_VELOCITY)) {
      held->number = 0;
    }
  }
  if (!held->number && note.level >= note_on_level &&
      events_add_midi(output->events, output->time, LV2_MIDI_MSG_NOTE_ON | output->channel, number,
                      velocity)) {
    *held = (HeldNote){output->channel, number, 0};
  }
}

static void update_notes(Midi* const midi, const MidiOutput* const output,
                         const ChordlightFrame* const frame, const bool is_wanted)
{
  ChordlightNote by_class[CHORDLIGHT_CLASS_COUNT] = {0};
  for (uint32_t i = 0; is_wanted && i < frame->note_count; ++i) {
    by_class[chordlight_pitch_class(frame->notes[i].pitch)] = frame->notes[i];
  }

  // A level is always near the threshold when its note starts, so it would make a poor velocity.
  const uint8_t velocity = (uint8_t)(1 + 126 * frame->loudness);
  midi->is_playing_notes = false;
  for (int i = 0; i < CHORDLIGHT_CLASS_COUNT; ++i) {
    update_note(&midi->notes[i], output, by_class[i], velocity);
    midi->is_playing_notes |= midi->notes[i].number != 0;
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
