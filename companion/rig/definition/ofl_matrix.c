// SPDX-License-Identifier: ISC

#include "companion/rig/definition/ofl.h"

#include <stdlib.h>
#include <string.h>

enum {
  AXIS_COUNT = 3,
  MAX_PLACES = 4096,
};

/// Finds a matrix's extent along x, y and z. Its keys are nested the other way round.
static bool measure(const json_t* const matrix, size_t size[AXIS_COUNT])
{
  const json_t* const counts = json_object_get(matrix, "pixelCount");
  const json_t* keys = json_object_get(matrix, "pixelKeys");
  size_t places = 1;
  for (size_t axis = AXIS_COUNT; axis--; keys = json_array_get(keys, 0)) {
    const long long count = ofl_number(json_array_get(counts, axis));
    size[axis] = counts ? (size_t)(count > 0 ? count : 0) : json_array_size(keys);
    if (size[axis] > MAX_PLACES || places * size[axis] > MAX_PLACES) {
      return false;
    }
    places *= size[axis];
  }
  return true;
}

/// Appends the key at a place, unless there is a hole. Pixels without names are called by their
/// place along the axes that have more than one: "3", or "(3, 1)".
static void append_key(json_t* const keys, const json_t* const matrix,
                       const size_t size[AXIS_COUNT], const size_t place[AXIS_COUNT])
{
  json_t* named = json_object_get(matrix, "pixelKeys");
  if (named) {
    for (size_t axis = AXIS_COUNT; axis--;) {
      named = json_array_get(named, place[axis]);
    }
    if (json_is_string(named)) {
      json_array_append(keys, named);
    }
    return;
  }
  size_t numbers[AXIS_COUNT] = {1, 1, 1};
  size_t count = 0;
  for (size_t axis = 0; axis < AXIS_COUNT; ++axis) {
    if (size[axis] > 1) {
      numbers[count++] = place[axis] + 1;
    }
  }
  if (count == 3) {
    json_array_append_new(keys,
                          json_sprintf("(%zu, %zu, %zu)", numbers[0], numbers[1], numbers[2]));
  } else if (count == 2) {
    json_array_append_new(keys, json_sprintf("(%zu, %zu)", numbers[0], numbers[1]));
  } else {
    json_array_append_new(keys, json_sprintf("%zu", numbers[0]));
  }
}

/// `axes` names X, Y and Z, from the one that changes fastest.
static json_t* keys_by_place(const json_t* const matrix, const char* const axes)
{
  size_t size[AXIS_COUNT];
  const bool names_each_axis = strchr(axes, 'X') && strchr(axes, 'Y') && strchr(axes, 'Z');
  if (strlen(axes) != AXIS_COUNT || !names_each_axis || !measure(matrix, size)) {
    return NULL;
  }
  json_t* const keys = json_array();
  for (size_t i = 0; i < size[0] * size[1] * size[2]; ++i) {
    size_t place[AXIS_COUNT] = {0};
    size_t rest = i;
    for (const char* name = axes; *name; ++name) {
      const int axis = *name - 'X';
      place[axis] = rest % size[axis];
      rest /= size[axis];
    }
    append_key(keys, matrix, size, place);
  }
  return keys;
}

static int compare_names(const void* const a, const void* const b)
{
  return strverscmp(*(const char* const*)a, *(const char* const*)b);
}

static json_t* keys_by_name(const json_t* const matrix)
{
  json_t* const unsorted = keys_by_place(matrix, "XYZ");
  const size_t count = json_array_size(unsorted);
  const char* names[MAX_PLACES];
  for (size_t i = 0; i < count; ++i) {
    names[i] = json_string_value(json_array_get(unsorted, i));
  }
  qsort(names, count, sizeof *names, compare_names);

  json_t* const keys = unsorted ? json_array() : NULL;
  for (size_t i = 0; i < count; ++i) {
    json_array_append_new(keys, json_string(names[i]));
  }
  json_decref(unsorted);
  return keys;
}

static json_t* group_keys(const json_t* const matrix)
{
  json_t* const groups = json_object_get(matrix, "pixelGroups");
  json_t* const keys = json_array();
  for (void* group = json_object_iter(groups); group;
       group = json_object_iter_next(groups, group)) {
    json_array_append_new(keys, json_string(json_object_iter_key(group)));
  }
  return keys;
}

json_t* ofl_pixel_keys(const json_t* const matrix, const char* const order)
{
  static const char prefix[] = "eachPixel";
  if (strncmp(order, prefix, strlen(prefix)) != 0) {
    return NULL;
  }
  const char* const how = order + strlen(prefix);
  if (!strcmp(how, "Group")) {
    return group_keys(matrix);
  }
  return strcmp(how, "ABC") ? keys_by_place(matrix, how) : keys_by_name(matrix);
}
