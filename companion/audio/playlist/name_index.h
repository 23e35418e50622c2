// SPDX-License-Identifier: ISC

#ifndef COMPANION_AUDIO_PLAYLIST_NAME_INDEX_H
#define COMPANION_AUDIO_PLAYLIST_NAME_INDEX_H

/// The names in folders, regardless of letter case. Each folder is read once. All zeros at first.
typedef struct {
  void* tree;
} NameIndex;

/// Returns the one name in a folder that matches, or null if there is none or several.
const char* name_index_find(NameIndex* index, const char* folder_path, const char* name);

/// Frees the names.
void name_index_clear(NameIndex* index);

#endif
