// SPDX-License-Identifier: ISC

#include "companion/rig/map/map.h"

#include "companion/base/file.h"
#include "companion/base/text.h"
#include "companion/base/utf8.h"
#include "companion/rig/map/formats.h"

#include <stdlib.h>
#include <string.h>

static json_t* parse_json(const char* const text, Error* const error)
{
  const char start = text[strspn(text, " \t\r\n")];
  if (start != '{' && start != '[') {
    error_set(error, "neither a ledmap, like {\"map\": [0, 1, 3, 2]}, nor a list of positions, "
                     "like [[0, 0], [1.5, 2]]");
    return NULL;
  }
  json_error_t problem;
  json_t* const root = json_loads(text, JSON_REJECT_DUPLICATES, &problem);
  if (!root) {
    char cause[sizeof problem.text];
    utf8_copy_printable(cause, sizeof cause, problem.text);
    error_set(error, "line %d: %s (it must be plain JSON, in UTF-8)", problem.line, cause);
  }
  return root;
}

PixelMap* map_parse(const char* const bytes, const size_t size, const MapHints hints,
                    Error* const doubt, Error* const error)
{
  char* const text = text_decode(bytes, size, error);
  json_t* const root = text ? parse_json(text, error) : NULL;
  free(text);
  if (!root) {
    return NULL;
  }
  PixelMap* const map = json_is_array(root) ? positions_read(root, hints, error)
                                            : ledmap_read(root, hints, doubt, error);
  json_decref(root);
  return map;
}

PixelMap* map_load(const char* const path, const MapHints hints, Error* const doubt,
                   Error* const error)
{
  size_t size = 0;
  char* const bytes = file_read(path, MAP_MAX_FILE_BYTES, &size, error);
  if (!bytes) {
    return NULL;
  }
  PixelMap* const map = map_parse(bytes, size, hints, doubt, error);
  free(bytes);
  if (!map) {
    error_locate(error, "%s", path);
  }
  return map;
}
