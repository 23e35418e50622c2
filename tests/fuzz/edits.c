// SPDX-License-Identifier: ISC

// The console's edits, on any text that a user may have left in the rig file.

#include "tests/fuzz/parsers.h"

#include "companion/rig/file/capture.h"
#include "companion/rig/file/document.h"
#include "companion/rig/file/load.h"

#include <stdlib.h>
#include <string.h>

enum {
  MOST_SECTIONS = 12
};

/// Takes the text. Returns how many scenes and fixtures it has, or 0 if it is no rig.
static size_t count_parts(char* const text, const Error* const error)
{
  if (!text) {
    refused(error);
    return 0;
  }
  Error problem;
  Rig* const rig = rig_parse(text, strlen(text), "r.ini", &problem);
  const size_t count = rig ? rig->scene_count + rig->fixture_count : 0;
  rig_free(rig);
  free(text);
  return count;
}

static void edit_section(const RigSource* const source, const Section* const section)
{
  const size_t count = source->rig ? source->rig->scene_count + source->rig->fixture_count : 0;
  Error error = {""};
  SectionChange change = {section->kind, section->name, "new name", NULL, 0};
  const size_t renamed_count = count_parts(change_update(source, &change, &error), &error);
  REQUIRE(!count || !renamed_count || renamed_count == count);
  const size_t left_count = count_parts(change_delete(source, &change, &error), &error);
  REQUIRE(!count || left_count <= count);

  for (size_t i = 0; i < section->entry_count && i < 3; ++i) {
    const Assignment assignments[] = {{section->entries[i].key, i % 2 ? NULL : "a ; b"},
                                      {"look", "wash"}};
    change = (SectionChange){section->kind, section->name, NULL, assignments, 2};
    count_parts(change_update(source, &change, &error), &error);
  }
}

bool take_rig_edit(const uint8_t* const bytes, const size_t size)
{
  char* const text = string_of(bytes, size);
  Error error;
  Rig* const rig = rig_parse(text, strlen(text), "r.ini", &error);
  const RigSource source = {text, "r.ini", rig};
  Document document = {0};
  const bool is_ini = document_parse(&document, text, "r.ini", &error);
  for (size_t i = 0; is_ini && i < document.section_count && i < MOST_SECTIONS; ++i) {
    edit_section(&source, &document.sections[i]);
  }
  const bool is_rig = rig;
  if (rig) {
    count_parts(capture_scene(&source, "s", &rig->scenes[rig->scene_count - 1], &error), &error);
  }
  document_clear(&document);
  rig_free(rig);
  free(text);
  return is_rig;
}
