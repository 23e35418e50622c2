// SPDX-License-Identifier: ISC

#include "companion/rig/file/group.h"

#include "companion/base/suggest.h"
#include "companion/rig/arrangement.h"
#include "companion/rig/value.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

/// Returns the fixture that an item of a group's list names, or null.
static const Fixture* find_member(const Rig* const rig, const Document* const document,
                                  const char* const name, Error* const error)
{
  const Fixture* const member = rig_parse_fixture(rig, name, error);
  for (size_t i = 0; !member && i < document->section_count; ++i) {
    const Section* const section = &document->sections[i];
    const size_t length = strlen(section->name);
    if (!length || strncasecmp(name, section->name, length) != 0) {
      continue;
    }
    if (!name[length] && !strcasecmp(section->kind, "group")) {
      error_set(error, "the group \"%s\" comes later, on line %u (move it above this one)", name,
                section->line);
      break;
    }
    if (!name[length]) {
      error_set(error, "[%s %s] is no fixture (name a strip, ring, matrix, dmx or group)",
                section->kind, name);
    } else if (strchr(" ;", name[length]) && rig_find_fixture(rig, section->name)) {
      error_set(error, "there is no fixture \"%s\" (put commas between the names)", name);
    }
  }
  return member;
}

static bool check_member(const Fixture* const member, const Fixture* const group,
                         Error* const error)
{
  if (member == group) {
    return error_set(error, "a group cannot hold itself (remove \"%s\")", member->name);
  }
  if (member->kind == FIXTURE_RELAY) {
    return error_set(error, "the relay \"%s\" shows no look (remove it)", member->name);
  }
  if (member->group == group) {
    return error_set(error, "\"%s\" is named twice (remove one)", member->name);
  }
  return !member->group ||
         error_set(error, "\"%s\" is in the group \"%s\" already (name that group, or remove one)",
                   member->name, member->group->name);
}

/// Fills in the members in the order of the list.
static bool read_members(Rig* const rig, const FixtureDraft* const drafts,
                         const Document* const document, Arrangement* const arrangement,
                         Error* const error)
{
  const size_t last = rig->fixture_count - 1;
  for (const char* list = drafts[last].settings.fixtures; *list;) {
    char name[VALUE_ITEM_SIZE];
    if (!value_next_item(&list, name, error)) {
      return false;
    }
    const Fixture* const found = find_member(rig, document, name, error);
    if (!found || !check_member(found, &rig->fixtures[last], error)) {
      return false;
    }
    const size_t index = (size_t)(found - rig->fixtures);
    rig->fixtures[index].group = &rig->fixtures[last];
    arrangement->members[arrangement->member_count++] =
        (GroupMember){&rig->fixtures[index], (size_t)drafts[index].settings.span};
  }
  return true;
}

static bool check_depths(const Rig* const rig, Error* const error)
{
  for (const Fixture* each = rig->fixtures; each < rig->fixtures + rig->fixture_count; ++each) {
    if (fixture_depth(each) > RIG_MAX_GROUP_DEPTH) {
      return error_set(error, "\"%s\" is in more than the limit of %d groups (nest fewer)",
                       each->name, RIG_MAX_GROUP_DEPTH);
    }
  }
  return true;
}

static bool check_size(const Rig* const rig, Error* const error)
{
  double pixel_count = 0;
  for (const Fixture* each = rig->fixtures; each < rig->fixtures + rig->fixture_count; ++each) {
    if (each->kind == FIXTURE_GROUP) {
      pixel_count += (double)each->layout.width * (double)each->layout.height;
    }
  }
  return pixel_count <= RIG_MAX_PIXELS ||
         error_set(error,
                   "the groups have %.0f pixels, past the limit of %d (use smaller gaps or spans)",
                   pixel_count, RIG_MAX_PIXELS);
}

static bool read_order(const char* const text, MemberOrder* const order, Error* const error)
{
  Suggestion suggestion = {.word = text};
  for (*order = 0; *order < MEMBER_ORDER_COUNT; ++*order) {
    if (!text || !strcasecmp(text, member_order_names[*order])) {
      return true;
    }
    suggestion_offer(&suggestion, member_order_names[*order]);
  }
  return suggestion_error(&suggestion, "arrangement", error);
}

bool group_add(Rig* const rig, FixtureDraft* const drafts, const Document* const document,
               Error* const error)
{
  const Section* const section = drafts[rig->fixture_count].section;
  Settings* const settings = &drafts[rig->fixture_count].settings;
  Fixture* const group = &rig->fixtures[rig->fixture_count++];
  settings->fixture.brightness = 1; // The rig's has reached the members already.
  if (!settings_read(settings, IN_GROUP, section, error)) {
    return false;
  }
  *group = settings->fixture;
  group->kind = FIXTURE_GROUP;
  group->output = FIXTURE_NO_OUTPUT;
  snprintf(group->name, sizeof group->name, "%s", section->name);

  if (!settings->fixtures) {
    error_set(error, "its members are missing (add a line like fixtures = left, right)");
    return section_blame(section, NULL, error);
  }
  Arrangement arrangement = {.gap = (size_t)settings->gap};
  if (!read_order(settings->arrange, &arrangement.order, error)) {
    return section_blame(section, "arrange", error);
  }
  if (!read_members(rig, drafts, document, &arrangement, error)) {
    return section_blame(section, "fixtures", error);
  }
  group->layout = arrangement_place(&arrangement);
  if (!check_depths(rig, error)) {
    return section_blame(section, "fixtures", error);
  }
  if (!check_size(rig, error)) {
    return section_blame(section, settings->gap ? "gap" : "fixtures", error);
  }
  const size_t room = fixture_side_width(group);
  if ((size_t)group->repeat > room) {
    error_set(error, "there are only %zu pixels to repeat the look on (use fewer)", room);
    return section_blame(section, "repeat", error);
  }
  return true;
}

/// `place` is the key of the line, which is "to" for a URL's option.
static void doubt_key(const Section* const section, const Fixture* const group,
                      const char* const place, const char* const key, const char* const value)
{
  Settings tried = {.fixture = *group};
  Error ignored;
  const Fixture* const own = &tried.fixture;
  if (settings_set(&tried, IN_GROUP, key, value, &ignored) &&
      (own->look != group->look || !style_equals(&own->style, &group->style) ||
       own->source_id != group->source_id || own->delay_seconds != group->delay_seconds)) {
    section_warn(section, place, "the group \"%s\" sets the %s (move it there, or remove it)",
                 group->name, key);
  }
}

static void doubt_keys(const FixtureDraft* const member, const Fixture* const group)
{
  const Section* const section = member->section;
  for (size_t i = 0; i < section->entry_count; ++i) {
    const Entry* const entry = &section->entries[i];
    doubt_key(section, group, entry->key, entry->key, entry->value);
  }
  for (size_t i = 0; i < member->target.extra_count; ++i) {
    doubt_key(section, group, "to", member->target.extras[i].key, member->target.extras[i].value);
  }
}

void groups_hand_down(Rig* const rig, const FixtureDraft* const drafts)
{
  for (size_t i = rig->fixture_count; i-- > 0;) {
    Fixture* const member = &rig->fixtures[i];
    const Fixture* const group = member->group;
    if (group) {
      doubt_keys(&drafts[i], fixture_outermost(member));
      member->look = group->look;
      member->style = group->style;
      member->source_id = group->source_id;
      member->delay_seconds = group->delay_seconds;
      member->brightness *= group->brightness;
      if (!draft_has_key(&drafts[i], "release")) {
        member->release_seconds = group->release_seconds;
      }
    } else if (drafts[i].settings.span) {
      section_warn(drafts[i].section, "span", "only a member of a [group] has a span (remove it)");
    }
  }
}
