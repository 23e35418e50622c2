// SPDX-License-Identifier: ISC

#include "companion/rig/definition/library.h"

#include "companion/base/file.h"
#include "companion/rig/definition/definition.h"
#include "companion/rig/definition/xml.h"

#include <ctype.h>
#include <dirent.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
  MAX_MAP_BYTES = 4 << 20, // That of QLC+ 4.12 has 70 kB.
  STEM_SIZE = 48,
};

static const char own_folder[] = "lamps";

typedef struct {
  void (*visit)(const LibraryLamp*, void*);
  void* context;
} Visitor;

static void offer(const Visitor visitor, const char* const maker, const char* const model,
                  const char* const definition)
{
  const LibraryLamp lamp = {text_digest(definition, strlen(definition)), maker, model, definition};
  visitor.visit(&lamp, visitor.context);
}

bool library_path(const char* const rig_path, const char* const definition,
                  char path[const PATH_MAX], Error* const error)
{
  const char* const slash = definition[0] == '/' ? NULL : strrchr(rig_path, '/');
  return snprintf(path, PATH_MAX, "%.*s%s", slash ? (int)(slash + 1 - rig_path) : 0, rig_path,
                  definition) < PATH_MAX ||
         error_set(error, "the path is too long");
}

static int is_definition(const struct dirent* const file)
{
  const char* const dot = strrchr(file->d_name, '.');
  return dot && file->d_name[0] != '.' &&
         (!strcasecmp(dot, ".qxf") || !strcasecmp(dot, ".json") || !strcasecmp(dot, ".gdtf") ||
          !strcasecmp(dot, ".xml"));
}

static void visit_own(const char* const rig_path, const Visitor visitor)
{
  char folder[PATH_MAX];
  Error ignored;
  struct dirent** files = NULL;
  const int count = library_path(rig_path, own_folder, folder, &ignored)
                        ? scandir(folder, &files, is_definition, alphasort)
                        : 0;
  for (int i = 0; i < count; ++i) {
    char definition[sizeof own_folder + sizeof files[i]->d_name];
    snprintf(definition, sizeof definition, "%s/%s", own_folder, files[i]->d_name);
    offer(visitor, NULL, files[i]->d_name, definition);
    free(files[i]);
  }
  free((void*)files);
}

static void visit_maker(const char* const folder, const XmlElement* const maker,
                        const Visitor visitor)
{
  const char* const subfolder = xml_attribute(maker, "n");
  char name[128];
  snprintf(name, sizeof name, "%s", subfolder);
  for (char* gap = strchr(name, '_'); gap; gap = strchr(gap, '_')) {
    *gap = ' ';
  }
  for (const XmlElement* lamp = xml_child(maker, "F"); lamp; lamp = xml_next(lamp)) {
    char path[PATH_MAX];
    if (snprintf(path, sizeof path, "%s/%s/%s.qxf", folder, subfolder, xml_attribute(lamp, "n")) <
        PATH_MAX) {
      offer(visitor, name, xml_attribute(lamp, "m"), path);
    }
  }
}

/// QLC+ lists its definitions in one file, so that none of them need be opened.
static bool visit_installed(const char* const data_folder, const int length, const Visitor visitor)
{
  char folder[PATH_MAX / 2];
  char path[PATH_MAX];
  snprintf(folder, sizeof folder, "%.*s/qlcplus/fixtures", length, data_folder);
  snprintf(path, sizeof path, "%s/FixturesMap.xml", folder);
  size_t size = 0;
  Error ignored;
  char* const text = folder[0] == '/' ? file_read(path, MAX_MAP_BYTES, &size, &ignored) : NULL;
  XmlElement* const map = text ? xml_parse(text, &ignored) : NULL;
  for (const XmlElement* maker = xml_child(map, "M"); maker; maker = xml_next(maker)) {
    visit_maker(folder, maker, visitor);
  }
  const bool is_found = map;
  xml_free(map);
  free(text);
  return is_found;
}

void library_visit(const char* const rig_path, void (*const visit)(const LibraryLamp*, void*),
                   void* const context)
{
  const Visitor visitor = {visit, context};
  visit_own(rig_path, visitor);

  const char* const given = getenv("XDG_DATA_DIRS");
  const char* folders = given && *given ? given : "/usr/local/share:/usr/share";
  while (*folders) {
    const size_t length = strcspn(folders, ":");
    const size_t slash_count = length && folders[length - 1] == '/';
    if (visit_installed(folders, (int)(length - slash_count), visitor)) {
      break;
    }
    folders += length + (folders[length] == ':');
  }
}

typedef struct {
  const char* id;
  char* definition;
} LampSearch;

static void match(const LibraryLamp* const lamp, void* const context)
{
  const LampSearch* const search = context;
  if (!strcmp(lamp->id.digits, search->id)) {
    snprintf(search->definition, PATH_MAX, "%s", lamp->definition);
  }
}

bool library_find(const char* const rig_path, const char* const id, char definition[const PATH_MAX],
                  Error* const error)
{
  definition[0] = '\0';
  library_visit(rig_path, match, &(LampSearch){id, definition});
  return definition[0] ||
         error_set(error, "the library has no such lamp (choose one from its list, or upload one)");
}

/// Keeps only letters and digits of a title, with dashes between its words.
static void make_stem(const char* title, char stem[const STEM_SIZE])
{
  size_t length = 0;
  for (; *title && length + 2 < STEM_SIZE; ++title) {
    if (isascii(*title) && isalnum((unsigned char)*title)) {
      stem[length++] = (char)tolower((unsigned char)*title);
    } else if (length && stem[length - 1] != '-') {
      stem[length++] = '-';
    }
  }
  if (length && stem[length - 1] != '-') {
    stem[length++] = '-';
  }
  stem[length] = '\0';
}

static void count_lamp(const LibraryLamp* const lamp, void* const count)
{
  (void)lamp;
  ++*(size_t*)count;
}

static bool make_room(const char* const rig_path, Error* const error)
{
  char folder[PATH_MAX];
  if (!library_path(rig_path, own_folder, folder, error)) {
    return false;
  }
  size_t count = 0;
  visit_own(rig_path, (Visitor){count_lamp, &count});
  if (count >= LIBRARY_MAX_OWN_COUNT) {
    return error_set(error, "%.700s has the limit of %d definitions (remove some)", folder,
                     LIBRARY_MAX_OWN_COUNT);
  }
  return !mkdir(folder, 0777) || errno == EEXIST ||
         error_set(error, "%.700s: %s (check the rig's folder)", folder, strerror(errno));
}

bool library_store(const char* const rig_path, const char* const bytes, const size_t size,
                   TextDigest* const id, Error* const error)
{
  DefinitionIndex index;
  if (!definition_index(bytes, size, &index, error)) {
    return false;
  }
  char stem[STEM_SIZE];
  make_stem(index.title, stem);
  char definition[2 * STEM_SIZE];
  snprintf(definition, sizeof definition, "%s/%s%.8s.%s", own_folder, stem,
           text_digest(bytes, size).digits, index.extension);
  *id = text_digest(definition, strlen(definition));

  // If the file is there, it is this one, or the user's correction of it.
  char path[PATH_MAX];
  return library_path(rig_path, definition, path, error) &&
         (!access(path, F_OK) ||
          (make_room(rig_path, error) && file_write_atomically(path, bytes, size, path, error)));
}
