// SPDX-License-Identifier: ISC

#ifndef COMPANION_CONTROL_EDITOR_H
#define COMPANION_CONTROL_EDITOR_H

#include "companion/base/text.h"
#include "companion/rig/file/change.h"
#include "companion/show/show.h"

#include <jansson.h>
#include <limits.h>

/**
   Keeps a show and its rig file in step through edits.

   The file is read afresh for each change, so what the user writes there meanwhile is kept. If it
   has gone, its last text stands in. After a failure, the show and the file are as they were. Any
   thread may call anything.
*/
typedef struct Editor Editor;

/// Where a show's rig came from. The path must outlive the editor.
typedef struct {
  const char* path;        ///< The file, which need not exist yet. Null to save as a new file.
  const char* const* urls; ///< Without a file, the targets, which count as unsaved fixtures.
  size_t url_count;
} RigOrigin;

/// Returns an editor for a show that has just begun, or null if memory runs out.
Editor* editor_new(Show* show, RigOrigin origin);

/// Frees an editor, which may be null.
void editor_free(Editor* editor);

/// Gives the show the file as it is now, with the unsaved fixtures.
bool editor_reload(Editor* editor, Error* error);

/// Returns the file's path and the unsaved fixtures, or null if memory runs out.
json_t* editor_describe(Editor* editor);

/// Copies the path of the file.
void editor_path(Editor* editor, char path[PATH_MAX]);

// Fixtures on trial

/// Lights a new fixture. Its URL may name no file other than a serial port.
bool editor_add(Editor* editor, const char* name, const char* url, Error* error);

/// Takes an unsaved fixture out again.
bool editor_remove(Editor* editor, const char* name, Error* error);

/// Appends the unsaved fixtures to the file.
bool editor_save(Editor* editor, Error* error);

// Edits, each of which is lit and saved at once, with any unsaved fixtures

typedef struct {
  /// Returns the new text, as the functions of change.h do.
  char* (*make)(const RigSource* source, const void* context, Error* error);
  const void* context;
  const char* revision; ///< The digest of the text that it was meant for, or null for any.
} Edit;

typedef enum {
  EDIT_DONE,
  EDIT_REFUSED,
  EDIT_OUTDATED, ///< The rig has changed since its author saw it.
} EditResult;

/// The rig as the next edit would find it.
typedef struct {
  char* text; ///< For the caller to free.
  char path[PATH_MAX];
  TextDigest revision;
  bool can_undo;
  bool can_redo;
} RigView;

/// Fills in a view, unless the file cannot be read.
bool editor_view(Editor* editor, RigView* view, Error* error);

/// Makes an edit, if its result is a valid rig.
EditResult editor_edit(Editor* editor, Edit edit, Error* error);

/// Undoes the last edit, or makes an undone one again.
EditResult editor_undo(Editor* editor, bool is_redo, const char* revision, Error* error);

#endif
