// SPDX-License-Identifier: ISC

// Edits that are saved and lit at once, and can be undone.

#include "companion/control/editor.h"
#include "companion/control/editor_state.h"
#include "companion/rig/file/edit.h"
#include "companion/rig/file/load.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/// Reads the text that an edit starts from. A blank one becomes a rig with nothing in it.
static bool read_for_edit(Editor* const editor, Revision* const now, Error* const error)
{
  if (!revision_read(editor, NULL, now, error) || !revision_check_not_emptied(editor, now, error)) {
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
  char* kept = rig ? strdup(text) : NULL;
  if (rig && !kept) {
    error_set(error, "out of memory");
  }
  if (!kept || !editor_store(editor, old, &kept, rig->output_count > 0, error)) {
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
