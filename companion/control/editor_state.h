// SPDX-License-Identifier: ISC

// The inside of an editor, shared by editor.c, trial.c and edits.c alone. Its functions need the
// lock.

#ifndef COMPANION_CONTROL_EDITOR_STATE_H
#define COMPANION_CONTROL_EDITOR_STATE_H

#include "companion/control/undo.h"
#include "companion/control/unsaved.h"
#include "companion/show/show.h"

#include <pthread.h>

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

/// The file and the unsaved fixtures as they are now. Start from zeros.
typedef struct {
  const char* path;
  char* saved_text;
  char* text; ///< What a save would write.
  Rig* rig;
  bool has_saved_fixtures;
} Revision;

void revision_clear(const Revision* revision);

/// Reads the texts, without one unsaved fixture unless that is null. A file that was moved away or
/// deleted counts as it last was.
bool revision_read(struct Editor* editor, const Addition* left_out, Revision* revision,
                   Error* error);

/// Likewise, and makes their rig.
bool revision_parse(struct Editor* editor, const Addition* left_out, Revision* revision,
                    Error* error);

/// An emptied file is no rig by itself, and what the console adds must not make it pass for one.
bool revision_check_not_emptied(const struct Editor* editor, const Revision* revision,
                                Error* error);

/// Gives the show the rig as it is now.
bool editor_light(struct Editor* editor, const Addition* left_out, Error* error);

/// Saves and takes over a text that has all the unsaved fixtures.
bool editor_store(struct Editor* editor, const Revision* old, char** text, bool has_fixtures,
                  Error* error);

#endif
