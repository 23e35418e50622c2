// SPDX-License-Identifier: ISC

#include "companion/look/look.h"
#include "companion/look/painter.h"

#include <strings.h>

const LookType look_types[] = {
    {"linear", "a band for each note, as wide as the note is strong", &linear_painter},
};

const size_t look_type_count = sizeof look_types / sizeof *look_types;

const LookType* look_type_find(const char* const name)
{
  for (size_t i = 0; i < look_type_count; ++i) {
    if (!strcasecmp(name, look_types[i].name)) {
      return &look_types[i];
    }
  }
  return NULL;
}
