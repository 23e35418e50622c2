// SPDX-License-Identifier: ISC

#include "companion/rig/file/change.h"

#include "companion/rig/file/draft.h"
#include "companion/rig/file/pin.h"
#include "companion/rig/file/references.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

static bool is_kind(const SectionChange* const change, const char* const kind)
{
  return !strcasecmp(change->kind, kind);
}

static bool is_fixture(const SectionChange* const change)
{
  FixtureKind kind = FIXTURE_STRIP;
  return draft_find_kind(change->kind, &kind);
}

static const Assignment* find_assignment(const SectionChange* const change, const char* const key)
{
  for (size_t i = 0; i < change->assignment_count; ++i) {
    if (!strcasecmp(change->assignments[i].key, key)) {
      return &change->assignments[i];
    }
  }
  return NULL;
}

static bool check_assignments(const SectionChange* const change, Error* const error)
{
  for (size_t i = 0; i < change->assignment_count; ++i) {
    const Assignment* const each = &change->assignments[i];
    if (find_assignment(change, each->key) != each) {
      return error_set(error, "\"%.80s\" is given twice (leave one out)", each->key);
    }
  }
  return true;
}

/// A new name must read the same in a heading, in a list and before a dot.
static bool check_name(const char* const name, Error* const error)
{
  if (!name[strspn(name, " ")]) {
    return error_set(error, "the name is missing");
  }
  if (!document_check_name(name, error)) {
    return false;
  }
  if (strchr(name, ',') || strchr("\"'#", name[0])) {
    return error_set(error, "a name can have no comma, and cannot start with a quote or #");
  }
  return rewrite_is_plain(name) ||
         error_set(error, "a name cannot start or end with a space, or have a word that starts "
                          "with # unless a digit follows");
}

static bool check_kind(const SectionChange* const change, Error* const error)
{
  return is_fixture(change) || is_kind(change, "scene") || is_kind(change, "output") ||
         error_set(error, "\"%.40s\" is no kind of fixture, and neither a scene nor an output",
                   change->kind);
}

/// Fixtures of all kinds share their names. `own` is the section that is to have it, or null.
static bool check_free(const Document* const document, const SectionChange* const change,
                       const char* const name, const Section* const own, Error* const error)
{
  for (size_t i = 0; i < document->section_count; ++i) {
    const Section* const other = &document->sections[i];
    FixtureKind kind = FIXTURE_STRIP;
    const bool is_alike =
        is_kind(change, other->kind) || (is_fixture(change) && draft_find_kind(other->kind, &kind));
    if (other != own && is_alike && !strcasecmp(other->name, name)) {
      return error_set(error, "the name \"%s\" is taken (choose another)", other->name);
    }
  }
  return true;
}

static const Section* find_section(Rewrite* const rewrite, const SectionChange* const change)
{
  const Section* const section = document_find(&rewrite->document, change->kind, change->name);
  if (!section) {
    error_set(rewrite->error, "the rig has no [%.40s %.80s]", change->kind, change->name);
    rewrite_fail(rewrite);
  }
  return section;
}

static void append_section(Rewrite* const rewrite, const SectionChange* const change)
{
  rewrite_append(rewrite, change->kind, is_kind(change, "rig") ? "" : change->name);
  const Assignment* const number = find_assignment(change, "number");
  if (is_kind(change, "scene") && !(number && number->value)) {
    pin_new_scene(rewrite);
  }
  for (size_t i = 0; i < change->assignment_count; ++i) {
    if (change->assignments[i].value) {
      rewrite_append_entry(rewrite, change->assignments[i].key, change->assignments[i].value);
    }
  }
}

char* change_create(const RigSource* const source, const SectionChange* const change,
                    Error* const error)
{
  Rewrite rewrite;
  if (!check_kind(change, error) || !check_name(change->name, error) ||
      !check_assignments(change, error) ||
      !rewrite_begin(&rewrite, source->text, source->path, error)) {
    return NULL;
  }
  if (!check_free(&rewrite.document, change, change->name, NULL, error)) {
    rewrite_fail(&rewrite);
  }
  append_section(&rewrite, change);
  return rewrite_finish(&rewrite);
}

static void rename_section(Rewrite* const rewrite, const Section* const section,
                           const SectionChange* const change)
{
  Error* const error = rewrite->error;
  if (check_kind(change, error) && check_name(change->new_name, error) &&
      check_free(&rewrite->document, change, change->new_name, section, error)) {
    rewrite_name(rewrite, section, change->new_name);
    references_follow(rewrite, section, change->new_name);
  } else {
    rewrite_fail(rewrite);
  }
}

static void update_section(Rewrite* const rewrite, const SectionChange* const change)
{
  const Section* const section = find_section(rewrite, change);
  if (section && change->new_name && strcmp(change->new_name, section->name) != 0) {
    rename_section(rewrite, section, change);
  }
  for (size_t i = 0; section && i < change->assignment_count; ++i) {
    rewrite_set(rewrite, section, change->assignments[i].key, change->assignments[i].value);
  }
}

char* change_update(const RigSource* const source, const SectionChange* const change,
                    Error* const error)
{
  Rewrite rewrite;
  if (!check_assignments(change, error) ||
      !rewrite_begin(&rewrite, source->text, source->path, error)) {
    return NULL;
  }
  if (is_kind(change, "rig") && !document_find(&rewrite.document, "rig", "")) {
    append_section(&rewrite, change);
  } else {
    update_section(&rewrite, change);
  }
  char* const text = rewrite_finish(&rewrite);

  // When a strip's length is corrected, the segments after it do move.
  const bool changes_device = find_assignment(change, "to") || find_assignment(change, "universe");
  return is_fixture(change) ? pin_places(source, text, change->name, changes_device, error) : text;
}

/// A rig with no fixture needs a [rig], to tell it from a file that has lost its text.
static bool is_last_fixture(const Document* const document, const Section* const section)
{
  size_t count = 0;
  FixtureKind kind = FIXTURE_STRIP;
  for (size_t i = 0; i < document->section_count; ++i) {
    count += draft_find_kind(document->sections[i].kind, &kind) && kind != FIXTURE_GROUP;
  }
  return count == 1 && draft_find_kind(section->kind, &kind) && kind != FIXTURE_GROUP;
}

static void remove_section(Rewrite* const rewrite, const Section* const section)
{
  const Document* const document = &rewrite->document;
  const Section* gone = section;
  for (size_t depth = 0; gone && depth <= RIG_MAX_GROUP_DEPTH; ++depth) {
    rewrite_remove(rewrite, gone);
    gone = references_follow(rewrite, gone, NULL);
  }
  if (!strcasecmp(section->kind, "scene")) {
    pin_numbers(rewrite, section);
  }
  if (is_last_fixture(document, section) && !document_find(document, "rig", "")) {
    rewrite_append(rewrite, "rig", "");
  }
}

char* change_delete(const RigSource* const source, const SectionChange* const change,
                    Error* const error)
{
  Rewrite rewrite;
  if (!check_kind(change, error) || !rewrite_begin(&rewrite, source->text, source->path, error)) {
    return NULL;
  }
  const Section* const section = find_section(&rewrite, change);
  if (section) {
    remove_section(&rewrite, section);
  }
  char* const text = rewrite_finish(&rewrite);
  return is_fixture(change) ? pin_places(source, text, change->name, true, error) : text;
}
