// SPDX-License-Identifier: ISC

#include "companion/control/editor.h"

#include "companion/base/log.h"
#include "companion/control/editor_state.h"
#include "companion/control/json_text.h"
#include "companion/rig/file/edit.h"
#include "companion/rig/file/load.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

static bool exists(const char* const path)
{
  struct stat status;
  return !lstat(path, &status);
}

/// A file that the user never named is not touched: its name is passed over.
static const char* choose_path(Editor* const editor)
{
  if (editor->path) {
    return editor->path;
  }
  snprintf(editor->new_path, sizeof editor->new_path, "rig.ini");
  for (unsigned number = 2; exists(editor->new_path); ++number) {
    snprintf(editor->new_path, sizeof editor->new_path, "rig-%u.ini", number);
  }
  return editor->new_path;
}

Editor* editor_new(Show* const show, const RigOrigin origin)
{
  Editor* const editor = malloc(sizeof(Editor));
  if (!editor) {
    return NULL;
  }
  *editor = (Editor){.show = show, .mutex = PTHREAD_MUTEX_INITIALIZER, .path = origin.path};

  Error ignored;
  Snapshot* const now = show_snapshot(show);
  bool ok = now;
  if (ok && origin.path) {
    editor->saved_text = rig_text_read(origin.path, &ignored);
    editor->has_saved_fixtures = now->output_count > 0;
  }
  for (size_t i = 0; ok && i < origin.url_count; ++i) {
    ok = unsaved_add(&editor->unsaved, now->fixtures[i].name, origin.urls[i], &ignored);
  }
  snapshot_free(now);
  if (!ok) {
    editor_free(editor);
    return NULL;
  }
  return editor;
}

void editor_free(Editor* const editor)
{
  if (!editor) {
    return;
  }
  unsaved_clear(&editor->unsaved);
  undo_clear(&editor->undo);
  free(editor->saved_text);
  pthread_mutex_destroy(&editor->mutex);
  free(editor);
}

void revision_clear(const Revision* const revision)
{
  free(revision->saved_text);
  free(revision->text);
  rig_free(revision->rig);
}

static char* copy(const char* const text, Error* const error)
{
  char* const twin = strdup(text);
  if (!twin) {
    error_set(error, "out of memory");
  }
  return twin;
}

bool revision_read(Editor* const editor, const Addition* const left_out, Revision* const revision,
                   Error* const error)
{
  const char* const path = revision->path = choose_path(editor);
  const char* const kept = editor->saved_text;
  char* const saved = revision->saved_text =
      kept && rig_file_is_absent(path) ? copy(kept, error) : rig_text_read(path, error);
  revision->text = saved ? unsaved_append(&editor->unsaved, saved, left_out, error) : NULL;
  return revision->text;
}

bool revision_check_not_emptied(const Editor* const editor, const Revision* const revision,
                                Error* const error)
{
  return !editor->has_saved_fixtures || !rig_text_is_blank(revision->saved_text) ||
         error_set(error, "%s: the file has lost its fixtures (put them back)", revision->path);
}

bool revision_parse(Editor* const editor, const Addition* const left_out, Revision* const revision,
                    Error* const error)
{
  if (!revision_read(editor, left_out, revision, error)) {
    return false;
  }
  const char* const text = revision->text;
  Rig* const rig = revision->rig = !*text && !exists(revision->path)
                                       ? rig_from_targets(NULL, 0, error)
                                       : rig_parse(text, strlen(text), revision->path, error);
  const size_t unsaved_count = editor->unsaved.count - (left_out != NULL);
  revision->has_saved_fixtures = rig && rig->output_count && rig->fixture_count > unsaved_count;
  return rig && revision_check_not_emptied(editor, revision, error);
}

/// Takes over a text as the file's.
static void keep(Editor* const editor, char** const text, const bool has_fixtures)
{
  free(editor->saved_text);
  editor->saved_text = *text;
  editor->has_saved_fixtures = has_fixtures;
  *text = NULL;
}

bool editor_light(Editor* const editor, const Addition* const left_out, Error* const error)
{
  Revision revision = {0};
  bool ok = revision_parse(editor, left_out, &revision, error);
  if (ok) {
    ok = show_replace_rig(editor->show, revision.rig, error);
    revision.rig = NULL;
  }
  if (ok) {
    keep(editor, &revision.saved_text, revision.has_saved_fixtures);
  }
  revision_clear(&revision);
  return ok;
}

bool editor_store(Editor* const editor, const Revision* const old, char** const text,
                  const bool has_fixtures, Error* const error)
{
  if (!rig_text_save(old->path, old->saved_text, *text, error)) {
    return false;
  }
  log_line("%s: saved%s", old->path, editor->path ? "" : "; next time, give it to --rig");
  editor->path = old->path;
  keep(editor, text, has_fixtures);
  unsaved_clear(&editor->unsaved);
  return true;
}

bool editor_reload(Editor* const editor, Error* const error)
{
  pthread_mutex_lock(&editor->mutex);
  const bool ok = editor_light(editor, NULL, error);
  pthread_mutex_unlock(&editor->mutex);
  return ok;
}

void editor_path(Editor* const editor, char path[const PATH_MAX])
{
  pthread_mutex_lock(&editor->mutex);
  snprintf(path, PATH_MAX, "%s", choose_path(editor));
  pthread_mutex_unlock(&editor->mutex);
}

json_t* editor_describe(Editor* const editor)
{
  pthread_mutex_lock(&editor->mutex);
  json_t* const unsaved = json_array();
  for (size_t i = 0; i < editor->unsaved.count; ++i) {
    const Addition* const addition = &editor->unsaved.additions[i];
    json_array_append_new(unsaved, json_pack("{so so}", "name", json_text(addition->name), "url",
                                             json_text(addition->url)));
  }
  const char* const path = choose_path(editor);
  json_t* const rig =
      json_pack("{so sb so}", "path", json_text(path), "exists", exists(path), "unsaved", unsaved);
  pthread_mutex_unlock(&editor->mutex);
  return rig;
}
