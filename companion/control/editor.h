// SPDX-License-Identifier: ISC

#ifndef COMPANION_CONTROL_EDITOR_H
#define COMPANION_CONTROL_EDITOR_H

#include "companion/show/show.h"

#include <jansson.h>

/**
   The fixtures that a show has beyond its rig file, until they are saved into it.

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

/// Lights a new fixture. Its URL may name no file other than a serial port.
bool editor_add(Editor* editor, const char* name, const char* url, Error* error);

/// Takes an unsaved fixture out again.
bool editor_remove(Editor* editor, const char* name, Error* error);

/// Appends the unsaved fixtures to the file.
bool editor_save(Editor* editor, Error* error);

/// Gives the show the file as it is now, with the unsaved fixtures.
bool editor_reload(Editor* editor, Error* error);

/// Returns the file's path and the unsaved fixtures, or null if memory runs out.
json_t* editor_describe(Editor* editor);

#endif
