// SPDX-License-Identifier: ISC

#ifndef COMPANION_RIG_FILE_WATCHER_H
#define COMPANION_RIG_FILE_WATCHER_H

#include <stdbool.h>

/// Notices that a rig file was saved, or a map or a definition that it names: in place, by a rename
/// over it, or behind a symbolic link.
typedef struct Watcher Watcher;

/// Starts to watch a path, which need not exist. Do so before reading the file, so that no save
/// is missed. Returns null if memory runs out.
Watcher* watcher_new(const char* path);

/// Frees a watcher, which may be null.
void watcher_free(Watcher* watcher);

/// Returns true once for each save, when the file has been left alone for a moment. Call it a few
/// times a second or more with clock_now(). It asks the file system, so not from the show's thread.
bool watcher_poll(Watcher* watcher, double now_seconds);

#endif
