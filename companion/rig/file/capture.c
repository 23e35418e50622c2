// SPDX-License-Identifier: ISC

#include "companion/rig/file/capture.h"

#include "companion/rig/file/key_text.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

typedef struct {
  char key[2 * RIG_NAME_SIZE];
  char value[KEY_TEXT_SIZE];
} CueLine;

typedef struct {
  const Rig* rig;
  const Scene* wanted;
  CueLine* lines;
  size_t line_count;
} CueSheet;

static void describe_cue(const Rig* const rig, const Scene* const scene, const Key* const key,
                         const size_t index, char text[const KEY_TEXT_SIZE])
{
  const Cue* const cue = &scene->cues[index];
  const Settings settings = {
      .fixture = {.look = cue->look,
                  .style = cue->style,
                  .motion.movement = scene->movements[index],
                  .brightness = powf(cue->level, rig->fixtures[index].gamma)}};
  key_describe(key, &settings, text);
}

static void describe_wanted(const CueSheet* const sheet, const Key* const key, const size_t index,
                            char text[const KEY_TEXT_SIZE])
{
  describe_cue(sheet->rig, sheet->wanted, key, index, text);
}

/// A relay shows no look, and no look has every parameter.
static bool has_effect(const CueSheet* const sheet, const Key* const key, const size_t index)
{
  if (sheet->rig->fixtures[index].kind == FIXTURE_RELAY) {
    return !(key->scopes & IN_STYLE);
  }
  const Cue* const cue = &sheet->wanted->cues[index];
  for (Parameter i = 0; i < PARAMETER_COUNT; ++i) {
    if (!strcmp(key->name, parameter_names[i])) {
      return look_type_uses(cue->look, i) ||
             (cue->style.idle && look_type_uses(cue->style.idle, i));
    }
  }
  return true;
}

static void add_line(CueSheet* const sheet, const Fixture* const fixture, const Key* const key,
                     const char* const value)
{
  CueLine* const line = &sheet->lines[sheet->line_count++];
  snprintf(line->key, sizeof line->key, "%s%s%s", fixture ? fixture->name : "", fixture ? "." : "",
           key->name);
  snprintf(line->value, sizeof line->value, "%s", value);
}

/// Returns whether a fixture needs a line, after any that its groups have.
static bool needs_line(const CueSheet* const sheet, const Key* const key, const size_t index)
{
  const Fixture* const fixtures = sheet->rig->fixtures;
  size_t chain[RIG_MAX_GROUP_DEPTH + 1];
  size_t depth = 0;
  for (const Fixture* each = &fixtures[index]; each; each = each->group) {
    chain[depth++] = (size_t)(each - fixtures);
  }

  char inherited[KEY_TEXT_SIZE] = "";
  bool is_needed = false;
  while (depth-- > 0) {
    char wanted[KEY_TEXT_SIZE];
    char own[KEY_TEXT_SIZE];
    describe_wanted(sheet, key, chain[depth], wanted);
    describe_cue(sheet->rig, sheet->rig->scenes, key, chain[depth], own);
    is_needed =
        has_effect(sheet, key, chain[depth]) && strcmp(wanted, *inherited ? inherited : own) != 0;
    if (is_needed) {
      memcpy(inherited, wanted, sizeof inherited);
    }
  }
  return is_needed;
}

/// Adds one line for all fixtures if that will do, and otherwise one for each that needs it.
static void add_lines(CueSheet* const sheet, const Key* const key)
{
  const size_t first = sheet->line_count;
  char value[KEY_TEXT_SIZE];
  for (size_t i = sheet->rig->fixture_count; i-- > 0;) {
    if (needs_line(sheet, key, i)) {
      describe_wanted(sheet, key, i, value);
      add_line(sheet, &sheet->rig->fixtures[i], key, value);
    }
  }
  bool is_common = sheet->line_count > first;
  for (size_t i = 0; is_common && i < sheet->rig->fixture_count; ++i) {
    char other[KEY_TEXT_SIZE];
    describe_wanted(sheet, key, i, other);
    is_common = !strcmp(other, value) ||
                (sheet->rig->fixtures[i].kind == FIXTURE_RELAY && !has_effect(sheet, key, i));
  }
  if (is_common) {
    sheet->line_count = first;
    add_line(sheet, NULL, key, value);
  }
}

static bool is_outdated(const CueSheet* const sheet, const Entry* const entry)
{
  for (size_t i = 0; i < sheet->line_count; ++i) {
    if (!strcasecmp(sheet->lines[i].key, entry->key)) {
      return false;
    }
  }
  const Key* const key = key_find(entry->key);
  return !key || key->scopes & IN_CUE;
}

static char* write_sheet(const RigSource* const source, const char* const name,
                         const CueSheet* const sheet, const Section* const old, Error* const error)
{
  const size_t old_count = old ? old->entry_count : 0;
  Assignment* const assignments = calloc(sheet->line_count + old_count + 1, sizeof(Assignment));
  if (!assignments) {
    error_set(error, "out of memory");
    return NULL;
  }
  size_t count = 0;
  for (size_t i = 0; i < sheet->line_count; ++i) {
    assignments[count++] = (Assignment){sheet->lines[i].key, sheet->lines[i].value};
  }
  for (size_t i = 0; i < old_count; ++i) {
    if (is_outdated(sheet, &old->entries[i])) {
      assignments[count++] = (Assignment){old->entries[i].key, NULL};
    }
  }
  const SectionChange change = {"scene", name, NULL, assignments, count};
  char* const text = (old ? change_update : change_create)(source, &change, error);
  free(assignments);
  return text;
}

char* capture_scene(const RigSource* const source, const char* const name,
                    const Scene* const wanted, Error* const error)
{
  const Rig* const rig = source->rig;
  CueSheet sheet = {rig, wanted, calloc(rig->fixture_count * rig_key_count, sizeof(CueLine)), 0};
  Document document = {0};
  char* text = NULL;
  if (!sheet.lines) {
    error_set(error, "out of memory");
  } else if (document_parse(&document, source->text, source->path, error)) {
    for (const Key* key = rig_keys; key < rig_keys + rig_key_count; ++key) {
      if (key->scopes & IN_CUE) {
        add_lines(&sheet, key);
      }
    }
    text = write_sheet(source, name, &sheet, document_find(&document, "scene", name), error);
  }
  document_clear(&document);
  free(sheet.lines);
  return text;
}
