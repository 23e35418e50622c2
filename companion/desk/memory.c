// SPDX-License-Identifier: ISC

#include "companion/desk/memory.h"

#include <pthread.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdlib.h>

struct Memory {
  pthread_mutex_t mutex;
  json_t* state;
  _Atomic uint64_t revision;
};

Memory* memory_new(json_t* const state)
{
  Memory* const memory = state ? malloc(sizeof(Memory)) : NULL;
  if (!memory) {
    json_decref(state);
    return NULL;
  }
  *memory = (Memory){.mutex = PTHREAD_MUTEX_INITIALIZER, .state = state};
  return memory;
}

void memory_free(Memory* const memory)
{
  if (memory) {
    json_decref(memory->state);
    pthread_mutex_destroy(&memory->mutex);
    free(memory);
  }
}

json_t* memory_recall(Memory* const memory, const char* const key)
{
  pthread_mutex_lock(&memory->mutex);
  json_t* const copy = json_deep_copy(key ? json_object_get(memory->state, key) : memory->state);
  pthread_mutex_unlock(&memory->mutex);
  return copy;
}

// NOLINTNEXTLINE(misc-no-recursion): no deeper than the patches that the console makes
static void merge(json_t* const target, json_t* const patch, const bool replaces)
{
  const char* key = NULL;
  json_t* value = NULL;
  json_object_foreach (patch, key, value) {
    if (json_is_null(value)) {
      json_object_del(target, key);
    } else if (json_is_object(value)) {
      if (replaces || !json_is_object(json_object_get(target, key))) {
        json_object_set_new(target, key, json_object());
      }
      merge(json_object_get(target, key), value, false);
    } else {
      json_object_set_new(target, key, json_deep_copy(value));
    }
  }
}

static void apply(Memory* const memory, json_t* const patch, const bool replaces)
{
  if (json_object_size(patch)) {
    pthread_mutex_lock(&memory->mutex);
    merge(memory->state, patch, replaces);
    ++memory->revision;
    pthread_mutex_unlock(&memory->mutex);
  }
  json_decref(patch);
}

void memory_amend(Memory* const memory, json_t* const patch)
{
  apply(memory, patch, false);
}

void memory_replace(Memory* const memory, json_t* const patch)
{
  apply(memory, patch, true);
}

uint64_t memory_revision(const Memory* const memory)
{
  return memory->revision;
}

// NOLINTNEXTLINE(misc-no-recursion): as for merge()
json_t* memory_difference(json_t* const before, json_t* const after)
{
  json_t* const patch = json_object();
  const char* key = NULL;
  json_t* value = NULL;
  json_object_foreach (before, key, value) {
    if (!json_object_get(after, key)) {
      json_object_set_new(patch, key, json_null());
    }
  }
  json_object_foreach (after, key, value) {
    json_t* const old = json_object_get(before, key);
    if (!json_equal(old, value)) {
      const bool are_objects = json_is_object(old) && json_is_object(value);
      json_object_set_new(patch, key,
                          are_objects ? memory_difference(old, value) : json_incref(value));
    }
  }
  return patch;
}
