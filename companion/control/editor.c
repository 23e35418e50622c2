// SPDX-License-Identifier: ISC

#include "companion/control/editor.h"

#include "companion/base/log.h"
#include "companion/control/json_text.h"
#include "companion/control/terminal.h"
#include "companion/output/protocol.h"
#include "companion/output/transport.h"
#include "companion/rig/file/edit.h"
#include "companion/rig/file/load.h"
#include "companion/rig/file/settings.h"

#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

enum {
  MAX_UNSAVED = RIG_MAX_OUTPUTS
};

typedef struct {
  char* name;
  char* url;
} Addition;

struct Editor {
  Show* show;
  pthread_mutex_t mutex; ///< Guards all below.
  const char* path;      ///< Null until the first save of a show that began without a file.
  char new_path[32];
  char* saved_text;        ///< The file's when the show last took it, or null.
  bool has_saved_fixtures; ///< Whether the show has any fixture from the file.
  size_t unsaved_count;
  Addition unsaved[MAX_UNSAVED];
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

static void forget(Editor* const editor, Addition* const addition)
{
  free(addition->name);
  free(addition->url);
  const Addition* const last = &editor->unsaved[--editor->unsaved_count];
  memmove(addition, addition + 1, (size_t)(last - addition) * sizeof(Addition));
}

static void forget_last(Editor* const editor)
{
  forget(editor, &editor->unsaved[editor->unsaved_count - 1]);
}

static bool remember(Editor* const editor, const char* const name, const char* const url,
                     Error* const error)
{
  if (editor->unsaved_count == MAX_UNSAVED) {
    return error_set(error, "there are %d unsaved fixtures; save them first", MAX_UNSAVED);
  }
  Addition* const addition = &editor->unsaved[editor->unsaved_count++];
  *addition = (Addition){strdup(name), strdup(url)};
  if (!addition->name || !addition->url) {
    forget_last(editor);
    return error_set(error, "out of memory");
  }
  return true;
}

Editor* editor_new(Show* const show, const RigOrigin origin)
{
  Editor* const editor = malloc(sizeof(Editor));
  if (!editor) {
    return NULL;
  }
  *editor = (Editor){.show = show, .mutex = PTHREAD_MUTEX_INITIALIZER, .path = origin.path};

  Snapshot* const now = show_snapshot(show);
  bool ok = now;
  if (ok && origin.path) {
    Error ignored;
    editor->saved_text = rig_text_read(origin.path, &ignored);
    editor->has_saved_fixtures = now->output_count > 0;
  }
  for (size_t i = 0; ok && i < origin.url_count; ++i) {
    Error ignored;
    ok = remember(editor, now->fixtures[i].name, origin.urls[i], &ignored);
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
  while (editor->unsaved_count) {
    forget_last(editor);
  }
  free(editor->saved_text);
  pthread_mutex_destroy(&editor->mutex);
  free(editor);
}

/// The rig that the file and the unsaved fixtures make together. Start from zeros.
typedef struct {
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
static char* read_saved(const Editor* const editor, const char* const path, Error* const error)
{
  const char* const kept = editor->saved_text;
  return kept && rig_file_is_absent(path) ? copy(kept, error) : rig_text_read(path, error);
}

/// Leaves out one unsaved fixture, unless that is null.
static char* with_unsaved(const Editor* const editor, const char* const saved_text,
                          const Addition* const left_out, Error* const error)
{
  char* text = copy(saved_text, error);
  for (size_t i = 0; text && i < editor->unsaved_count; ++i) {
    const Addition* const addition = &editor->unsaved[i];
    if (addition != left_out) {
      char* const longer = rig_text_add_fixture(text, addition->name, addition->url, error);
      free(text);
      text = longer;
    }
  }
  return text;
}

static bool revise(const Editor* const editor, const char* const path,
                   const Addition* const left_out, Revision* const revision, Error* const error)
{
  revision->saved_text = read_saved(editor, path, error);
  revision->text =
      revision->saved_text ? with_unsaved(editor, revision->saved_text, left_out, error) : NULL;
  const char* const text = revision->text;
  if (!text) {
    return false;
  }
  const bool is_blank = !*text && !exists(path);
  revision->rig =
      is_blank ? rig_from_targets(NULL, 0, error) : rig_parse(text, strlen(text), path, error);
  if (!revision->rig) {
    return false;
  }
  // An emptied file is no rig by itself, and unsaved fixtures must not make it pass for one.
  const size_t unsaved_count = editor->unsaved_count - (left_out != NULL);
  revision->has_saved_fixtures = !is_blank && revision->rig->fixture_count > unsaved_count;
  return revision->has_saved_fixtures || !editor->has_saved_fixtures ||
         error_set(error, "%s: the file has lost its fixtures (put them back)", path);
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
  bool ok = revise(editor, choose_path(editor), left_out, &revision, error);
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

/// Whoever has the page controls the lights, and must not gain the user's files by that.
static bool check_url(const char* const url, Error* const error)
{
  Target target;
  if (!settings_parse_target(url, &target, error)) {
    return false;
  }
  for (size_t i = 0; i < target.extra_count; ++i) {
    const char* const key = target.extras[i].key;
    if (settings_names_file(key)) {
      return error_set(error,
                       "the console reads no %s files; %swrite this fixture into the rig file", key,
                       strcmp(key, "definition") ? "" : "give channels= instead, or ");
    }
  }
  return target.protocol->transport != &serial_transport ||
         terminal_check_free(target.address, error);
}

bool editor_add(Editor* const editor, const char* const name, const char* const url,
                Error* const error)
{
  if (!check_url(url, error)) {
    return false;
  }
  pthread_mutex_lock(&editor->mutex);
  bool ok = remember(editor, name, url, error);
  if (ok && !light(editor, NULL, error)) {
    forget_last(editor);
    ok = false;
  }
  pthread_mutex_unlock(&editor->mutex);
  return ok;
}

static Addition* find_unsaved(Editor* const editor, const char* const name, Error* const error)
{
  for (size_t i = 0; i < editor->unsaved_count; ++i) {
    if (!strcasecmp(editor->unsaved[i].name, name)) {
      return &editor->unsaved[i];
    }
  }
  error_set(error, "\"%.80s\" is no unsaved fixture; remove a saved one in the rig file", name);
  return NULL;
}

bool editor_remove(Editor* const editor, const char* const name, Error* const error)
{
  pthread_mutex_lock(&editor->mutex);
  Addition* const addition = find_unsaved(editor, name, error);
  const bool ok = addition && light(editor, addition, error);
  if (ok) {
    forget(editor, addition);
  }
  pthread_mutex_unlock(&editor->mutex);
  return ok;
}

static bool save(Editor* const editor, Error* const error)
{
  // Saving the same text again would put it in place of the previous version.
  if (!editor->unsaved_count) {
    return error_set(error, "there is nothing to save; add a fixture first");
  }
  const char* const path = choose_path(editor);
  Revision revision = {0};
  const bool is_saved =
      revise(editor, path, NULL, &revision, error) && rig_text_save(path, revision.text, error);
  if (is_saved) {
    keep(editor, &revision.text, true);
  }
  revision_clear(&revision);
  if (!is_saved) {
    return false;
  }
  log_line("%s: saved%s", path, editor->path ? "" : "; next time, give it to --rig");
  editor->path = path;
  while (editor->unsaved_count) {
    forget_last(editor);
  }
  return true;
}

bool editor_save(Editor* const editor, Error* const error)
{
  pthread_mutex_lock(&editor->mutex);
  const bool ok = save(editor, error);
  pthread_mutex_unlock(&editor->mutex);
  return ok;
}

bool editor_reload(Editor* const editor, Error* const error)
{
  pthread_mutex_lock(&editor->mutex);
  const bool ok = light(editor, NULL, error);
  pthread_mutex_unlock(&editor->mutex);
  return ok;
}

json_t* editor_describe(Editor* const editor)
{
  pthread_mutex_lock(&editor->mutex);
  json_t* const unsaved = json_array();
  for (size_t i = 0; i < editor->unsaved_count; ++i) {
    const Addition* const addition = &editor->unsaved[i];
    json_array_append_new(unsaved, json_pack("{so so}", "name", json_text(addition->name), "url",
                                             json_text(addition->url)));
  }
  const char* const path = choose_path(editor);
  json_t* const rig =
      json_pack("{so sb so}", "path", json_text(path), "exists", exists(path), "unsaved", unsaved);
  pthread_mutex_unlock(&editor->mutex);
  return rig;
}
