// SPDX-License-Identifier: ISC

#include "companion/rig/file/doubts.h"

#include "companion/base/text.h"
#include "companion/look/colour_text.h"
#include "companion/output/protocol.h"
#include "companion/rig/file/draft.h"
#include "companion/rig/value.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

static bool is_word(const char* const text, const char* const word)
{
  return !strcasecmp(text, word);
}

static bool is_number(const char* text)
{
  text += strspn(text, " ");
  return text[0] && !text[strspn(text, "0123456789 ")];
}

static bool starts_with_word(const char* const text, const char* const word)
{
  const size_t length = strlen(word);
  return !strncasecmp(text, word, length) && (!text[length] || text[length] == ' ');
}

static bool is_role(const char* const item)
{
  for (Role role = ROLE_DIMMER; role < ROLE_COUNT; ++role) {
    const char* const name = role_name(role);
    if (starts_with_word(item, name)) {
      return !item[strlen(name)] || !strcasecmp(item + strlen(name), " fine");
    }
  }
  return false;
}

static bool is_colour(const char* const item)
{
  ChordlightRgb colour;
  Error ignored;
  return colour_parse(item, &colour, &ignored);
}

// Comments

/// Returns whether any item of a comment passes a test, as "red" does in "strobe, red".
static bool has_item(const char* comment, bool (*const test)(const char*))
{
  char item[VALUE_ITEM_SIZE];
  Error ignored;
  while (value_next_item(&comment, item, &ignored)) {
    if (test(item)) {
      return true;
    }
  }
  return false;
}

/// Returns whether a comment reads as more items of a list, of which `first` is the first.
static bool goes_on_list(const Rig* const rig, const char* const key, const char* const comment,
                         const char* const first)
{
  const bool has_several = strchr(comment, ';');
  const char* const colon = strrchr(first, ':');
  const bool is_pair = colon && is_number(colon + 1);
  if (is_word(key, "address")) {
    return has_several || is_number(first);
  }
  if (is_word(key, "fixtures")) {
    return has_several || rig_find_fixture(rig, first);
  }
  if (is_word(key, "pan_limits") || is_word(key, "tilt_limits")) {
    return has_several || (first[0] && !first[strspn(first, "0123456789 -")]);
  }
  if (is_word(key, "channels")) {
    return has_several || is_number(first) || is_pair || is_role(first) ||
           has_item(comment, is_role);
  }
  if (is_word(key, "theme")) {
    return has_several || has_item(comment, is_colour);
  }
  return (is_word(key, "set") || is_word(key, "wheel")) && (has_several || is_pair);
}

/// A scene puts a fixture's name before a key.
static const char* plain_key(const char* const key)
{
  const char* const dot = strrchr(key, '.');
  return dot ? dot + 1 : key;
}

/// A semicolon parts items in French and in spreadsheets, and statements in many languages.
static void doubt_comment(const Section* const section, const Rig* const rig,
                          const Entry* const entry)
{
  if (!entry->comment || entry->comment[0] != ';') {
    return;
  }
  const char* const comment = entry->comment + strspn(entry->comment, "; ");
  const size_t length = strcspn(comment, ";,#=");
  char start[VALUE_ITEM_SIZE];
  snprintf(start, sizeof start, "%.*s", (int)length, comment);
  const char* const first = text_trim(start);

  const char* remedy = NULL;
  if (comment[length] == '=' && settings_has_key(plain_key(first)) &&
      !section_find(section, first)) {
    remedy = "give each key a line of its own";
  } else if (goes_on_list(rig, plain_key(entry->key), comment, first)) {
    remedy = "put commas between the items";
  }
  if (remedy) {
    section_warn(section, entry->key,
                 "\"%s\" is a comment, and is left out (%s, or start the comment with \"#\")",
                 entry->comment, remedy);
  }
}

// Values

static size_t count_role(const Profile* const profile, const Role role)
{
  size_t count = 0;
  for (size_t i = 0; i < profile->channel_count; ++i) {
    count += profile->channels[i].role == role && !profile->channels[i].is_fine;
  }
  return count;
}

/// A label is any text, so it swallows what lacks a comma, and a key after one comma too many.
static const char* mistake_in_label(const char* const label, const Profile* const profile)
{
  static const char* const keys[] = {"address", "count", "universe", "source", "gamma"};
  for (size_t i = 0; i < sizeof keys / sizeof *keys; ++i) {
    if (is_word(label, keys[i])) {
      return "if it is a key, remove the comma before it";
    }
  }
  bool is_joined = strpbrk(label, ";:");
  for (Role role = ROLE_RED; role <= ROLE_BLUE; ++role) {
    is_joined = is_joined || (starts_with_word(label, role_name(role)) && !is_role(label) &&
                              !count_role(profile, role));
  }
  return is_joined ? "if it is several, put commas between them" : NULL;
}

static void doubt_labels(const Section* const section, const char* const place,
                         const Profile* const profile)
{
  for (size_t i = 0; i < profile->channel_count; ++i) {
    const char* const label = profile->channels[i].name;
    const char* const remedy = mistake_in_label(label, profile);
    if (remedy) {
      section_warn(section, place, "\"%s\" is read as the label of channel %zu (%s)", label, i + 1,
                   remedy);
    }
  }
}

/// A colour that is typed once too often makes one more head, and so shifts the look.
static void doubt_heads(const Section* const section, const char* const place,
                        const Profile* const profile)
{
  const size_t red = count_role(profile, ROLE_RED);
  const size_t green = count_role(profile, ROLE_GREEN);
  const size_t blue = count_role(profile, ROLE_BLUE);
  if (profile->head_count > 1 && red && green + blue && (red != green || red != blue)) {
    section_warn(section, place,
                 "%zu red, %zu green and %zu blue make %zu heads, not all of them whole (compare "
                 "the list with the lamp's manual)",
                 red, green, blue, profile->head_count);
  }
}

/// `place` is the key of the line, which is "to" for a URL's option. `fixture` may be null.
static void doubt_value(const Section* const section, const Fixture* const fixture,
                        const char* const place, const char* const key, const char* const value)
{
  Error doubt;
  if (settings_doubt(key, value, &doubt)) {
    section_warn(section, place, "%s", doubt.text);
  }
  if (fixture && is_word(key, "pixel_current") && fixture->max_amperes == 0) {
    section_warn(section, place, "pixel_current limits nothing by itself (add max_current)");
  }
  if (fixture && is_word(key, "channels")) {
    doubt_labels(section, place, fixture->profile);
    doubt_heads(section, place, fixture->profile);
  }
}

// URLs

static void doubt_override(const Section* const section, const Entry* const entry,
                           const char* const urls_value)
{
  section_warn(section, entry->key, "\"%.60s\" wins over the URL's \"%.60s\" (remove one)",
               entry->value, urls_value);
}

/// Looks only at a section's own URL. A fixture may well differ from an [output] that it shares.
static void doubt_url(const Section* const section, const Fixture* const fixture)
{
  const Entry* const to = section_find(section, "to");
  Target target;
  Error ignored;
  if (!to || !settings_parse_target(to->value, &target, &ignored)) {
    return;
  }
  for (const TargetExtra* option = target.extras; option < target.extras + target.extra_count;
       ++option) {
    const Entry* const entry = section_find(section, option->key);
    if (!entry) {
      doubt_value(section, fixture, "to", option->key, option->value);
    } else if (strcasecmp(entry->value, option->value) != 0) {
      doubt_override(section, entry, option->value);
    }
  }
  const Entry* const universe = section_find(section, "universe");
  if (universe && target.universe != target.protocol->defaults.universe &&
      target.universe != strtoul(universe->value, NULL, 10)) {
    char number[16];
    snprintf(number, sizeof number, "%u", target.universe);
    doubt_override(section, universe, number);
  }
  if (fixture && fixture->kind == FIXTURE_DMX && target.pixel_count) {
    section_warn(section, "to", "lamps take no notice of pixels=%u (give their number as count)",
                 target.pixel_count);
  }
}

// Sections

static bool is_used(const Document* const document, const Section* const output)
{
  for (size_t i = 0; i < document->section_count; ++i) {
    const Entry* const to = section_find(&document->sections[i], "to");
    if (to && !strcasecmp(to->value, output->name)) {
      return true;
    }
  }
  return false;
}

static void doubt_relays_look(const Section* const section, const Rig* const rig,
                              const char* const key, const char* const dot)
{
  char name[RIG_NAME_SIZE];
  snprintf(name, sizeof name, "%.*s", (int)(dot - key), key);
  const Fixture* const fixture = rig_find_fixture(rig, name);
  if (fixture && fixture->kind == FIXTURE_RELAY && is_word(dot + 1, "look")) {
    section_warn(section, key, "a relay sends notes, so no look changes them (remove this)");
  }
}

static void doubt_parameter(const Section* const section, const Entry* const entry)
{
  const Entry* const named = section_find(section, "look");
  const LookType* const look = named ? look_type_find(named->value) : NULL;
  for (Parameter i = 0; look && !section_find(section, "idle") && i < PARAMETER_COUNT; ++i) {
    if (is_word(entry->key, parameter_names[i]) && !look_type_uses(look, i)) {
      section_warn(section, entry->key, "the look %s has no %s (remove this, or change the look)",
                   look->name, parameter_names[i]);
    }
  }
}

static void doubt_release(const Section* const section, const Rig* const rig,
                          const Fixture* const fixture)
{
  if (fixture->release_seconds > 0 || fixture->kind == FIXTURE_GROUP ||
      section_find(section, "release")) {
    return;
  }
  for (const Fixture* other = rig->fixtures; other < rig->fixtures + rig->fixture_count; ++other) {
    if (other->output == fixture->output && other->release_seconds > 0) {
      section_warn(section, NULL,
                   "it keeps the device that \"%s\" would release (give it a release too)",
                   other->name);
      return;
    }
  }
}

/// Checks a movement for the fixtures within one, or within the rig for null.
static void doubt_movement(const Section* const section, const char* const place,
                           const Rig* const rig, const Fixture* const named,
                           const char* const value)
{
  for (const Fixture* it = rig->fixtures; it < rig->fixtures + rig->fixture_count; ++it) {
    if (fixture_is_within(it, named) && movement_is_possible(&it->motion, it->profile)) {
      return;
    }
  }
  if (!is_word(value, movement_names[MOVEMENT_OFF])) {
    section_warn(section, place,
                 "no lamp has a pan or tilt that is free to move (list them without a value, "
                 "leave them out of set, or give them limits)");
  }
}

static void doubt_movements(const Section* const section, const Rig* const rig,
                            const Fixture* const fixture)
{
  if (fixture && !section->line) {
    doubt_movement(section, "to", rig, fixture, movement_names[fixture->motion.movement]);
  }
  for (size_t i = 0; i < section->entry_count; ++i) {
    const Entry* const entry = &section->entries[i];
    const char* const dot = strrchr(entry->key, '.');
    char name[RIG_NAME_SIZE];
    snprintf(name, sizeof name, "%.*s", dot ? (int)(dot - entry->key) : 0, entry->key);
    if (is_word(dot ? dot + 1 : entry->key, "movement")) {
      doubt_movement(section, entry->key, rig, dot ? rig_find_fixture(rig, name) : fixture,
                     entry->value);
    }
  }
}

static void doubt_section(const Section* const section, const Rig* const rig)
{
  FixtureKind kind = FIXTURE_STRIP;
  const Fixture* const fixture =
      draft_find_kind(section->kind, &kind) ? rig_find_fixture(rig, section->name) : NULL;
  doubt_url(section, fixture);
  doubt_movements(section, rig, fixture);
  if (fixture) {
    doubt_release(section, rig, fixture);
  }
  for (size_t i = 0; i < section->entry_count; ++i) {
    const Entry* const entry = &section->entries[i];
    const char* const dot = strrchr(entry->key, '.');
    doubt_comment(section, rig, entry);
    doubt_parameter(section, entry);
    doubt_value(section, fixture, entry->key, plain_key(entry->key), entry->value);
    if (dot) {
      doubt_relays_look(section, rig, entry->key, dot);
    }
  }
}

void doubts_warn(const Document* const document, const Rig* const rig)
{
  for (size_t i = 0; i < document->section_count; ++i) {
    const Section* const section = &document->sections[i];
    doubt_section(section, rig);
    if (is_word(section->kind, "output") && !is_used(document, section)) {
      section_warn(section, NULL, "no fixture uses it (give one \"to = %s\", or remove it)",
                   section->name);
    }
  }
}
