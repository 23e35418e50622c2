// SPDX-License-Identifier: ISC

#include "companion/console/rig_routes.h"

#include "companion/console/describe_rig.h"
#include "companion/control/permit.h"
#include "companion/rig/definition/library.h"
#include "companion/rig/file/capture.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

static const char* value_of(const RigCall* const call, const size_t index)
{
  return call->body->values.texts[index];
}

static json_t* get_file(RigCall* const call)
{
  return editor_describe(call->editor);
}

static json_t* add_fixture(RigCall* const call)
{
  const bool ok = editor_add(call->editor, value_of(call, 0), value_of(call, 1), &call->error);
  return ok ? get_file(call) : NULL;
}

static json_t* remove_fixture(RigCall* const call)
{
  return editor_remove(call->editor, value_of(call, 0), &call->error) ? get_file(call) : NULL;
}

static json_t* save_fixtures(RigCall* const call)
{
  return editor_save(call->editor, &call->error) ? get_file(call) : NULL;
}

// Sections

static json_t* get_revision(RigCall* const call)
{
  RigView view;
  if (!editor_view(call->editor, &view, &call->error)) {
    return NULL;
  }
  free(view.text);
  return json_pack("{ss}", "revision", view.revision.digits);
}

static json_t* get_sections(RigCall* const call)
{
  RigView view;
  if (!editor_view(call->editor, &view, &call->error)) {
    return NULL;
  }
  json_t* const sections = describe_sections(&view);
  free(view.text);
  return sections;
}

static json_t* report(RigCall* const call, const EditResult result)
{
  if (result == EDIT_OUTDATED) {
    call->refusal = HTTP_CONFLICT;
  }
  return result == EDIT_DONE ? get_sections(call) : NULL;
}

typedef struct {
  char* (*change)(const RigSource* source, const SectionChange* change, Error* error);
  SectionChange section;
  json_t* keys; ///< Or null.
} SectionRequest;

/// An empty value removes a key, as null does. That of `definition` is a lamp's id.
static bool read_assignment(const RigSource* const source, const json_t* const value,
                            Assignment* const assignment, char definition[const PATH_MAX],
                            Error* const error)
{
  if (!json_is_string(value) && !json_is_null(value)) {
    return error_set(error, "\"%.80s\" must be a string, as in a rig file, or null",
                     assignment->key);
  }
  if (!json_string_length(value)) {
    return true;
  }
  if (!strcmp(assignment->key, "definition")) {
    assignment->value = definition;
    return library_find(source->path, json_string_value(value), definition, error);
  }
  assignment->value = json_string_value(value);
  return permit_value(assignment->key, assignment->value, error);
}

static char* make_change(const RigSource* const source, const void* const context,
                         Error* const error)
{
  const SectionRequest* const request = context;
  Assignment* const assignments = calloc(json_object_size(request->keys) + 1, sizeof(Assignment));
  SectionChange section = request->section;
  section.assignments = assignments;
  char definition[PATH_MAX];
  bool ok = assignments || error_set(error, "out of memory");
  for (void* each = json_object_iter(request->keys); assignments && ok && each;
       each = json_object_iter_next(request->keys, each)) {
    Assignment* const assignment = &assignments[section.assignment_count++];
    assignment->key = json_object_iter_key(each);
    ok = read_assignment(source, json_object_iter_value(each), assignment, definition, error);
  }
  char* const text = ok ? request->change(source, &section, error) : NULL;
  free(assignments);
  return text;
}

static json_t* edit_section(RigCall* const call, SectionRequest request)
{
  request.section =
      (SectionChange){value_of(call, 0), value_of(call, 1), value_of(call, 4), NULL, 0};
  request.keys = json_object_get(call->body->json, BODY_OBJECT_KEY);
  const Edit edit = {make_change, &request, value_of(call, 2)};
  return report(call, editor_edit(call->editor, edit, &call->error));
}

static json_t* create_section(RigCall* const call)
{
  return edit_section(call, (SectionRequest){.change = change_create});
}

static json_t* update_section(RigCall* const call)
{
  return edit_section(call, (SectionRequest){.change = change_update});
}

static json_t* delete_section(RigCall* const call)
{
  return edit_section(call, (SectionRequest){.change = change_delete});
}

/// Returns what a show is doing in terms of a rig, with cues that the caller frees.
static Scene shown_scene(const Rig* const rig, const Snapshot* const now)
{
  const Scene* const called = rig_find_scene(rig, now->scenes[now->shown_scene].name);
  Scene scene = called ? *called : rig->scenes[0];
  scene.cues = malloc(rig->fixture_count * sizeof(Cue));
  for (size_t i = 0; scene.cues && i < rig->fixture_count; ++i) {
    scene.cues[i] = rig->scenes[0].cues[i];
    for (size_t j = 0; j < now->fixture_count; ++j) {
      if (!strcasecmp(now->fixtures[j].name, rig->fixtures[i].name)) {
        scene.cues[i] = now->fixtures[j].shown_cue;
      }
    }
  }
  return scene;
}

static char* make_capture(const RigSource* const source, const void* const context,
                          Error* const error)
{
  const RigCall* const call = context;
  if (!source->rig) {
    error_set(error, "the rig file has a mistake; correct that first");
    return NULL;
  }
  Snapshot* const now = show_snapshot(call->show);
  const Scene scene = now ? shown_scene(source->rig, now) : (Scene){0};
  error_set(error, "out of memory");
  char* const text = scene.cues ? capture_scene(source, value_of(call, 0), &scene, error) : NULL;
  free(scene.cues);
  snapshot_free(now);
  return text;
}

static json_t* capture(RigCall* const call)
{
  const Edit edit = {make_capture, call, value_of(call, 1)};
  const EditResult result = editor_edit(call->editor, edit, &call->error);
  if (result == EDIT_DONE) {
    show_set_scene(call->show, value_of(call, 0), -1, &call->error);
  }
  return report(call, result);
}

static json_t* undo(RigCall* const call)
{
  return report(call, editor_undo(call->editor, false, value_of(call, 0), &call->error));
}

static json_t* redo(RigCall* const call)
{
  return report(call, editor_undo(call->editor, true, value_of(call, 0), &call->error));
}

// Lamps

static json_t* get_lamps(RigCall* const call)
{
  char path[PATH_MAX];
  editor_path(call->editor, path);
  return describe_library(path);
}

static json_t* get_lamp(RigCall* const call)
{
  char path[PATH_MAX];
  editor_path(call->editor, path);
  return describe_lamp(path, value_of(call, 0), value_of(call, 1), &call->error);
}

static json_t* upload_lamp(RigCall* const call)
{
  char path[PATH_MAX];
  editor_path(call->editor, path);
  TextDigest id;
  return library_store(path, call->request->body, call->request->body_size, &id, &call->error)
             ? json_pack("{ss}", "id", id.digits)
             : NULL;
}

const RigRoute rig_routes[] = {
    {"rig", "GET", {{NULL}, 0}, 0, get_file},
    {"rig/add", "POST", {{"name", "url"}, 2}, 0, add_fixture},
    {"rig/remove", "POST", {{"name"}, 1}, 0, remove_fixture},
    {"rig/save", "POST", {{NULL}, 0}, 0, save_fixtures},
    {"rig/revision", "GET", {{NULL}, 0}, 0, get_revision},
    {"rig/sections", "GET", {{NULL}, 0}, 0, get_sections},
    {"rig/create", "POST", {{"kind", "name", "revision", BODY_OBJECT_KEY}, 2}, 0, create_section},
    {"rig/update",
     "POST",
     {{"kind", "name", "revision", BODY_OBJECT_KEY, "new_name"}, 2},
     0,
     update_section},
    {"rig/delete", "POST", {{"kind", "name", "revision"}, 2}, 0, delete_section},
    {"rig/capture", "POST", {{"name", "revision"}, 1}, 0, capture},
    {"rig/undo", "POST", {{"revision"}, 0}, 0, undo},
    {"rig/redo", "POST", {{"revision"}, 0}, 0, redo},
    {"rig/lamps", "GET", {{NULL}, 0}, 0, get_lamps},
    {"rig/lamp", "POST", {{"id", "mode"}, 1}, 0, get_lamp},
    {"rig/upload", "POST", {{NULL}, 0}, LIBRARY_MAX_UPLOAD_BYTES, upload_lamp},
};

const size_t rig_route_count = sizeof rig_routes / sizeof rig_routes[0];

const RigRoute* rig_route_find(const char* const name)
{
  for (size_t i = 0; i < rig_route_count; ++i) {
    if (!strcmp(rig_routes[i].name, name)) {
      return &rig_routes[i];
    }
  }
  return NULL;
}
