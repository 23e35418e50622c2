// SPDX-License-Identifier: ISC

#include "companion/console/describe_rig.h"
#include "companion/control/json_text.h"
#include "companion/rig/definition/definition.h"
#include "companion/rig/definition/library.h"

#include <stdlib.h>

static void list_lamp(const LibraryLamp* const lamp, void* const list)
{
  json_array_append_new(list, json_pack("{ss so so}", "id", lamp->id.digits, "maker",
                                        lamp->maker ? json_text(lamp->maker) : json_null(), "model",
                                        json_text(lamp->model)));
}

json_t* describe_library(const char* const rig_path)
{
  json_t* const lamps = json_array();
  library_visit(rig_path, list_lamp, lamps);
  return json_pack("{so}", "lamps", lamps);
}

typedef struct {
  DefinitionIndex index;
  Profile profile;
} LampReading;

/// One mode that cannot be used must not hide the others.
static json_t* describe_modes(const char* const bytes, const size_t size, const char* const wanted,
                              LampReading* const lamp)
{
  json_t* const modes = json_array();
  for (size_t i = 0; i < lamp->index.mode_count; ++i) {
    json_array_append_new(modes, json_text(lamp->index.modes[i]));
  }
  const char* const mode = wanted ? wanted : lamp->index.modes[0];
  Warnings ignored = {0};
  Error problem;
  const bool is_usable = definition_parse(bytes, size, mode, &lamp->profile, &ignored, &problem);
  warnings_clear(&ignored);
  json_t* const channels = json_array();
  for (size_t i = 0; is_usable && i < lamp->profile.channel_count; ++i) {
    json_array_append_new(channels, json_text(lamp->profile.channels[i].name));
  }
  return json_pack("{so so so so}", "modes", modes, "mode", json_text(mode), "channels", channels,
                   "problem", json_text(is_usable ? "" : problem.text));
}

json_t* describe_lamp(const char* const rig_path, const char* const id, const char* const mode,
                      Error* const error)
{
  char definition[PATH_MAX];
  char path[PATH_MAX];
  if (!library_find(rig_path, id, definition, error) ||
      !library_path(rig_path, definition, path, error)) {
    return NULL;
  }
  size_t size = 0;
  char* const bytes = definition_read(path, &size, error);
  LampReading* const lamp = bytes ? calloc(1, sizeof(LampReading)) : NULL;
  json_t* const answer = lamp && definition_index(bytes, size, &lamp->index, error)
                             ? describe_modes(bytes, size, mode, lamp)
                             : NULL;
  free(lamp);
  free(bytes);
  return answer;
}
