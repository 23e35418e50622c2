// SPDX-License-Identifier: ISC

#include "companion/desk/recorder.h"

#include "companion/base/log.h"
#include "companion/control/json_style.h"
#include "companion/control/json_text.h"

#include <string.h>
#include <strings.h>

static json_t* capture_faders(const ControlContext context)
{
  json_t* const plugin = json_object();
  for (PortId id = 0; context.host && id < PORT_COUNT; ++id) {
    if (host_offers(id)) {
      json_object_set_new(plugin, port_info(id)->symbol, json_real(host_value(context.host, id)));
    }
  }
  const Faders faders = show_faders(context.show);
  return json_pack("{sf sb so}", "master", faders.master, "blackout", faders.blackout, "plugin",
                   plugin);
}

static json_t* describe_cue(const Cue* const cue)
{
  json_t* const keys = json_style(&cue->style);
  json_object_set_new(keys, "look", json_string(cue->look->name));
  return keys;
}

/// Returns the keys in which a fixture differs from what it gets from the scene and its groups.
/// `given` has, for each group, all that the group passes on.
static json_t* find_choices(const FixtureStatus* const fixture, json_t* const given)
{
  json_t* const inherited = fixture->group ? json_object_get(given, fixture->group) : NULL;
  json_t* const before = describe_cue(&fixture->scenes_cue);
  json_t* const after = describe_cue(&fixture->cue);
  json_object_update(before, inherited);
  json_t* const choices = memory_difference(before, after);
  json_decref(before);
  json_decref(after);

  if (fixture->kind == FIXTURE_GROUP) {
    json_t* const passed_on = inherited ? json_copy(inherited) : json_object();
    json_object_update(passed_on, choices);
    json_object_set_new(given, fixture->name, passed_on);
  }
  return choices;
}

static json_t* capture_stage(Show* const show)
{
  Snapshot* const now = show_snapshot(show);
  if (!now) {
    return NULL;
  }
  json_t* const looks = json_object();
  json_t* const given = json_object();
  for (size_t i = now->fixture_count; i-- > 0;) {
    json_t* const choices = find_choices(&now->fixtures[i], given);
    if (json_object_size(choices)) {
      json_object_set(looks, now->fixtures[i].name, choices);
    }
    json_decref(choices);
  }
  json_t* const stage =
      json_pack("{so so}", "scene", json_text(now->scenes[now->scene].name), "looks", looks);
  json_decref(given);
  snapshot_free(now);
  return stage;
}

/// Does what a request to a control would, with a value from the state after any name.
static void restore(const Recorder* const recorder, const char* const control_name,
                    const char* const name, const json_t* const value, const char* const fixture)
{
  Error error;
  const Control* const control = control_find(control_name, &error);
  Values values = {.texts = {name, NULL, fixture}};
  if (!value || json_is_null(value)) {
    return;
  }
  if (!values_set_json(&values, name ? 1 : 0, value)) {
    error_set(&error, "it is no single value");
  } else if (control->apply(recorder->context, &values, &error)) {
    return;
  }
  log_line("cannot restore \"%s\": %s", name ? name : control_name, error.text);
}

static void restore_each(const Recorder* const recorder, const char* const control_name,
                         json_t* const object, const char* const fixture)
{
  const char* name = NULL;
  const json_t* value = NULL;
  json_object_foreach (object, name, value) {
    restore(recorder, control_name, name, value, fixture);
  }
}

void recorder_restore_faders(Recorder* const recorder)
{
  json_t* const state = memory_recall(recorder->memory, NULL);
  restore(recorder, "master", NULL, json_object_get(state, "master"), NULL);
  restore(recorder, "blackout", NULL, json_object_get(state, "blackout"), NULL);
  restore_each(recorder, "set", json_object_get(state, "plugin"), NULL);
  json_decref(state);
  json_decref(recorder->faders);
  recorder->faders = capture_faders(recorder->context);
}

/// Groups come first, so that a member's own choice has the last word.
static void restore_looks(const Recorder* const recorder, json_t* const looks)
{
  Snapshot* const now = show_snapshot(recorder->context.show);
  for (size_t i = now ? now->fixture_count : 0; i-- > 0;) {
    const char* name = NULL;
    json_t* choices = NULL;
    json_object_foreach (looks, name, choices) {
      if (!strcasecmp(name, now->fixtures[i].name)) {
        restore_each(recorder, "style", choices, name);
      }
    }
  }
  snapshot_free(now);
}

void recorder_restore_stage(Recorder* const recorder)
{
  Show* const show = recorder->context.show;
  json_t* const state = memory_recall(recorder->memory, NULL);
  const char* const scene = json_string_value(json_object_get(state, "scene"));
  Error error;
  if (!scene || show_set_scene(show, scene, 0, &error)) {
    restore_looks(recorder, json_object_get(state, "looks"));
    show_finish_fades(show);
  } else {
    log_line("cannot restore \"scene\": %s", error.text);
  }
  json_decref(state);
  json_decref(recorder->stage);
  recorder->stage = capture_stage(show);
}

/// The looks belong to their scene, and go with it.
static void record_stage(const Recorder* const recorder, json_t* const stage)
{
  json_t* const remembered = memory_recall(recorder->memory, "scene");
  const json_t* const scene = json_object_get(stage, "scene");
  if (json_equal(remembered, scene) &&
      json_equal(json_object_get(recorder->stage, "scene"), scene)) {
    memory_amend(recorder->memory, memory_difference(recorder->stage, stage));
  } else {
    memory_replace(recorder->memory, json_incref(stage));
  }
  json_decref(remembered);
}

/// Takes what has been seen, unless that is null.
static void keep(json_t** const last, json_t* const seen)
{
  if (seen) {
    json_decref(*last);
    *last = seen;
  }
}

void recorder_record(Recorder* const recorder)
{
  json_t* const faders = capture_faders(recorder->context);
  if (faders) {
    memory_amend(recorder->memory, memory_difference(recorder->faders, faders));
  }
  keep(&recorder->faders, faders);

  json_t* const stage = recorder->stage ? capture_stage(recorder->context.show) : NULL;
  if (stage && !json_equal(stage, recorder->stage)) {
    record_stage(recorder, stage);
  }
  keep(&recorder->stage, stage);
}

void recorder_clear(Recorder* const recorder)
{
  json_decref(recorder->faders);
  json_decref(recorder->stage);
  recorder->faders = NULL;
  recorder->stage = NULL;
}
