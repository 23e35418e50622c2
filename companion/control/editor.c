// SPDX-License-Identifier: ISC

#include "companion/control/editor.h"

#include "companion/base/log.h"
#include "companion/control/json_text.h"
#include "companion/control/permit.h"
#include "companion/control/undo.h"
#include "companion/control/unsaved.h"
#include "companion/rig/file/edit.h"
#include "companion/rig/file/load.h"

#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

struct Editor {
  Show* show;
  pthread_mutex_t mutex; ///< Guards all below.
  const char* path;      ///< Null until the first save of a show that began without a file.
  char new_path[32];
  char* saved_text;        ///< The file's when the show last took it, or null.
  bool has_saved_fixtures; ///< Whether the show has any fixture from the file.
  Unsaved unsaved;
  UndoStack undo;
};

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

/// The file and the unsaved fixtures as they are now. Start from zeros.
typedef struct {
  const char* path;
  char* saved_text;
  char* text; ///< What a save would write.
  Rig* rig;
  bool has_saved_fixtures;
} Revision;

static void revision_clear(const Revision* const revision)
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

/// A file that was moved away or deleted counts as it last was.
static bool read_texts(Editor* const editor, const Addition* const left_out,
                       Revision* const revision, Error* const error)
{
  const char* const path = revision->path = choose_path(editor);
  const char* const kept = editor->saved_text;
  char* const saved = revision->saved_text =
      kept && rig_file_is_absent(path) ? copy(kept, error) : rig_text_read(path, error);
  revision->text = saved ? unsaved_append(&editor->unsaved, saved, left_out, error) : NULL;
  return revision->text;
}

/// An emptied file is no rig by itself, and what the console adds must not make it pass for one.
static bool check_not_emptied(const Editor* const editor, const Revision* const revision,
                              Error* const error)
{
  return !editor->has_saved_fixtures || !rig_text_is_blank(revision->saved_text) ||
         error_set(error, "%s: the file has lost its fixtures (put them back)", revision->path);
}

static bool revise(Editor* const editor, const Addition* const left_out, Revision* const revision,
                   Error* const error)
{
  if (!read_texts(editor, left_out, revision, error)) {
    return false;
  }
  const char* const text = revision->text;
  Rig* const rig = revision->rig = !*text && !exists(revision->path)
                                       ? rig_from_targets(NULL, 0, error)
                                       : rig_parse(text, strlen(text), revision->path, error);
  const size_t unsaved_count = editor->unsaved.count - (left_out != NULL);
  revision->has_saved_fixtures = rig && rig->output_count && rig->fixture_count > unsaved_count;
  return rig && check_not_emptied(editor, revision, error);
}

/// Takes over a text as the file's.
static void keep(Editor* const editor, char** const text, const bool has_fixtures)
{
  free(editor->saved_text);
  editor->saved_text = *text;
  editor->has_saved_fixtures = has_fixtures;
  *text = NULL;
}

static bool light(Editor* const editor, const Addition* const left_out, Error* const error)
{
  Revision revision = {0};
  bool ok = revise(editor, left_out, &revision, error);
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

/// Saves and takes over a text that has all the unsaved fixtures.
static bool store(Editor* const editor, const Revision* const old, char** const text,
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
  const bool ok = light(editor, NULL, error);
  pthread_mutex_unlock(&editor->mutex);
  return ok;
}

bool editor_add(Editor* const editor, const char* const name, const char* const url,
                Error* const error)
{
  if (!permit_url(url, error)) {
    return false;
  }
  pthread_mutex_lock(&editor->mutex);
  Addition* const addition = unsaved_add(&editor->unsaved, name, url, error);
  const bool ok = addition && light(editor, NULL, error);
  if (addition && !ok) {
    unsaved_remove(&editor->unsaved, addition);
  }
  pthread_mutex_unlock(&editor->mutex);
  return ok;
}

bool editor_remove(Editor* const editor, const char* const name, Error* const error)
{
  pthread_mutex_lock(&editor->mutex);
  Addition* const addition = unsaved_find(&editor->unsaved, name, error);
  const bool ok = addition && light(editor, addition, error);
  if (ok) {
    unsaved_remove(&editor->unsaved, addition);
  }
  pthread_mutex_unlock(&editor->mutex);
  return ok;
}

bool editor_save(Editor* const editor, Error* const error)
{
  pthread_mutex_lock(&editor->mutex);
  Revision now = {0};
  // Saving the same text again would put it in place of the previous version.
  const bool ok = (editor->unsaved.count ||
                   error_set(error, "there is nothing to save; add a fixture first")) &&
                  revise(editor, NULL, &now, error) && store(editor, &now, &now.text, true, error);
  revision_clear(&now);
  pthread_mutex_unlock(&editor->mutex);
  return ok;
}

/// Reads the text that an edit starts from. A blank one becomes a rig with nothing in it.
static bool read_for_edit(Editor* const editor, Revision* const now, Error* const error)
{
  if (!read_texts(editor, NULL, now, error) || !check_not_emptied(editor, now, error)) {
    return false;
  }
  if (rig_text_is_blank(now->text)) {
    char* const begun = rig_text_begin(now->text, error);
    free(now->text);
    now->text = begun;
  }
  return now->text;
}

static TextDigest digest_of(const Revision* const revision)
{
  return text_digest(revision->text, strlen(revision->text));
}

static EditResult begin_edit(Editor* const editor, const char* const seen, Revision* const now,
                             Error* const error)
{
  if (!read_for_edit(editor, now, error)) {
    return EDIT_REFUSED;
  }
  if (seen && strcmp(seen, digest_of(now).digits) != 0) {
    error_set(error, "the rig was changed elsewhere meanwhile; look at it again");
    return EDIT_OUTDATED;
  }
  return EDIT_DONE;
}

/// Saves and lights a new text. The lines of a text that nobody has seen are no help in an error.
static EditResult commit(Editor* const editor, const Revision* const old, const char* const text,
                         Error* const error)
{
  Rig* const rig = rig_parse(text, strlen(text), old->path, error);
  if (!rig && old->rig) {
    rig_error_drop_place(old->path, error);
  }
  char* kept = rig ? copy(text, error) : NULL;
  if (!kept || !store(editor, old, &kept, rig->output_count > 0, error)) {
    free(kept);
    rig_free(rig);
    return EDIT_REFUSED;
  }
  return show_replace_rig(editor->show, rig, error) ? EDIT_DONE : EDIT_REFUSED;
}

static EditResult apply(Editor* const editor, Revision* const now, const Edit edit,
                        Error* const error)
{
  now->rig = rig_parse(now->text, strlen(now->text), now->path, error);
  char* const text = edit.make(&(RigSource){now->text, now->path, now->rig}, edit.context, error);
  if (!text) {
    return EDIT_REFUSED;
  }
  const bool is_new = strcmp(text, now->saved_text) != 0;
  const EditResult result = is_new ? commit(editor, now, text, error) : EDIT_DONE;
  if (is_new && result == EDIT_DONE) {
    undo_record(&editor->undo, now->text, text);
  }
  free(text);
  return result;
}

EditResult editor_edit(Editor* const editor, const Edit edit, Error* const error)
{
  pthread_mutex_lock(&editor->mutex);
  Revision now = {0};
  EditResult result = begin_edit(editor, edit.revision, &now, error);
  if (result == EDIT_DONE) {
    result = apply(editor, &now, edit, error);
  }
  revision_clear(&now);
  pthread_mutex_unlock(&editor->mutex);
  return result;
}

static EditResult step(Editor* const editor, const Revision* const now, const bool is_forward,
                       Error* const error)
{
  const char* const text = undo_peek(&editor->undo, now->text, is_forward);
  if (!text) {
    error_set(error, "there is nothing to %s since the rig was last changed elsewhere",
              is_forward ? "redo" : "undo");
    return EDIT_REFUSED;
  }
  const EditResult result = commit(editor, now, text, error);
  if (result == EDIT_DONE) {
    undo_step(&editor->undo, is_forward);
  }
  return result;
}

EditResult editor_undo(Editor* const editor, const bool is_redo, const char* const revision,
                       Error* const error)
{
  pthread_mutex_lock(&editor->mutex);
  Revision now = {0};
  EditResult result = begin_edit(editor, revision, &now, error);
  if (result == EDIT_DONE) {
    result = step(editor, &now, is_redo, error);
  }
  revision_clear(&now);
  pthread_mutex_unlock(&editor->mutex);
  return result;
}

bool editor_view(Editor* const editor, RigView* const view, Error* const error)
{
  pthread_mutex_lock(&editor->mutex);
  Revision now = {0};
  const bool ok = read_for_edit(editor, &now, error);
  if (ok) {
    *view = (RigView){
        .text = now.text,
        .revision = digest_of(&now),
        .can_undo = undo_peek(&editor->undo, now.text, false),
        .can_redo = undo_peek(&editor->undo, now.text, true),
    };
    snprintf(view->path, sizeof view->path, "%s", now.path);
    now.text = NULL;
  }
  revision_clear(&now);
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
