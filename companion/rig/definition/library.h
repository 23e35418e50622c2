// SPDX-License-Identifier: ISC

// The definitions that a rig can choose from: those in the folder "lamps" beside its file, and the
// installed ones of QLC+. They go by ids, so that whoever chooses one names no path.

#ifndef COMPANION_RIG_DEFINITION_LIBRARY_H
#define COMPANION_RIG_DEFINITION_LIBRARY_H

#include "companion/base/text.h"

#include <limits.h>

enum {
  LIBRARY_MAX_UPLOAD_BYTES = 16 << 20,
  LIBRARY_MAX_OWN_COUNT = 100,
};

typedef struct {
  TextDigest id;     ///< That of `definition`.
  const char* maker; ///< Null for one beside the rig.
  const char* model;
  const char* definition; ///< The value for that key in the rig.
} LibraryLamp;

/// Calls a function for each lamp, with strings that last until it returns.
void library_visit(const char* rig_path, void (*visit)(const LibraryLamp*, void*), void* context);

/// Finds a lamp's value for the key `definition`.
bool library_find(const char* rig_path, const char* id, char definition[PATH_MAX], Error* error);

/// Keeps a valid definition beside the rig, under a name that follows from its bytes.
bool library_store(const char* rig_path, const char* bytes, size_t size, TextDigest* id,
                   Error* error);

/// Returns the file that a value of `definition` from this library stands for.
bool library_path(const char* rig_path, const char* definition, char path[PATH_MAX], Error* error);

#endif
