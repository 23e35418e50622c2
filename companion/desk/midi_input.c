// SPDX-License-Identifier: ISC

#include "companion/desk/midi_input.h"

#include "companion/base/clock.h"
#include "companion/control/json_text.h"
#include "companion/desk/sequencer.h"

#include <pthread.h>
#include <stdlib.h>

// How soon a device that is plugged in is heard, and how long stopping may take.
static const double scan_seconds = 0.2;

// How long the banner about a control that refused stays.
static const double refusal_seconds = 10;

struct MidiInput {
  Desk* desk;
  ControlContext context;
  pthread_t thread;
  atomic_bool is_stopping;

  // Only for the thread:
  Sequencer* sequencer; ///< Null while nothing is wanted, so that MIDI costs nothing unless used.
  json_t* heard;        ///< During a scan.
  Error trouble;        ///< Of the last scan, or empty.
  Error refusal;
  double refusal_end_seconds;
};

// Other programs cannot open a device by raw MIDI while it is heard, so no other is connected.
static bool wants(void* const context, const char* const device)
{
  const MidiInput* const input = context;
  return bindings_want(input->desk->bindings, device);
}

static void report(void* const context, const char* const device, const char* const cause)
{
  MidiInput* const input = context;
  if (cause) {
    error_set(&input->trouble,
              "cannot hear \"%s\": %s; have the program that holds it use ALSA's sequencer", device,
              cause);
    return;
  }
  json_t* const name = json_text(device);
  if (!json_equal(name, json_array_get(input->heard, json_array_size(input->heard) - 1))) {
    json_array_append(input->heard, name);
  }
  json_decref(name);
}

static void scan(MidiInput* const input)
{
  input->trouble.text[0] = '\0';
  if (!bindings_want(input->desk->bindings, NULL)) {
    sequencer_close(input->sequencer);
    input->sequencer = NULL;
  } else if (!input->sequencer) {
    input->sequencer = sequencer_open(&input->trouble);
  }
  input->heard = json_array();
  if (input->sequencer) {
    sequencer_scan(input->sequencer, (SequencerScan){wants, report, input});
  }
  bindings_set_heard(input->desk->bindings, input->heard);
}

static void show_problem(const MidiInput* const input)
{
  Problems* const problems = input->desk->problems;
  if (clock_now() < input->refusal_end_seconds) {
    problems_set(problems, SUBJECT_MIDI, "%s; forget that binding, or learn it again",
                 input->refusal.text);
  } else if (*input->trouble.text) {
    problems_set(problems, SUBJECT_MIDI, "%s", input->trouble.text);
  } else {
    problems_clear(problems, SUBJECT_MIDI);
  }
}

static void* serve(void* const context)
{
  MidiInput* const input = context;
  while (!input->is_stopping) {
    scan(input);
    show_problem(input);
    const double until_seconds = clock_now() + scan_seconds;
    MidiMessage message;
    while (input->sequencer && sequencer_read(input->sequencer, until_seconds, &message)) {
      Error error;
      if (!bindings_obey(input->desk->bindings, input->context, &message, &error)) {
        input->refusal = error;
        input->refusal_end_seconds = clock_now() + refusal_seconds;
      }
    }
    clock_sleep_until(until_seconds);
  }
  sequencer_close(input->sequencer);
  return NULL;
}

MidiInput* midi_input_start(Desk* const desk, const ControlContext context, Error* const error)
{
  MidiInput* const input = malloc(sizeof(MidiInput));
  if (!input) {
    error_set(error, "out of memory");
    return NULL;
  }
  *input = (MidiInput){.desk = desk, .context = context};
  if (pthread_create(&input->thread, NULL, serve, input)) {
    free(input);
    error_set(error, "cannot start a thread; close other programs");
    return NULL;
  }
  return input;
}

void midi_input_stop(MidiInput* const input)
{
  if (input) {
    input->is_stopping = true;
    pthread_join(input->thread, NULL);
    free(input);
  }
}
