// SPDX-License-Identifier: ISC

#include "companion/audio/playlist/name_index.h"

#include <dirent.h>
#include <search.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

// No file has this name. It marks a folder as read.
static const char read_mark[] = "";

typedef struct {
  dev_t device; ///< With the inode, the folder's.
  ino_t inode;
  const char* text;
  bool is_ambiguous;
} IndexedName;

static int compare(const void* const first, const void* const second)
{
  const IndexedName* const a = first;
  const IndexedName* const b = second;
  if (a->device != b->device) {
    return a->device < b->device ? -1 : 1;
  }
  if (a->inode != b->inode) {
    return a->inode < b->inode ? -1 : 1;
  }
  return strcasecmp(a->text, b->text);
}

static const IndexedName* look_up(const NameIndex* const index, const struct stat* const folder,
                                  const char* const text)
{
  const IndexedName key = {folder->st_dev, folder->st_ino, text, false};
  IndexedName* const* const node = tfind(&key, &index->tree, compare);
  return node ? *node : NULL;
}

static void add(NameIndex* const index, const struct stat* const folder, const char* const text)
{
  const size_t size = strlen(text) + 1;
  IndexedName* const name = malloc(sizeof(IndexedName) + size);
  if (!name) {
    return;
  }
  *name = (IndexedName){folder->st_dev, folder->st_ino, memcpy(name + 1, text, size), false};
  IndexedName* const* const node = tsearch(name, &index->tree, compare);
  if (!node) {
    free(name);
  } else if (*node != name) {
    (*node)->is_ambiguous = true;
    free(name);
  }
}

static void read_folder(NameIndex* const index, const struct stat* const status,
                        const char* const path)
{
  add(index, status, read_mark);
  DIR* const folder = opendir(path);
  if (!folder) {
    return;
  }
  for (const struct dirent* file = readdir(folder); file; file = readdir(folder)) {
    add(index, status, file->d_name);
  }
  closedir(folder);
}

const char* name_index_find(NameIndex* const index, const char* const folder_path,
                            const char* const name)
{
  struct stat folder;
  if (stat(folder_path, &folder)) {
    return NULL;
  }
  if (!look_up(index, &folder, read_mark)) {
    read_folder(index, &folder, folder_path);
  }
  const IndexedName* const match = look_up(index, &folder, name);
  return match && !match->is_ambiguous ? match->text : NULL;
}

void name_index_clear(NameIndex* const index)
{
  tdestroy(index->tree, free);
  index->tree = NULL;
}
