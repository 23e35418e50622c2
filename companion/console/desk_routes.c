// SPDX-License-Identifier: ISC

#include "companion/console/desk_routes.h"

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

static json_t* quit(Desk* const desk, const Values* const values, Error* const error)
{
  (void)values, (void)error;
  desk->is_quitting = true;
  return json_object();
}

const DeskRoute desk_routes[] = {
    {"input/search", "POST", {{NULL}, 0}, list_inputs},
    {"input", "POST", {{"kind", "device", "inputs"}, 1}, choose_input},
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
