// SPDX-License-Identifier: ISC

#include "companion/desk/bindings.h"

#include "companion/base/clock.h"
#include "companion/control/json_text.h"
#include "companion/desk/gesture.h"

#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

// A page that was closed meanwhile must not bind whatever is played next.
static const double learning_seconds = 30;

static const char* const message_names[MESSAGE_KIND_COUNT] = {"note", "cc", "program", "bend"};

enum {
  ID_SIZE = 128
};

struct Bindings {
  Memory* memory;
  pthread_mutex_t mutex; ///< Guards all below.
  json_t* list;          ///< As the memory has it.
  json_t* levels;        ///< Of the last message of each binding, by its id.
  json_t* heard;
  json_t* target; ///< Being learned, or null.
  double learning_deadline;
};

Bindings* bindings_new(Memory* const memory)
{
  Bindings* const bindings = malloc(sizeof(Bindings));
  if (!bindings) {
    return NULL;
  }
  *bindings = (Bindings){
      .memory = memory,
      .mutex = PTHREAD_MUTEX_INITIALIZER,
      .list = memory_recall(memory, "midi"),
      .levels = json_object(),
      .heard = json_array(),
  };
  if (!json_is_array(bindings->list)) {
    json_decref(bindings->list);
    bindings->list = json_array();
  }
  return bindings;
}

void bindings_free(Bindings* const bindings)
{
  if (bindings) {
    json_decref(bindings->list);
    json_decref(bindings->levels);
    json_decref(bindings->heard);
    json_decref(bindings->target);
    pthread_mutex_destroy(&bindings->mutex);
    free(bindings);
  }
}

static const char* text_of(const json_t* const binding, const char* const key)
{
  const char* const text = json_string_value(json_object_get(binding, key));
  return text ? text : "";
}

/// An id names the message, so that it holds however the list changes.
static void write_id(const json_t* const binding, char id[const ID_SIZE])
{
  snprintf(id, ID_SIZE, "%.16s %d %d %.80s", text_of(binding, "message"),
           (int)json_integer_value(json_object_get(binding, "channel")),
           (int)json_integer_value(json_object_get(binding, "number")), text_of(binding, "device"));
}

/// Returns the size of the list if there is no such binding.
static size_t find(const Bindings* const bindings, const char* const id)
{
  size_t index = 0;
  for (; index < json_array_size(bindings->list); ++index) {
    char each[ID_SIZE];
    write_id(json_array_get(bindings->list, index), each);
    if (!strcmp(each, id)) {
      break;
    }
  }
  return index;
}

static void remember(const Bindings* const bindings)
{
  memory_amend(bindings->memory, json_pack("{sO}", "midi", bindings->list));
}

static void set_target(Bindings* const bindings, json_t* const target)
{
  json_decref(bindings->target);
  bindings->target = target;
  bindings->learning_deadline = clock_now() + learning_seconds;
}

static bool is_learning(const Bindings* const bindings)
{
  return bindings->target && clock_now() < bindings->learning_deadline;
}

bool bindings_learn(Bindings* const bindings, json_t* const target, Error* const error)
{
  Gesture gesture;
  if (!gesture_read(&gesture, target, error)) {
    return false;
  }
  pthread_mutex_lock(&bindings->mutex);
  const bool has_room = json_array_size(bindings->list) < BINDINGS_MAX;
  if (has_room) {
    set_target(bindings, json_deep_copy(target));
  }
  pthread_mutex_unlock(&bindings->mutex);
  return has_room || error_set(error, "there are %d bindings; forget one first", BINDINGS_MAX);
}

void bindings_cancel(Bindings* const bindings)
{
  pthread_mutex_lock(&bindings->mutex);
  set_target(bindings, NULL);
  pthread_mutex_unlock(&bindings->mutex);
}

bool bindings_forget(Bindings* const bindings, const char* const id, Error* const error)
{
  pthread_mutex_lock(&bindings->mutex);
  const bool is_removed = !json_array_remove(bindings->list, find(bindings, id));
  if (is_removed) {
    json_object_del(bindings->levels, id);
    remember(bindings);
  }
  pthread_mutex_unlock(&bindings->mutex);
  return is_removed || error_set(error, "there is no binding \"%.128s\"; list them again", id);
}

void bindings_rename(Bindings* const bindings, const bool is_scene, const char* const name,
                     const char* const new_name)
{
  const char* const key = is_scene ? "name" : "fixture";
  pthread_mutex_lock(&bindings->mutex);
  for (size_t i = 0; i < json_array_size(bindings->list); ++i) {
    json_t* const binding = json_array_get(bindings->list, i);
    if (!strcasecmp(text_of(binding, key), name) &&
        (!is_scene || !strcmp(text_of(binding, "control"), "scene"))) {
      json_object_set_new(binding, key, json_text(new_name));
      remember(bindings);
    }
  }
  pthread_mutex_unlock(&bindings->mutex);
}

bool bindings_want(Bindings* const bindings, const char* const device)
{
  json_t* const name = device ? json_text(device) : NULL;
  pthread_mutex_lock(&bindings->mutex);
  bool is_wanted = is_learning(bindings);
  for (size_t i = 0; !is_wanted && i < json_array_size(bindings->list); ++i) {
    is_wanted =
        !device || json_equal(name, json_object_get(json_array_get(bindings->list, i), "device"));
  }
  pthread_mutex_unlock(&bindings->mutex);
  json_decref(name);
  return is_wanted;
}

void bindings_set_heard(Bindings* const bindings, json_t* const devices)
{
  pthread_mutex_lock(&bindings->mutex);
  json_decref(bindings->heard);
  bindings->heard = devices;
  pthread_mutex_unlock(&bindings->mutex);
}

/// `source` has the keys of a binding that name the message.
static void learn(Bindings* const bindings, json_t* const source, const char* const id,
                  const MidiMessage* const message)
{
  Gesture gesture;
  Error ignored;
  if (!gesture_read(&gesture, bindings->target, &ignored) || !gesture_suits(&gesture, message)) {
    return;
  }
  json_object_update(source, bindings->target);
  json_array_remove(bindings->list, find(bindings, id));
  json_array_append(bindings->list, source);
  // So that letting go of the switch, or pushing the fader on, does nothing yet.
  const float level = gesture.kind == GESTURE_SWITCH ? 0 : message->level;
  json_object_set_new(bindings->levels, id, json_real(level));
  set_target(bindings, NULL);
  remember(bindings);
}

bool bindings_obey(Bindings* const bindings, const ControlContext context,
                   const MidiMessage* const message, Error* const error)
{
  // clang-format off
  json_t* const source = json_pack("{so ss si si}",
                                   "device", json_text(message->device),
                                   "message", message_names[message->kind],
                                   "channel", message->channel,
                                   "number", message->number);
  // clang-format on
  char id[ID_SIZE];
  write_id(source, id);

  // The other bindings go on working while one is learned, but for the message that is taken.
  pthread_mutex_lock(&bindings->mutex);
  const bool was_learning = is_learning(bindings);
  if (was_learning) {
    learn(bindings, source, id, message);
  }
  const bool is_taken = was_learning && !bindings->target;
  json_t* const binding =
      is_taken ? NULL : json_deep_copy(json_array_get(bindings->list, find(bindings, id)));
  const json_t* const last = json_object_get(bindings->levels, id);
  const float last_level = last ? (float)json_real_value(last) : GESTURE_NO_LEVEL;
  if (binding) {
    json_object_set_new(bindings->levels, id, json_real(message->level));
  }
  json_decref(source);
  pthread_mutex_unlock(&bindings->mutex);

  Gesture gesture;
  const bool ok = !binding || (gesture_read(&gesture, binding, error) &&
                               gesture_make(&gesture, context, last_level, message->level, error));
  json_decref(binding);
  return ok || error_locate(error, "%s", id);
}

json_t* bindings_describe(Bindings* const bindings)
{
  pthread_mutex_lock(&bindings->mutex);
  json_t* const list = json_array();
  for (size_t i = 0; i < json_array_size(bindings->list); ++i) {
    json_t* const binding = json_object();
    char id[ID_SIZE];
    json_t* const copy = json_deep_copy(json_array_get(bindings->list, i));
    json_object_update(binding, copy);
    json_decref(copy);
    write_id(binding, id);
    json_object_set_new(binding, "id", json_text(id));
    json_array_append_new(list, binding);
  }
  json_t* const target = is_learning(bindings) ? json_deep_copy(bindings->target) : json_null();
  json_t* const description = json_pack("{so so so}", "bindings", list, "learning", target,
                                        "devices", json_deep_copy(bindings->heard));
  pthread_mutex_unlock(&bindings->mutex);
  return description;
}
