// SPDX-License-Identifier: ISC

#include "companion/desk/desk.h"

bool desk_init(Desk* const desk, json_t* const state)
{
  *desk = (Desk){.memory = memory_new(state), .problems = problems_new()};
  return desk->memory && desk->problems;
}

void desk_clear(Desk* const desk)
{
  problems_free(desk->problems);
  memory_free(desk->memory);
}
