// SPDX-License-Identifier: ISC

#include "tests/fuzz/parsers.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// clang-format off
const Parser parsers[] = {
    {"api_request", take_api_request},
    {"arguments", take_arguments},
    {"atom_frame", take_atom_frame},
    {"audio", take_audio},
    {"definition", take_definition},
    {"gdtf", take_definition},
    {"m3u", take_m3u},
    {"map", take_map},
    {"osc_control", take_osc_control},
    {"osc_frame", take_osc_frame},
    {"osc_status", take_osc_status},
    {"reply", take_reply},
    {"rig", take_rig},
    {"rig_edit", take_rig_edit},
    {"state", take_state},
    {"target", take_target},
};
// clang-format on

const size_t parser_count = sizeof parsers / sizeof *parsers;

void require(const bool is_kept, const char* const promise)
{
  if (!is_kept) {
    printf("broken promise: %s\n", promise);
    fflush(stdout);
    abort();
  }
}

bool refused(const Error* const error)
{
  const size_t length = strnlen(error->text, sizeof error->text);
  REQUIRE(length > 0 && length < sizeof error->text);
  return false;
}

char* string_of(const uint8_t* const bytes, const size_t size)
{
  char* const text = strndup((const char*)bytes, size);
  REQUIRE(text != NULL);
  return text;
}
