// SPDX-License-Identifier: ISC

#include "companion/rig/file/pin.h"

#include "companion/base/parse.h"
#include "companion/output/capacity.h"
#include "companion/rig/file/load.h"
#include "wire/ports.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

typedef struct {
  char digits[24];
} Numeral;

static Numeral numeral(const size_t number)
{
  Numeral text;
  snprintf(text.digits, sizeof text.digits, "%zu", number);
  return text;
}

// Scenes

static bool is_scene(const Section* const section)
{
  return !strcasecmp(section->kind, "scene");
}

static size_t number_in(const Section* const section, const char* const key, const size_t otherwise)
{
  const Entry* const entry = section ? section_find(section, key) : NULL;
  long number = 0;
  Error ignored;
  return entry && parse_integer(entry->value, 1, LAST_SCENE_NUMBER, &number, &ignored)
             ? (size_t)number
             : otherwise;
}

/// Marks the numbers of all scenes but one, and returns the highest that any of those has had.
static size_t find_numbers(const Document* const document, const Section* const left_out,
                           bool is_used[const LAST_SCENE_NUMBER + 1])
{
  size_t highest = number_in(document_find(document, "rig", ""), "last_number", 0);
  size_t place = 0;
  for (size_t i = 0; i < document->section_count && place < LAST_SCENE_NUMBER; ++i) {
    const Section* const section = &document->sections[i];
    place += is_scene(section);
    if (is_scene(section) && section != left_out) {
      const size_t number = number_in(section, "number", place);
      is_used[number] = true;
      highest = number > highest ? number : highest;
    }
  }
  return highest;
}

void pin_numbers(Rewrite* const rewrite, const Section* const removed)
{
  const Document* const document = &rewrite->document;
  size_t place = 0;
  for (size_t i = 0; i < document->section_count; ++i) {
    const Section* const section = &document->sections[i];
    place += is_scene(section);
    if (is_scene(section) && section != removed && !section_find(section, "number")) {
      rewrite_set(rewrite, section, "number", numeral(place).digits);
    }
  }

  bool is_used[LAST_SCENE_NUMBER + 1] = {false};
  const size_t highest = find_numbers(document, NULL, is_used);
  if (highest == find_numbers(document, removed, is_used)) {
    return;
  }
  const Section* const rig = document_find(document, "rig", "");
  if (rig) {
    rewrite_set(rewrite, rig, "last_number", numeral(highest).digits);
  } else {
    rewrite_append(rewrite, "rig", "");
    rewrite_append_entry(rewrite, "last_number", numeral(highest).digits);
  }
}

void pin_new_scene(Rewrite* const rewrite)
{
  bool is_used[LAST_SCENE_NUMBER + 1] = {false};
  const size_t highest = find_numbers(&rewrite->document, NULL, is_used);
  if (highest < LAST_SCENE_NUMBER) {
    rewrite_append_entry(rewrite, "number", numeral(highest + 1).digits);
    return;
  }
  error_set(rewrite->error,
            "the scenes' numbers have reached %d (give this one a number that no cue calls, or "
            "lower last_number in [rig])",
            LAST_SCENE_NUMBER);
  rewrite_fail(rewrite);
}

// Fixtures

/// Returns the first fixture that has moved, as it was.
static const Fixture* find_moved(const Rig* const before, const Rig* const after,
                                 const char* const edited, const bool holds_pixels)
{
  for (size_t i = 0; i < after->fixture_count; ++i) {
    const Fixture* const now = &after->fixtures[i];
    const Fixture* const was = rig_find_fixture(before, now->name);
    if (was && was->offsets && now->offsets && was->offsets[0] != now->offsets[0] &&
        strcasecmp(was->name, edited) != 0 && (holds_pixels || was->kind == FIXTURE_DMX)) {
      return was;
    }
  }
  return NULL;
}

/// Undoes what placement.c does with a start or an address.
static void write_place(Rewrite* const rewrite, const Fixture* const fixture,
                        const RigOutput* const output)
{
  const Section* const section =
      document_find(&rewrite->document, fixture_kind_name(fixture->kind), fixture->name);
  const size_t offset = fixture->offsets[0];
  const size_t size = fixture->unit_size;
  const bool has_gaps = output->target.payload == PAYLOAD_DMX && !output->target.universe_size;
  const size_t slots = has_gaps ? target_universe_size(&output->target, output->shape) : SIZE_MAX;
  if (fixture->kind == FIXTURE_DMX || offset % slots % size) {
    rewrite_set(rewrite, section, "address", numeral(offset + 1).digits);
  } else {
    const size_t skipped = offset / slots * (slots / size) + offset % slots / size;
    rewrite_set(rewrite, section, "start", numeral(skipped + 1).digits);
  }
}

char* pin_places(const RigSource* const source, char* text, const char* const edited,
                 const bool holds_pixels, Error* const error)
{
  // Those after a pinned fixture follow it, and an edit touches two devices at the most.
  for (int device = 0; text && source->rig && device < 2; ++device) {
    Error ignored;
    Rig* const after = rig_parse(text, strlen(text), source->path, &ignored);
    const Fixture* const moved =
        after ? find_moved(source->rig, after, edited, holds_pixels) : NULL;
    rig_free(after);
    Rewrite rewrite;
    if (!moved || !rewrite_begin(&rewrite, text, source->path, error)) {
      break;
    }
    write_place(&rewrite, moved, &source->rig->outputs[moved->output]);
    char* const pinned = rewrite_finish(&rewrite);
    free(text);
    text = pinned;
  }
  return text;
}
