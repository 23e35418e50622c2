// SPDX-License-Identifier: ISC

#include "companion/console/desk_routes.h"

#include "companion/base/parse.h"
#include "companion/console/phone_pass.h"
#include "companion/desk/input_choice.h"

#include <string.h>

static json_t* list_inputs(Desk* const desk, const Values* const values, Error* const error)
{
  (void)desk, (void)values, (void)error;
  return json_pack("{so}", "devices", input_choice_list());
}

static json_t* choose_input(Desk* const desk, const Values* const values, Error* const error)
{
  const char* const* const texts = values->texts;
  return input_choice_make(desk->memory, texts[0], texts[1], texts[2], error) ? json_object()
                                                                              : NULL;
}

static json_t* switch_phone(Desk* const desk, const Values* const values, Error* const error)
{
  bool is_on = false;
  const bool ok = parse_switch(values->texts[0], &is_on, error) &&
                  phone_pass_switch(desk->memory, is_on, error);
  return ok ? json_object() : NULL;
}

static json_t* list_links(Desk* const desk, const Values* const values, Error* const error)
{
  (void)values, (void)error;
  return phone_pass_describe(desk->memory);
}

static json_t* list_bindings(Desk* const desk, const Values* const values, Error* const error)
{
  (void)values, (void)error;
  return bindings_describe(desk->bindings);
}

static bool takes_key(const Control* const control, const char* const key)
{
  for (size_t i = 0; i < parameters_count(&control->parameters); ++i) {
    if (!strcmp(control->parameters.names[i], key)) {
      return true;
    }
  }
  return false;
}

/// After `control`, the route takes every key that some control has.
static json_t* learn(Desk* const desk, const Values* const values, Error* const error)
{
  const Control* const control = control_find(values->texts[0], error);
  const Parameters* const parameters = &desk_route_find("midi/learn")->parameters;
  json_t* const target = json_object();
  bool ok = control;
  for (size_t i = 0; ok && i < parameters_count(parameters); ++i) {
    const char* const key = parameters->names[i];
    if (values->texts[i]) {
      json_object_set_new(target, key, json_string(values->texts[i]));
      ok = i == 0 || takes_key(control, key) ||
           error_set(error, "\"%s\" takes no \"%s\"; leave it out", control->name, key);
    }
  }
  ok = ok && bindings_learn(desk->bindings, target, error);
  json_decref(target);
  return ok ? json_object() : NULL;
}

static json_t* cancel(Desk* const desk, const Values* const values, Error* const error)
{
  (void)values, (void)error;
  bindings_cancel(desk->bindings);
  return json_object();
}

static json_t* forget(Desk* const desk, const Values* const values, Error* const error)
{
  return bindings_forget(desk->bindings, values->texts[0], error) ? json_object() : NULL;
}

static json_t* quit(Desk* const desk, const Values* const values, Error* const error)
{
  (void)values, (void)error;
  desk->is_quitting = true;
  return json_object();
}

const DeskRoute desk_routes[] = {
    {"input/search", "POST", {{NULL}, 0}, list_inputs},
    {"input", "POST", {{"kind", "device", "inputs"}, 1}, choose_input},
    {"phone", "POST", {{"value"}, 1}, switch_phone},
    {"phone/links", "GET", {{NULL}, 0}, list_links},
    {"midi", "GET", {{NULL}, 0}, list_bindings},
    {"midi/learn", "POST", {{"control", "name", "value", "fixture", "fade"}, 1}, learn},
    {"midi/cancel", "POST", {{NULL}, 0}, cancel},
    {"midi/forget", "POST", {{"id"}, 1}, forget},
    {"quit", "POST", {{NULL}, 0}, quit},
};

const size_t desk_route_count = sizeof desk_routes / sizeof desk_routes[0];

const DeskRoute* desk_route_find(const char* const name)
{
  for (size_t i = 0; i < desk_route_count; ++i) {
    if (!strcmp(desk_routes[i].name, name)) {
      return &desk_routes[i];
    }
  }
  return NULL;
}

void desk_describe(Desk* const desk, json_t* const state)
{
  const InputChoice input = input_choice_recall(desk->memory);
  json_object_set_new(state, "input", input_choice_describe(&input));
  json_object_set_new(state, "problems", problems_describe(desk->problems));
}
