// SPDX-License-Identifier: ISC

#include "companion/desk/desk.h"

bool desk_init(Desk* const desk, json_t* const state)
{
  *desk = (Desk){.memory = memory_new(state), .problems = problems_new()};
  desk->bindings = desk->memory ? bindings_new(desk->memory) : NULL;
  return desk->bindings && desk->problems;
}

void desk_clear(Desk* const desk)
{
  bindings_free(desk->bindings);
  problems_free(desk->problems);
  memory_free(desk->memory);
}
