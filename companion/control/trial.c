// SPDX-License-Identifier: ISC

// Fixtures that are lit first, and saved later.

#include "companion/control/editor.h"
#include "companion/control/editor_state.h"
#include "companion/control/permit.h"

bool editor_add(Editor* const editor, const char* const name, const char* const url,
                Error* const error)
{
  if (!permit_url(url, error)) {
    return false;
  }
  pthread_mutex_lock(&editor->mutex);
  Addition* const addition = unsaved_add(&editor->unsaved, name, url, error);
  const bool ok = addition && editor_light(editor, NULL, error);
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
  const bool ok = addition && editor_light(editor, addition, error);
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
                  revision_parse(editor, NULL, &now, error) &&
                  editor_store(editor, &now, &now.text, true, error);
  revision_clear(&now);
  pthread_mutex_unlock(&editor->mutex);
  return ok;
}
