// SPDX-License-Identifier: ISC

#include "companion/console/describe_rig.h"

#include "companion/control/json_text.h"
#include "companion/output/capacity.h"
#include "companion/rig/file/key_text.h"
#include "companion/rig/file/load.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

/// Returns the kind of field that suits a key. Any key with choices but no such kind is a menu.
static const char* field_of(const Key* const key)
{
  static const char* const fields[] = {
      [TYPE_TARGET] = "target", [TYPE_MEMBERS] = "members", [TYPE_SCENE] = "scene",
      [TYPE_PATH] = "file",     [TYPE_INTEGER] = "integer", [TYPE_NUMBER] = "number",
      [TYPE_SHARE] = "share",   [TYPE_THEME] = "theme",     [TYPE_COLOUR] = "colour",
  };
  if (key->type < sizeof fields / sizeof *fields && fields[key->type]) {
    return fields[key->type];
  }
  return key_choice(key, 0) ? "choice" : "text";
}

static json_t* list_places(const Key* const key)
{
  static const struct {
    Scope scope;
    const char* name;
  } others[] = {{IN_RIG, "rig"},
                {IN_OUTPUT, "output"},
                {IN_SCENE, "scene"},
                {IN_CUE, "cue"},
                {IN_STYLE, "style"}};
  json_t* const places = json_array();
  for (FixtureKind kind = 0; kind < FIXTURE_KIND_COUNT; ++kind) {
    if (key->scopes & 1U << kind) {
      json_array_append_new(places, json_string(fixture_kind_name(kind)));
    }
  }
  for (size_t i = 0; i < sizeof others / sizeof *others; ++i) {
    if (key->scopes & others[i].scope) {
      json_array_append_new(places, json_string(others[i].name));
    }
  }
  return places;
}

static json_t* describe_key(const Key* const key)
{
  json_t* const choices = json_array();
  for (size_t i = 0; key_choice(key, i); ++i) {
    json_array_append_new(choices, json_string(key_choice(key, i)));
  }
  const Settings defaults = settings_default();
  char initial[KEY_TEXT_SIZE];
  key_describe(key, &defaults, initial);
  // clang-format off
  return json_pack("{ss ss so ss so ss sf sf}",
                   "name", key->name,
                   "summary", key->summary,
                   "places", list_places(key),
                   "field", field_of(key),
                   "choices", choices,
                   "default", initial,
                   "minimum", key->min,
                   "maximum", key->max);
  // clang-format on
}

json_t* describe_keys(void)
{
  json_t* const list = json_array();
  for (size_t i = 0; i < rig_key_count; ++i) {
    json_array_append_new(list, describe_key(&rig_keys[i]));
  }
  return list;
}

/// Lowers the letters after the last dot, which a file may have in any case.
static json_t* plain_word(const char* const word)
{
  char lower[2 * RIG_NAME_SIZE];
  snprintf(lower, sizeof lower, "%s", word);
  char* const dot = strrchr(lower, '.');
  for (char* c = dot ? dot : lower; *c; ++c) {
    *c = (char)tolower((unsigned char)*c);
  }
  return json_text(lower);
}

static json_t* describe_section(const Section* const section)
{
  json_t* const keys = json_object();
  for (size_t i = 0; i < section->entry_count; ++i) {
    json_t* const key = plain_word(section->entries[i].key);
    json_object_set_new(keys, json_string_value(key), json_text(section->entries[i].value));
    json_decref(key);
  }
  const Entry* const lamp = section_find(section, "definition");
  // clang-format off
  return json_pack("{so so so ss?}",
                   "kind", plain_word(section->kind),
                   "name", json_text(section->name),
                   "keys", keys,
                   "lamp", lamp ? text_digest(lamp->value, strlen(lamp->value)).digits : NULL);
  // clang-format on
}

/// Lists a range for each lamp, and one for the pixels in each universe.
static void list_addresses(const Fixture* const fixture, const RigOutput* const output,
                           json_t* const list)
{
  const size_t slots = target_universe_size(&output->target, output->shape);
  for (size_t unit = 0; unit < fixture->unit_count; ++unit) {
    const size_t first = fixture->offsets[unit];
    while (fixture->kind != FIXTURE_DMX && unit + 1 < fixture->unit_count &&
           fixture->offsets[unit + 1] / slots == first / slots) {
      ++unit;
    }
    // clang-format off
    json_array_append_new(list, json_pack("{so so si si si}",
        "fixture", json_text(fixture->name),
        "output", json_text(output->target.name),
        "universe", (int)(output->target.universe + first / slots),
        "first", (int)(first % slots + 1),
        "last", (int)(fixture->offsets[unit] % slots + fixture->unit_size)));
    // clang-format on
  }
}

json_t* describe_sections(const RigView* const view)
{
  Error problem;
  Document document = {0};
  json_t* const sections = json_array();
  const bool is_ini = document_parse(&document, view->text, view->path, &problem);
  for (size_t i = 0; is_ini && i < document.section_count; ++i) {
    json_array_append_new(sections, describe_section(&document.sections[i]));
  }
  document_clear(&document);

  Rig* const rig = rig_parse(view->text, strlen(view->text), view->path, &problem);
  json_t* const addresses = json_array();
  json_t* const warnings = json_array();
  for (size_t i = 0; rig && i < rig->fixture_count; ++i) {
    const Fixture* const fixture = &rig->fixtures[i];
    if (fixture->offsets && rig->outputs[fixture->output].target.payload == PAYLOAD_DMX) {
      list_addresses(fixture, &rig->outputs[fixture->output], addresses);
    }
  }
  for (size_t i = 0; rig && rig->output_count && i < rig->warnings.count; ++i) {
    json_array_append_new(warnings, json_text(rig->warnings.lines[i].text));
  }
  // clang-format off
  json_t* const answer = json_pack("{so ss sb sb so so so so}",
                                   "path", json_text(view->path),
                                   "revision", view->revision.digits,
                                   "can_undo", view->can_undo,
                                   "can_redo", view->can_redo,
                                   "sections", sections,
                                   "addresses", addresses,
                                   "problem", json_text(rig ? "" : problem.text),
                                   "warnings", warnings);
  // clang-format on
  rig_free(rig);
  return answer;
}
