// SPDX-License-Identifier: ISC

// The console's state file, from which a show is then restored and its MIDI bindings are worked.

#include "tests/fuzz/parsers.h"

#include "companion/console/desk_routes.h"
#include "companion/console/phone_pass.h"
#include "companion/desk/recorder.h"
#include "companion/desk/state_file.h"
#include "companion/rig/file/load.h"

#include <string.h>

static Show* new_show(void)
{
  static const char text[] = "[rig]\n[scene verse]\n";
  Error error;
  Show* const show = show_new(rig_parse(text, strlen(text), "rig.ini", &error),
                              (ShowOptions){.unpaced = true}, &error);
  REQUIRE(show != NULL);
  return show;
}

static void work_bindings(const Desk* const desk, const ControlContext context)
{
  for (MessageKind kind = 0; kind < MESSAGE_KIND_COUNT; ++kind) {
    Error error = {""};
    if (!bindings_obey(desk->bindings, context, &(MidiMessage){"pedal", kind, 1, 0, 1}, &error)) {
      refused(&error);
    }
  }
  json_t* const description = bindings_describe(desk->bindings);
  REQUIRE(json_is_object(description));
  json_decref(description);
}

bool take_state(const uint8_t* const bytes, const size_t size)
{
  Error error = {""};
  json_t* const state = state_parse((const char*)bytes, size, &error);
  if (!state) {
    return refused(&error);
  }
  json_t* const before = json_deep_copy(state);
  Desk desk;
  REQUIRE(desk_init(&desk, state));
  Recorder recorder = {.context.show = new_show(), .memory = desk.memory};
  recorder_restore_faders(&recorder);
  recorder_restore_stage(&recorder);
  recorder_record(&recorder);

  // While the user changes nothing, nothing is lost.
  json_t* const after = memory_recall(desk.memory, NULL);
  REQUIRE(json_equal(before, after));
  const size_t token_length = strlen(phone_pass_recall(desk.memory).guard.token);
  REQUIRE(!token_length || token_length >= TOKEN_MIN_LENGTH);
  desk_describe(&desk, after);
  REQUIRE(json_is_object(json_object_get(after, "input")));

  work_bindings(&desk, recorder.context);
  recorder_record(&recorder);
  show_advance(recorder.context.show, 0.1);

  json_decref(before);
  json_decref(after);
  recorder_clear(&recorder);
  show_free(recorder.context.show);
  desk_clear(&desk);
  return true;
}
