// SPDX-License-Identifier: ISC

// The text of M3U lists. Nothing here looks at a disk.

#ifndef COMPANION_AUDIO_PLAYLIST_M3U_H
#define COMPANION_AUDIO_PLAYLIST_M3U_H

#include "companion/base/error.h"

#include <limits.h>
#include <stddef.h>

enum {
  M3U_MAX_BYTES = 8 << 20,
  M3U_MAX_SPELLINGS = 6
};

/// A line that names something to play.
typedef struct {
  const char* text; ///< Trimmed, not empty, and shorter than PATH_MAX.
  size_t line;      ///< From 1.
} M3uEntry;

/// Takes an entry, which is valid during the call. Returns false with an error to stop.
typedef bool (*M3uVisitor)(void* context, M3uEntry entry, Error* error);

/// Visits the entries of a list in any Unicode or 8-bit encoding. `name` is for errors.
bool m3u_parse(const char* name, const char* bytes, size_t size, M3uVisitor visit, void* context,
               Error* error);

/// The paths that an entry may stand for, the most literal first.
typedef struct {
  size_t count;
  char paths[M3U_MAX_SPELLINGS][PATH_MAX];
} Spellings;

/// Undoes what players do to a path: quotes, backslashes, Windows-1252, `file:` and `%20`.
void m3u_spell(const char* entry, Spellings* spellings);

/// Returns whether an entry is a URL of anything but a file.
bool m3u_is_remote(const char* entry);

#endif
