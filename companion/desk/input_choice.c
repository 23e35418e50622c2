// SPDX-License-Identifier: ISC

#include "companion/desk/input_choice.h"

#include "companion/audio/capture/capture.h"
#include "companion/audio/sound_device.h"
#include "companion/base/suggest.h"
#include "companion/control/controls.h"
#include "companion/control/json_text.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

const char* const input_kind_names[] = {"daw", "playing", "device", "demo"};

static bool parse_kind(const char* const name, InputKind* const kind, Error* const error)
{
  Suggestion suggestion = {.word = name};
  for (*kind = 0; *kind < INPUT_KIND_COUNT; ++*kind) {
    if (!strcasecmp(name, input_kind_names[*kind])) {
      return true;
    }
    suggestion_offer(&suggestion, input_kind_names[*kind]);
  }
  return suggestion_error(&suggestion, "kind of input", error);
}

static bool copy(char* const room, const size_t size, const char* const text)
{
  return (size_t)snprintf(room, size, "%s", text ? text : "") < size;
}

static bool parse(InputChoice* const choice, const char* const kind, const char* const device,
                  const char* const inputs, Error* const error)
{
  *choice = (InputChoice){0};
  if (!parse_kind(kind, &choice->kind, error)) {
    return false;
  }
  if (choice->kind != INPUT_DEVICE) {
    return true;
  }
  if (!device || !*device || !copy(choice->device, sizeof choice->device, device)) {
    return error_set(error, "\"device\" must be the name of a sound device");
  }
  return (copy(choice->inputs, sizeof choice->inputs, inputs) && capture_takes_inputs(inputs)) ||
         error_set(error, "\"inputs\" must be one or two channels, such as 3,4");
}

static bool read_memory(Memory* const memory, InputChoice* const choice, Error* const error)
{
  static const char* const keys[] = {"kind", "device", "inputs"};
  json_t* const input = memory_recall(memory, "input");
  Values values = {.texts = {NULL}};
  bool ok = true;
  for (size_t i = 0; ok && i < sizeof keys / sizeof *keys; ++i) {
    const json_t* const value = json_object_get(input, keys[i]);
    ok = !value || values_set_json(&values, i, value) ||
         error_set(error, "\"%s\" is no single value", keys[i]);
  }
  const char* const* const texts = values.texts;
  *choice = (InputChoice){.kind = INPUT_DAW};
  if (ok && input && !json_is_null(input)) {
    ok = texts[0] ? parse(choice, texts[0], texts[1], texts[2], error)
                  : error_set(error, "it has no \"kind\"");
  }
  json_decref(input);
  return ok;
}

InputChoice input_choice_recall(Memory* const memory)
{
  InputChoice choice;
  Error ignored;
  return read_memory(memory, &choice, &ignored) ? choice : (InputChoice){.kind = INPUT_DAW};
}

bool input_choice_check(Memory* const memory, Error* const error)
{
  InputChoice choice;
  return read_memory(memory, &choice, error);
}

/// A name that is merely well formed could lead to a file, as those of ALSA and of a FIFO do.
static bool is_on_offer(Memory* const memory, const char* const name)
{
  const InputChoice present = input_choice_recall(memory);
  if (!strcmp(present.device, name)) {
    return true;
  }
  json_t* const devices = input_choice_list();
  bool is_listed = false;
  for (size_t i = 0; !is_listed && i < json_array_size(devices); ++i) {
    const char* const each = json_string_value(json_object_get(json_array_get(devices, i), "name"));
    is_listed = each && !strcmp(each, name);
  }
  json_decref(devices);
  return is_listed;
}

bool input_choice_make(Memory* const memory, const char* const kind, const char* const device,
                       const char* const inputs, Error* const error)
{
  InputChoice choice;
  if (!parse(&choice, kind, device, inputs, error)) {
    return false;
  }
  if (choice.kind != INPUT_DEVICE && (device || inputs)) {
    return error_set(error, "only the kind \"device\" takes a device and inputs; leave them out");
  }
  if (choice.kind == INPUT_DEVICE && !is_on_offer(memory, choice.device)) {
    return error_set(error,
                     "there is no sound device \"%s\"; plug it in, and pick it from the list",
                     choice.device);
  }
  memory_amend(memory, json_pack("{so}", "input", input_choice_describe(&choice)));
  return true;
}

bool input_choice_equals(const InputChoice* const a, const InputChoice* const b)
{
  return a->kind == b->kind && !strcmp(a->device, b->device) && !strcmp(a->inputs, b->inputs);
}

json_t* input_choice_describe(const InputChoice* const choice)
{
  // clang-format off
  return json_pack("{ss ss? ss?}",
                   "kind", input_kind_names[choice->kind],
                   "device", *choice->device ? choice->device : NULL,
                   "inputs", *choice->inputs ? choice->inputs : NULL);
  // clang-format on
}

static void add_device(void* const list, const SoundInput* const input)
{
  if (strcmp(input->name, input_kind_names[INPUT_PLAYING]) != 0) {
    const json_int_t channel_count = input->channel_count;
    // clang-format off
    json_array_append_new(list, json_pack("{so so so}",
        "name", json_text(input->name),
        "description", json_text(input->description),
        "channels", channel_count ? json_integer(channel_count) : json_null()));
    // clang-format on
  }
}

json_t* input_choice_list(void)
{
  json_t* const list = json_array();
  sound_device_list_inputs(add_device, list);
  return list;
}
