// SPDX-License-Identifier: ISC

#include "companion/rig/file/build.h"

#include "companion/base/suggest.h"
#include "companion/output/options.h"
#include "companion/output/protocol.h"
#include "companion/output/url.h"
#include "companion/rig/file/doubts.h"
#include "companion/rig/file/group.h"
#include "companion/rig/file/placement.h"
#include "companion/rig/file/scene.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

typedef struct {
  const Document* document;
  const Section* rig_section; ///< Or null.
  Settings defaults;
  FixtureDraft* drafts; ///< One for each fixture.
  Rig* rig;
  size_t pixel_count;
  Error* error;
} Builder;

static const char no_fixture[] = "there is no fixture (add a section like [strip shelf], with "
                                 "\"to = ddp://wled.local\" and \"pixels = 60\")";

static bool is_kind(const Section* const section, const char* const kind)
{
  return !strcasecmp(section->kind, kind);
}

static bool is_fixture(const Section* const section)
{
  FixtureKind kind = FIXTURE_STRIP;
  return draft_find_kind(section->kind, &kind);
}

/// The format comes first, since a newer one explains whatever else is not understood.
static bool read_rig_section(Builder* const builder)
{
  const Document* const document = builder->document;
  for (size_t i = 0; i < document->section_count && !builder->rig_section; ++i) {
    if (is_kind(&document->sections[i], "rig")) {
      builder->rig_section = &document->sections[i];
    }
  }
  const Section* const section = builder->rig_section;
  if (!section) {
    return true;
  }
  Settings* const defaults = &builder->defaults;
  const Entry* const format = section_find(section, "format");
  if (format && settings_set(defaults, IN_RIG, format->key, format->value, builder->error) &&
      defaults->format > RIG_FORMAT) {
    error_set(builder->error, "this release reads format %d, not %ld (upgrade chordlight)",
              RIG_FORMAT, defaults->format);
    return section_blame(section, "format", builder->error);
  }
  return settings_read(defaults, IN_RIG, section, builder->error);
}

static bool check_kind(const Section* const section, Error* const error)
{
  static const char* const other_kinds[] = {"output", "scene", "rig"};
  Suggestion suggestion = {.word = section->kind};
  bool is_known = is_fixture(section);
  for (FixtureKind kind = 0; kind < FIXTURE_KIND_COUNT; ++kind) {
    suggestion_offer(&suggestion, fixture_kind_name(kind));
  }
  for (size_t i = 0; i < sizeof other_kinds / sizeof *other_kinds; ++i) {
    suggestion_offer(&suggestion, other_kinds[i]);
    is_known = is_known || is_kind(section, other_kinds[i]);
  }
  return is_known || suggestion_error(&suggestion, "kind of section", error);
}

static bool check_heading(const Document* const document, const Section* const section,
                          Error* const error)
{
  if (!check_kind(section, error)) {
    return false;
  }
  const bool is_rig = is_kind(section, "rig");
  if (!is_rig && !section->name[0]) {
    return error_set(error, "the name is missing (write it like [%s front])", section->kind);
  }
  for (const Section* other = document->sections; other < section; ++other) {
    if ((is_rig || !strcasecmp(section->name, other->name)) &&
        (is_kind(other, section->kind) || (is_fixture(section) && is_fixture(other)))) {
      return error_set(error, "there is one already on line %u (%s)", other->line,
                       is_rig ? "join them" : "give this one another name");
    }
  }
  return true;
}

static bool check_output(const Section* const section, Error* const error)
{
  Settings settings = settings_default();
  Target target;
  if (!settings_read(&settings, IN_OUTPUT, section, error)) {
    return false;
  }
  if (!settings.to) {
    error_set(error, "the device is missing (add a line like to = ddp://wled.local)");
  } else if (settings_parse_target(settings.to, &target, error)) {
    return true;
  }
  return section_blame(section, "to", error);
}

/// Returns the URL that a `to` is, or that of the [output] which it names, or null.
static const char* find_url(const Document* const document, const char* const to,
                            Error* const error)
{
  Suggestion suggestion = {.word = to};
  if (strchr(to, ':')) {
    return to;
  }
  for (size_t i = 0; i < document->section_count; ++i) {
    const Section* const section = &document->sections[i];
    if (is_kind(section, "output") && !strcasecmp(section->name, to)) {
      return section_find(section, "to")->value;
    }
    if (is_kind(section, "output")) {
      suggestion_offer(&suggestion, section->name);
    }
  }
  if (suggestion.nearest) {
    suggestion_error(&suggestion, "output", error);
  } else if (strpbrk(to, "./")) {
    target_explain_missing_protocol(to, error);
  } else {
    error_set(error, "\"%.60s\" is neither a URL, like ddp://wled.local, nor an [output]", to);
  }
  return NULL;
}

/// Each first universe of a device is an output of its own, so that none between is sent.
static bool move_to_universe(const char* const text, Target* const target, Error* const error)
{
  const Protocol* const protocol = target->protocol;
  if (!(protocol->options & OPTION_UNIVERSE)) {
    return error_set(error, "%s has no universes to choose from (remove this)", protocol->name);
  }
  long universe = 0;
  if (!options_parse_universe(text, protocol, &universe, error)) {
    return false;
  }
  target->universe = (unsigned)universe;
  return true;
}

static bool read_target(const Builder* const builder, FixtureDraft* const draft,
                        const FixtureKind kind)
{
  const Section* const section = draft->section;
  Error* const error = builder->error;
  Settings own = settings_default();
  if (!settings_read(&own, 1 << kind, section, error)) {
    return false;
  }
  if (!own.to) {
    error_set(error, "the device is missing (add a line like to = ddp://wled.local)");
    return section_blame(section, NULL, error);
  }
  const char* const url = find_url(builder->document, own.to, error);
  if (!url || !settings_parse_target(url, &draft->target, error)) {
    return section_blame(section, "to", error);
  }
  return !own.universe || move_to_universe(own.universe, &draft->target, error) ||
         section_blame(section, "universe", error);
}

/// Returns the draft of the rig's next fixture, or null.
static FixtureDraft* begin_draft(const Builder* const builder, const Section* const section)
{
  if (builder->rig->fixture_count == RIG_MAX_FIXTURES) {
    error_set(builder->error, "more than the limit of %d fixtures", RIG_MAX_FIXTURES);
    section_blame(section, NULL, builder->error);
    return NULL;
  }
  FixtureDraft* const draft = &builder->drafts[builder->rig->fixture_count];
  *draft = (FixtureDraft){.section = section, .settings = builder->defaults};
  return draft;
}

static bool add_fixture(Builder* const builder, const Section* const section,
                        const FixtureKind kind)
{
  Rig* const rig = builder->rig;
  FixtureDraft* const draft = begin_draft(builder, section);
  if (!draft) {
    return false;
  }
  const bool is_valid =
      read_target(builder, draft, kind) && draft_read(draft, kind, builder->error);
  rig->fixtures[rig->fixture_count++] = draft->settings.fixture;

  const size_t cell_count = layout_pixel_count(draft->settings.fixture.layout);
  const size_t unit_count = draft->settings.fixture.unit_count;
  builder->pixel_count += cell_count > unit_count ? cell_count : unit_count;
  if (is_valid && builder->pixel_count > RIG_MAX_PIXELS) {
    error_set(builder->error, "the rig has more than the limit of %d pixels", RIG_MAX_PIXELS);
    return section_blame(section, draft->settings.map ? "map" : "pixels", builder->error);
  }
  return is_valid;
}

static bool read_fixtures(Builder* const builder, const char* const path)
{
  const Document* const document = builder->document;
  for (size_t i = 0; i < document->section_count; ++i) {
    const Section* const section = &document->sections[i];
    if (!check_heading(document, section, builder->error)) {
      return section_blame(section, NULL, builder->error);
    }
    if (is_kind(section, "output") && !check_output(section, builder->error)) {
      return false;
    }
  }
  for (size_t i = 0; i < document->section_count; ++i) {
    const Section* const section = &document->sections[i];
    FixtureKind kind = FIXTURE_STRIP;
    if (draft_find_kind(section->kind, &kind) && kind != FIXTURE_GROUP &&
        !add_fixture(builder, section, kind)) {
      return false;
    }
  }
  return builder->rig->fixture_count || builder->rig_section ||
         error_set(builder->error, "%s: %s", path, no_fixture);
}

/// A rig with no lights still has something to show on a screen.
static void add_preview(Rig* const rig, const Settings* const settings)
{
  Fixture* const fixture = &rig->fixtures[rig->fixture_count++];
  *fixture = settings->fixture;
  snprintf(fixture->name, sizeof fixture->name, "preview");
  fixture->layout = (Layout){LAYOUT_STRIP, DRAFT_DEFAULT_PIXEL_COUNT, 1};
  fixture->output = FIXTURE_NO_OUTPUT;
}

static bool read_groups(const Builder* const builder)
{
  const Document* const document = builder->document;
  for (size_t i = 0; i < document->section_count; ++i) {
    const Section* const section = &document->sections[i];
    if (is_kind(section, "group") &&
        !(begin_draft(builder, section) &&
          group_add(builder->rig, builder->drafts, document, builder->error))) {
      return false;
    }
  }
  groups_hand_down(builder->rig, builder->drafts);
  if (!builder->rig->fixture_count) {
    section_warn(builder->rig_section, NULL, "%s", no_fixture);
    add_preview(builder->rig, &builder->defaults);
  }
  return true;
}

static bool choose_start_scene(const Builder* const builder)
{
  Rig* const rig = builder->rig;
  const char* const name = builder->defaults.scene;
  const Scene* const scene = name ? rig_find_scene(rig, name) : rig->scenes;
  if (scene) {
    rig->start_scene = (size_t)(scene - rig->scenes);
    return true;
  }
  Suggestion suggestion = {.word = name};
  for (size_t i = 0; i < rig->scene_count; ++i) {
    suggestion_offer(&suggestion, rig->scenes[i].name);
  }
  suggestion_error(&suggestion, "scene", builder->error);
  return section_blame(builder->rig_section, "scene", builder->error);
}

static bool read_scenes(const Builder* const builder)
{
  if (!scene_add(builder->rig, NULL, &builder->defaults, builder->error)) {
    return false;
  }
  for (size_t i = 0; i < builder->document->section_count; ++i) {
    const Section* const section = &builder->document->sections[i];
    if (!is_kind(section, "scene")) {
      continue;
    }
    if (builder->rig->scene_count == RIG_MAX_SCENES) {
      error_set(builder->error, "more than the limit of %d scenes", RIG_MAX_SCENES);
      return section_blame(section, NULL, builder->error);
    }
    if (!scene_add(builder->rig, section, &builder->defaults, builder->error)) {
      return false;
    }
  }
  return choose_start_scene(builder);
}

/// Returns an empty rig with room for so many of each part.
static Rig* new_rig(const size_t room, const Settings* const settings, Error* const error)
{
  Rig* const rig = calloc(1, sizeof(Rig));
  if (rig) {
    rig->outputs = calloc(room, sizeof(RigOutput));
    rig->fixtures = calloc(room, sizeof(Fixture));
    rig->scenes = calloc(room, sizeof(Scene));
    rig->fps = settings->fps;
    rig->limit_flashes = settings->limit_flashes;
  }
  if (!rig || !rig->outputs || !rig->fixtures || !rig->scenes) {
    rig_free(rig);
    error_set(error, "out of memory");
    return NULL;
  }
  return rig;
}

Rig* build_rig(Document* const document, const char* const path, Error* const error)
{
  Builder builder = {.document = document, .defaults = settings_default(), .error = error};
  if (!read_rig_section(&builder)) {
    return NULL;
  }
  const size_t room = document->section_count + 1;
  builder.drafts = calloc(room, sizeof(FixtureDraft));
  if (!builder.drafts) {
    error_set(error, "out of memory");
    return NULL;
  }
  builder.rig = new_rig(room, &builder.defaults, error);
  const bool is_valid = builder.rig && read_fixtures(&builder, path) &&
                        placement_assign(builder.rig, builder.drafts, error) &&
                        read_groups(&builder) && read_scenes(&builder);
  free(builder.drafts);
  if (!is_valid) {
    rig_free(builder.rig);
    return NULL;
  }
  doubts_warn(document, builder.rig);
  builder.rig->warnings = document->warnings;
  document->warnings = (Warnings){0};
  return builder.rig;
}

Rig* build_preview_rig(Error* const error)
{
  const Settings settings = settings_default();
  Rig* const rig = new_rig(1, &settings, error);
  if (!rig) {
    return NULL;
  }
  add_preview(rig, &settings);
  if (!scene_add(rig, NULL, &settings, error)) {
    rig_free(rig);
    return NULL;
  }
  return rig;
}
