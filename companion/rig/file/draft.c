// SPDX-License-Identifier: ISC

#include "companion/rig/file/draft.h"

#include "companion/base/suggest.h"
#include "companion/output/url.h"
#include "companion/rig/definition/definition.h"
#include "companion/rig/heads.h"
#include "companion/rig/map/map.h"
#include "companion/rig/rig.h"
#include "companion/rig/value.h"

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

static const float led_amperes = 0.020F; // One colour of a WS2812B or an SK6812 at full.

bool draft_find_kind(const char* const word, FixtureKind* const kind)
{
  for (*kind = 0; *kind < FIXTURE_KIND_COUNT; ++*kind) {
    if (!strcasecmp(word, fixture_kind_name(*kind))) {
      return true;
    }
  }
  return false;
}

static const char* find_option(const Target* const target, const char* const key)
{
  for (size_t i = 0; i < target->extra_count; ++i) {
    if (!strcmp(target->extras[i].key, key)) {
      return target->extras[i].value;
    }
  }
  return NULL;
}

bool draft_has_key(const FixtureDraft* const draft, const char* const key)
{
  return section_find(draft->section, key) || find_option(&draft->target, key);
}

bool draft_kind_of_target(const Target* const target, FixtureKind* const kind, Error* const error)
{
  const char* const shape = find_option(target, "shape");
  if (shape) {
    Suggestion suggestion = {.word = shape};
    for (FixtureKind known = 0; known < FIXTURE_GROUP; ++known) {
      suggestion_offer(&suggestion, fixture_kind_name(known));
    }
    return (draft_find_kind(shape, kind) && *kind != FIXTURE_GROUP) ||
           suggestion_error(&suggestion, "shape", error) || error_locate(error, "%s", target->name);
  }
  if (target->payload == PAYLOAD_FRAME) {
    *kind = FIXTURE_RELAY;
  } else if (find_option(target, "channels") || find_option(target, "definition")) {
    *kind = FIXTURE_DMX;
  } else if (find_option(target, "width") || find_option(target, "height")) {
    *kind = FIXTURE_MATRIX;
  } else {
    *kind = FIXTURE_STRIP;
  }
  return true;
}

static bool check_protocol(const FixtureDraft* const draft, const FixtureKind kind,
                           Error* const error)
{
  const Payload payload = draft->target.payload;
  const char* const protocol = target_protocol_name(&draft->target);
  if (payload == PAYLOAD_FRAME && kind != FIXTURE_RELAY) {
    return error_set(error, "%s carries notes, not colours (make this a [relay])", protocol);
  }
  if (payload != PAYLOAD_FRAME && kind == FIXTURE_RELAY) {
    return error_set(error, "%s carries colours, not notes (make this a [strip])", protocol);
  }
  if (payload != PAYLOAD_DMX && kind == FIXTURE_DMX) {
    return error_set(error,
                     "%s carries pixels, not DMX (use sacn:// or artnet://, or a USB "
                     "DMX interface)",
                     protocol);
  }
  return true;
}

static bool read_options(FixtureDraft* const draft, const Scope scope, Error* const error)
{
  for (size_t i = 0; i < draft->target.extra_count; ++i) {
    const TargetExtra* const option = &draft->target.extras[i];
    if (!settings_set(&draft->settings, scope, option->key, option->value, error)) {
      return false;
    }
  }
  return true;
}

static bool lay_out_line(FixtureDraft* const draft, Error* const error)
{
  Settings* const settings = &draft->settings;
  size_t count = (size_t)settings->pixels;
  if (count) {
    draft->device_pixel_count = draft->target.pixel_count;
  } else if (draft->target.pixel_count) {
    count = draft->target.pixel_count;
  } else if (!draft->section->line) {
    count = DRAFT_DEFAULT_PIXEL_COUNT;
  } else {
    error_set(error, "the length is missing (add a line like pixels = 60)");
    return section_blame(draft->section, NULL, error);
  }
  const bool is_ring = settings->fixture.kind == FIXTURE_RING;
  settings->fixture.layout = (Layout){is_ring ? LAYOUT_RING : LAYOUT_STRIP, count, 1};
  return true;
}

static bool lay_out_matrix(FixtureDraft* const draft, Error* const error)
{
  Settings* const settings = &draft->settings;
  const long long count = (long long)settings->width * settings->height;
  const char* key = "width";
  if (!count) {
    error_set(error, "a matrix needs both width and height");
  } else if (count > RIG_MAX_PIXELS) {
    error_set(error, "%lld pixels are more than the limit of %d", count, RIG_MAX_PIXELS);
  } else if (settings->pixels && settings->pixels != count) {
    key = "pixels";
    error_set(error, "width and height make %lld pixels (correct them, or remove this)", count);
  } else if (settings->fixture.rotate_degrees % 90) {
    key = "rotate";
    error_set(error, "a matrix rotates by 0, 90, 180 or 270");
  } else {
    settings->fixture.layout =
        (Layout){LAYOUT_MATRIX, (size_t)settings->width, (size_t)settings->height};
    draft->device_pixel_count = draft->target.pixel_count;
    return true;
  }
  return section_blame(draft->section, key, error);
}

static const char* find_wiring_key(const Fixture* const fixture)
{
  if (fixture->serpentine) {
    return "serpentine";
  }
  if (fixture->reverse) {
    return "reverse";
  }
  return fixture->rotate_degrees ? "rotate" : NULL;
}

/// A map with rows is painted as a matrix, whatever the fixture's heading.
static bool lay_out_map(FixtureDraft* const draft, Error* const error)
{
  const Settings* const settings = &draft->settings;
  Fixture* const fixture = &draft->settings.fixture;
  const char* const wiring_key = find_wiring_key(fixture);
  if (wiring_key) {
    error_set(error, "the map says how the pixels are wired (remove %s)", wiring_key);
    return section_blame(draft->section, wiring_key, error);
  }

  const bool is_matrix = fixture->kind == FIXTURE_MATRIX;
  const bool is_segment = settings->pixels || is_matrix;
  const MapHints hints = {(size_t)settings->width, (size_t)settings->height,
                          is_segment ? (size_t)settings->pixels : draft->target.pixel_count,
                          is_matrix};
  char path[PATH_MAX];
  Error doubt = {""};
  if (section_resolve_path(draft->section, settings->map, path, error)) {
    fixture->map = map_load(path, hints, &doubt, error);
  }
  if (!fixture->map) {
    return section_blame(draft->section, "map", error);
  }
  if (doubt.text[0]) {
    section_warn(draft->section, "map", "%s", doubt.text);
  }
  const LayoutShape line = fixture->kind == FIXTURE_RING ? LAYOUT_RING : LAYOUT_STRIP;
  fixture->layout = (Layout){is_matrix || fixture->map->height > 1 ? LAYOUT_MATRIX : line,
                             fixture->map->width, fixture->map->height};
  draft->device_pixel_count = draft->target.pixel_count;
  return true;
}

static bool finish_pixels(FixtureDraft* const draft, Error* const error)
{
  Fixture* const fixture = &draft->settings.fixture;
  if (!fixture->order[0]) {
    snprintf(fixture->order, sizeof fixture->order, "rgb");
  }
  fixture->unit_count =
      fixture->map ? fixture->map->led_count : layout_pixel_count(fixture->layout);
  fixture->unit_size = strlen(fixture->order);
  if (fixture->pixel_amperes == 0) {
    fixture->pixel_amperes = led_amperes * (float)fixture->unit_size;
  }
  const float dark_amperes = FIXTURE_DARK_PIXEL_AMPERES * (float)fixture->unit_count;
  if (fixture->max_amperes > 0 && fixture->max_amperes <= dark_amperes) {
    error_set(error, "%zu pixels draw %g A even when dark (allow more than that)",
              fixture->unit_count, dark_amperes);
    return section_blame(draft->section, "max_current", error);
  }
  return true;
}

static bool load_definition(const FixtureDraft* const draft, Warnings* const warnings,
                            Error* const error)
{
  const Settings* const settings = &draft->settings;
  char path[PATH_MAX];
  return section_resolve_path(draft->section, settings->definition, path, error) &&
         definition_load(path, settings->mode, settings->fixture.profile, warnings, error);
}

/// Moves warnings to a key of a section.
static void pass_on(Warnings* const warnings, const Section* const section, const char* const key)
{
  for (size_t i = 0; i < warnings->count; ++i) {
    section_warn(section, key, "%s", warnings->lines[i].text);
  }
  section->warnings->lost_count += warnings->lost_count;
  warnings_clear(warnings);
}

static bool fill_profile(const FixtureDraft* const draft, Error* const error)
{
  const Settings* const settings = &draft->settings;
  const Section* const section = draft->section;
  Profile* const profile = settings->fixture.profile;
  const char* const key = settings->channels ? "channels" : "definition";

  Warnings warnings = {0};
  const bool is_read = settings->channels ? profile_parse(settings->channels, profile, error)
                                          : load_definition(draft, &warnings, error);
  pass_on(&warnings, section, key);
  if (!is_read || !heads_assign(profile, error)) {
    return section_blame(section, key, error);
  }
  const bool is_fixed = !settings->set || profile_fix(profile, settings->set, &warnings, error);
  pass_on(&warnings, section, "set");
  profile_warn(profile, &warnings);
  pass_on(&warnings, section, key);
  return is_fixed || section_blame(section, "set", error);
}

static bool read_wheel(const FixtureDraft* const draft, Error* const error)
{
  const Settings* const settings = &draft->settings;
  Profile* const profile = settings->fixture.profile;
  const bool has_wheel = profile_count_motors(profile, MOTOR_WHEEL);
  if (!settings->wheel && has_wheel && settings->channels) {
    error_set(error, "the wheel's colours are missing (add them from the lamp's manual, like "
                     "\"wheel = white: 0, red: 15\")");
    return section_blame(draft->section, "channels", error);
  }
  if (settings->wheel && !has_wheel) {
    error_set(error, "the lamp mixes its colours, or has no wheel (remove this, or put \"wheel\" "
                     "among its channels)");
    return section_blame(draft->section, "wheel", error);
  }
  return !settings->wheel || wheel_parse(settings->wheel, &profile->wheel, error) ||
         section_blame(draft->section, "wheel", error);
}

static bool read_profile(FixtureDraft* const draft, Error* const error)
{
  Settings* const settings = &draft->settings;
  const Section* const section = draft->section;
  if (!settings->channels == !settings->definition) {
    error_set(error, "give either channels, like \"channels = red, green, blue\", or a definition");
    return section_blame(section, "channels", error);
  }
  if (settings->channels && settings->mode) {
    error_set(error, "only a definition has modes (remove this)");
    return section_blame(section, "mode", error);
  }
  settings->fixture.profile = calloc(1, sizeof(Profile));
  return settings->fixture.profile ? fill_profile(draft, error) : error_set(error, "out of memory");
}

static bool lay_out_lamps(FixtureDraft* const draft, Error* const error)
{
  Settings* const settings = &draft->settings;
  size_t address_count = 0;
  for (const char* list = settings->address; list && *list; ++address_count) {
    char item[VALUE_ITEM_SIZE];
    if (!value_next_item(&list, item, error)) {
      return section_blame(draft->section, "address", error);
    }
  }
  if (address_count > 1 && settings->count && (size_t)settings->count != address_count) {
    error_set(error, "there are %zu addresses (give one for each lamp, or only the first)",
              address_count);
    return section_blame(draft->section, "count", error);
  }

  Fixture* const fixture = &settings->fixture;
  const size_t head_count = fixture->profile->head_count;
  fixture->unit_count = settings->count ? (size_t)settings->count : address_count + !address_count;
  fixture->unit_size = fixture->profile->channel_count;
  fixture->layout =
      (Layout){head_count > 1 ? LAYOUT_STRIP : LAYOUT_GROUP, fixture->unit_count * head_count, 1};
  return true;
}

static bool read_limits(FixtureDraft* const draft, const Motor motor, const char* const key,
                        Error* const error)
{
  const char* const list = draft->settings.limits[motor];
  Fixture* const fixture = &draft->settings.fixture;
  if (!list) {
    return true;
  }
  fixture->motion.limits[motor] =
      movement_parse_limits(list, fixture->profile, motor, fixture->unit_count, error);
  for (size_t i = 0; i < fixture->profile->channel_count; ++i) {
    const ProfileChannel* const channel = &fixture->profile->channels[i];
    if (channel->motor == motor && channel->is_set && !channel->is_fine) {
      section_warn(draft->section, key,
                   "set holds channel %zu at %d, whatever its limits (remove one)", i + 1,
                   channel->value);
    }
  }
  return fixture->motion.limits[motor] || section_blame(draft->section, key, error);
}

bool draft_read(FixtureDraft* const draft, const FixtureKind kind, Error* const error)
{
  Settings* const settings = &draft->settings;
  Fixture* const fixture = &settings->fixture;
  const Section* const section = draft->section;
  fixture->kind = kind;
  fixture->dither = kind != FIXTURE_DMX; // A lamp is bright enough for one step to flicker.
  snprintf(fixture->name, sizeof fixture->name, "%s", section->name);

  if (!check_protocol(draft, kind, error) || !read_options(draft, 1 << kind, error)) {
    return section_blame(section, "to", error);
  }
  if (!settings_read(settings, 1 << kind, section, error)) {
    return false;
  }
  if (settings->shape && strcasecmp(settings->shape, fixture_kind_name(kind)) != 0) {
    error_set(error, "shape \"%.20s\" contradicts the heading (remove it)", settings->shape);
    return section_blame(section, "shape", error);
  }

  if (settings->map) {
    return lay_out_map(draft, error) && finish_pixels(draft, error);
  }
  switch (kind) {
  case FIXTURE_STRIP:
  case FIXTURE_RING:
    return lay_out_line(draft, error) && finish_pixels(draft, error);
  case FIXTURE_MATRIX:
    return lay_out_matrix(draft, error) && finish_pixels(draft, error);
  case FIXTURE_DMX:
    return read_profile(draft, error) && read_wheel(draft, error) && lay_out_lamps(draft, error) &&
           read_limits(draft, MOTOR_PAN, "pan_limits", error) &&
           read_limits(draft, MOTOR_TILT, "tilt_limits", error);
  default:
    fixture->layout = (Layout){LAYOUT_STRIP, 1, 1};
    return true;
  }
}
