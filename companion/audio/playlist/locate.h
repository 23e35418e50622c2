// SPDX-License-Identifier: ISC

#ifndef COMPANION_AUDIO_PLAYLIST_LOCATE_H
#define COMPANION_AUDIO_PLAYLIST_LOCATE_H

#include "companion/audio/playlist/name_index.h"

#include <limits.h>

typedef enum {
  LOCATION_NONE,
  LOCATION_NAMED, ///< Where the entry says, but for its spelling and letter case.
  LOCATION_MOVED  ///< The end of an absolute path, as from another computer, is beside the list.
} Location;

/// Finds the file or folder that an entry of the M3U list at `list_path` stands for.
Location locate_entry(NameIndex* names, const char* list_path, const char* entry,
                      char path[PATH_MAX]);

#endif
