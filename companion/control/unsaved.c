// SPDX-License-Identifier: ISC

#include "companion/control/unsaved.h"

#include "companion/rig/file/edit.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

Addition* unsaved_add(Unsaved* const unsaved, const char* const name, const char* const url,
                      Error* const error)
{
  if (unsaved->count == RIG_MAX_OUTPUTS) {
    error_set(error, "there are %d unsaved fixtures; save them first", RIG_MAX_OUTPUTS);
    return NULL;
  }
  Addition* const addition = &unsaved->additions[unsaved->count++];
  *addition = (Addition){strdup(name), strdup(url)};
  if (!addition->name || !addition->url) {
    unsaved_remove(unsaved, addition);
    error_set(error, "out of memory");
    return NULL;
  }
  return addition;
}

Addition* unsaved_find(Unsaved* const unsaved, const char* const name, Error* const error)
{
  for (size_t i = 0; i < unsaved->count; ++i) {
    if (!strcasecmp(unsaved->additions[i].name, name)) {
      return &unsaved->additions[i];
    }
  }
  error_set(error, "\"%.80s\" is no unsaved fixture; remove a saved one with rig/delete", name);
  return NULL;
}

void unsaved_remove(Unsaved* const unsaved, Addition* const addition)
{
  free(addition->name);
  free(addition->url);
  const Addition* const last = &unsaved->additions[--unsaved->count];
  memmove(addition, addition + 1, (size_t)(last - addition) * sizeof(Addition));
}

void unsaved_clear(Unsaved* const unsaved)
{
  for (size_t i = 0; i < unsaved->count; ++i) {
    free(unsaved->additions[i].name);
    free(unsaved->additions[i].url);
  }
  unsaved->count = 0;
}

char* unsaved_append(const Unsaved* const unsaved, const char* const text,
                     const Addition* const left_out, Error* const error)
{
  char* whole = strdup(text);
  if (!whole) {
    error_set(error, "out of memory");
  }
  for (size_t i = 0; whole && i < unsaved->count; ++i) {
    const Addition* const addition = &unsaved->additions[i];
    if (addition != left_out) {
      char* const longer = rig_text_add_fixture(whole, addition->name, addition->url, error);
      free(whole);
      whole = longer;
    }
  }
  return whole;
}
