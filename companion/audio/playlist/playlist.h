// SPDX-License-Identifier: ISC

#ifndef COMPANION_AUDIO_PLAYLIST_PLAYLIST_H
#define COMPANION_AUDIO_PLAYLIST_PLAYLIST_H

#include "companion/audio/playlist/name_index.h"
#include "companion/base/error.h"

#include <stddef.h>

enum {
  PLAYLIST_MAX_ENTRIES = 65536, ///< Songs, lists, folders and missing entries together.
  PLAYLIST_MAX_LIST_MIB = 32,   ///< Of all lists, each as often as it is named.
  PLAYLIST_MAX_DEPTH = 8        ///< Of lists within lists.
};

/// The paths of songs, in order, for audio_file_open(). It starts out as zeros.
typedef struct {
  char** paths;
  size_t count;
  size_t left_out_count; ///< Entries that lead to no song. Each has been logged.
  size_t entry_count;
  size_t list_bytes;
  NameIndex names;
} Playlist;

/**
   Adds a file, "-" for standard input, or the songs of a folder or an M3U list.

   A folder gives the audio and video files in and under it, by name with 2 before 10. Fails if the
   path is absent or gives no song, and past a limit.
*/
bool playlist_add(Playlist* playlist, const char* path, Error* error);

/// Frees the paths.
void playlist_clear(Playlist* playlist);

#endif
