// SPDX-License-Identifier: ISC

#include "companion/rig/file/document.h"

#include "companion/base/utf8.h"
#include "companion/rig/rig.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum {
  MAX_SECTIONS = RIG_MAX_OUTPUTS + RIG_MAX_FIXTURES + RIG_MAX_SCENES + 1,
  MAX_ENTRIES = 4 * RIG_MAX_FIXTURES, // A scene has a few keys for each fixture.
};

Section* document_add(Document* const document, const char* const kind, const char* const name,
                      Error* const error)
{
  if (document->section_count == MAX_SECTIONS) {
    error_set(error, "more than the limit of %d sections", MAX_SECTIONS);
    return NULL;
  }
  if (!document->sections) {
    document->sections = calloc(MAX_SECTIONS, sizeof(Section));
  }
  if (document->sections) {
    Section* const section = &document->sections[document->section_count++];
    *section =
        (Section){.kind = strdup(kind), .name = strdup(name), .warnings = &document->warnings};
    if (section->kind && section->name) {
      return section;
    }
  }
  error_set(error, "out of memory");
  return NULL;
}

const Section* document_find(const Document* const document, const char* const kind,
                             const char* const name)
{
  for (size_t i = 0; i < document->section_count; ++i) {
    const Section* const section = &document->sections[i];
    if (!strcasecmp(section->kind, kind) &&
        (!strcasecmp(kind, "rig") || !strcasecmp(section->name, name))) {
      return section;
    }
  }
  return NULL;
}

void document_clear(Document* const document)
{
  for (size_t i = 0; i < document->section_count; ++i) {
    const Section* const section = &document->sections[i];
    for (size_t j = 0; j < section->entry_count; ++j) {
      free(section->entries[j].key);
      free(section->entries[j].value);
      free(section->entries[j].comment);
      free(section->entries[j].pieces);
    }
    free(section->entries);
    free(section->kind);
    free(section->name);
  }
  free(document->sections);
  warnings_clear(&document->warnings);
  *document = (Document){0};
}

bool section_add(Section* const section, const char* const key, const char* const value,
                 const unsigned line, Error* const error)
{
  const Entry* const twin = section_find(section, key);
  if (twin) {
    return error_set(error, "\"%.80s\" is already set on line %u (remove one)", key, twin->line);
  }
  if (section->entry_count == MAX_ENTRIES) {
    return error_set(error, "more than the limit of %d keys in one section", MAX_ENTRIES);
  }
  Entry* const entries = reallocarray(section->entries, section->entry_count + 1, sizeof(Entry));
  if (!entries) {
    return error_set(error, "out of memory");
  }
  section->entries = entries;
  Entry* const entry = &entries[section->entry_count++];
  *entry = (Entry){.key = strdup(key), .value = strdup(value), .line = line};
  return (entry->key && entry->value) || error_set(error, "out of memory");
}

const Entry* section_find(const Section* const section, const char* const key)
{
  for (size_t i = 0; i < section->entry_count; ++i) {
    if (!strcasecmp(section->entries[i].key, key)) {
      return &section->entries[i];
    }
  }
  return NULL;
}

bool section_resolve_path(const Section* const section, const char* name, char path[PATH_MAX],
                          Error* const error)
{
  const char* folder = section->line && name[0] != '/' ? section->origin : "";
  const char* const slash = strrchr(folder, '/');
  size_t folder_length = slash ? (size_t)(slash + 1 - folder) : 0;

  const char* const home = getenv("HOME");
  if (home && !strncmp(name, "~/", 2)) {
    folder = home;
    folder_length = strlen(home);
    ++name;
  }
  return snprintf(path, PATH_MAX, "%.*s%s", (int)folder_length, folder, name) < PATH_MAX ||
         error_set(error, "the path is too long");
}

bool section_blame(const Section* const section, const char* const key, Error* const error)
{
  if (!section->line) {
    const bool names_url = !strncmp(error->text, section->origin, strcspn(section->origin, "?"));
    return !names_url && error_locate(error, "%.200s", section->origin);
  }
  const Entry* const entry = key ? section_find(section, key) : NULL;
  if (entry) {
    return error_locate(error, "%s:%u: %.80s", section->origin, entry->line, entry->key);
  }
  return error_locate(error, "%s:%u: [%.20s%s%s]", section->origin, section->line, section->kind,
                      section->name[0] ? " " : "", section->name);
}

bool section_blame_entry(const Section* const section, const Entry* const entry, Error* const error)
{
  if (entry->comment && (!entry->value[0] || entry->comment[0] == ';')) {
    const Error cause = *error;
    error_set(error, "%.400s; note that \"%s\" is a comment", cause.text, entry->comment);
  }
  return entry->line ? error_locate(error, "%s:%u", section->origin, entry->line)
                     : section_blame(section, NULL, error);
}

void section_warn(const Section* const section, const char* const key, const char* const format,
                  ...)
{
  Error doubt;
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(doubt.text, sizeof doubt.text, format, arguments);
  va_end(arguments);
  section_blame(section, key, &doubt);
  warnings_add(section->warnings, "%s", doubt.text);
}

bool document_check_name(const char* const name, Error* const error)
{
  if (!utf8_is_valid(name) || utf8_has_control(name) || strpbrk(name, "[]=:;")) {
    return error_set(error, "a name must be one line of text without any of [ ] = : ;");
  }
  if (strlen(name) >= RIG_NAME_SIZE) {
    return error_set(error, "the name is longer than %d bytes (shorten it)", RIG_NAME_SIZE - 1);
  }
  return true;
}
