// SPDX-License-Identifier: ISC

#include "companion/rig/definition/mode.h"

#include "companion/rig/words.h"

#include <stdio.h>

// Words in the name of a channel that has colours, but not those of the main light.
static const char not_wheels[] = "temp|tint|derby|laser|fog|smoke|ring|flower|speed|time|fade";

/// Returns the first channel with a role from `first` to `last`, or null.
static ProfileChannel* find_role(Profile* const profile, const Role first, const Role last)
{
  for (size_t i = 0; i < profile->channel_count; ++i) {
    ProfileChannel* const channel = &profile->channels[i];
    if (!channel->is_fine && channel->role >= first && channel->role <= last) {
      return channel;
    }
  }
  return NULL;
}

/// Returns whether a channel, or a driven one, has a phrase in its name.
static bool is_any_named(const Profile* const profile, const char* const phrases,
                         const bool must_be_driven)
{
  for (size_t i = 0; i < profile->channel_count; ++i) {
    const ProfileChannel* const channel = &profile->channels[i];
    if ((channel->role != ROLE_FIXED || !must_be_driven) && words_mention(channel->name, phrases)) {
      return true;
    }
  }
  return false;
}

/// A lamp that mixes no colours is dark while its ready-made ones are off, unless it is a white
/// spot.
static void choose_white(const Description* const description, const Profile* const profile,
                         ProfileChannel* const channel)
{
  if (description->purpose != PURPOSE_COLOURS || channel->role != ROLE_FIXED ||
      words_mention(channel->name, "temp|tint|derby") || is_any_named(profile, "red ", true)) {
    return;
  }
  const RangeKind held = description->ranges[channel->value];
  const bool is_dark = held == RANGE_CLOSED || held == RANGE_OFF;
  const bool may_be_dark = held == RANGE_IDLE &&
                           words_mention(channel->name, "colo|macro|preset") &&
                           !is_any_named(profile, "gobo", false);
  const bool has_moved =
      ((is_dark || may_be_dark) &&
       description_find_value(description, RANGE_WHITE, &channel->value)) ||
      (is_dark && description_find_value(description, RANGE_UNKNOWN, &channel->value));
  if (has_moved) {
    channel->doubt = DOUBT_NONE;
  }
}

/// Some lamps have a second light that only its shutter governs. Opened, it would never go out.
static void close_undimmed_light(const Description* const description, const Profile* const profile,
                                 ProfileChannel* const channel)
{
  static const char* const lights[] = {
      "white", "smd", "blinder", "halogen", "flower", "ring", "strobe program|strobe pattern"};
  if (channel->role != ROLE_FIXED || description->ranges[channel->value] != RANGE_OPEN ||
      !words_mention(channel->name, "strob|shutter")) {
    return;
  }
  const char* const label = description->ranges[0] == RANGE_IDLE ? description->open_label : "";
  for (size_t i = 0; i < sizeof lights / sizeof *lights; ++i) {
    const bool is_named =
        words_mention(channel->name, lights[i]) || words_mention(label, lights[i]);
    if (is_named && !is_any_named(profile, lights[i], true) &&
        (description_find_value(description, RANGE_CLOSED, &channel->value) ||
         description_find_value(description, RANGE_OFF, &channel->value) ||
         description_find_value(description, RANGE_IDLE, &channel->value))) {
      channel->doubt = DOUBT_UNDIMMED;
      return;
    }
  }
}

/// A head with blue should have red too, which may be a channel that could not be made out.
static void doubt_missing_red(Profile* const profile)
{
  size_t counts[ROLE_COUNT] = {0};
  for (size_t i = 0; i < profile->channel_count; ++i) {
    counts[profile->channels[i].role] += !profile->channels[i].is_fine;
  }
  for (size_t i = 0; counts[ROLE_RED] < counts[ROLE_BLUE] && i < profile->channel_count; ++i) {
    ProfileChannel* const channel = &profile->channels[i];
    if (channel->role == ROLE_FIXED && !channel->is_fine && !channel->doubt &&
        words_mention(channel->name, "red ") && !words_mention(channel->name, "laser")) {
      channel->doubt = DOUBT_MAY_BE_RED;
    }
  }
  if (!counts[ROLE_RED] && counts[ROLE_GREEN] + counts[ROLE_BLUE]) {
    find_role(profile, ROLE_GREEN, ROLE_BLUE)->doubt = DOUBT_NO_RED;
  }
}

/// A lamp without colours may have only a light that is kept off, such as UV.
static void doubt_only_light(const LampMode* const mode, Profile* const profile)
{
  if (find_role(profile, ROLE_RED, ROLE_COUNT)) {
    return;
  }
  for (size_t i = 0; i < mode->channel_count; ++i) {
    ProfileChannel* const channel = &profile->channels[i];
    if (mode->channels[i].purpose == PURPOSE_LIGHT && channel->role == ROLE_FIXED &&
        !channel->is_fine && !channel->doubt) {
      channel->doubt = DOUBT_ONLY_LIGHT;
    }
  }
}

/// Returns the slots of a channel that can be held, if it may be the main light's wheel.
static ColourWheel steady_slots(const Description* const description,
                                const ProfileChannel* const channel)
{
  ColourWheel wheel = {0};
  const bool is_fit = channel->role == ROLE_FIXED && !channel->is_fine &&
                      (!description->purpose || description->purpose == PURPOSE_COLOURS) &&
                      !words_mention(channel->name, not_wheels);
  for (size_t i = 0; is_fit && i < description->wheel.slot_count; ++i) {
    const WheelSlot* const slot = &description->wheel.slots[i];
    const RangeKind kind = description->ranges[wheel_slot_value(slot)];
    if (kind == RANGE_UNKNOWN || kind == RANGE_WHITE || kind == RANGE_OPEN || kind == RANGE_IDLE) {
      wheel_add(&wheel, slot->low, slot->high, slot->colour);
    }
  }
  wheel.slot_count = wheel.slot_count > 1 ? wheel.slot_count : 0;
  return wheel;
}

/// Of wheels that stand one behind the other, only the one with the most colours turns. Those of
/// several heads are alike. Where no colours are known, the rig may still give them.
static void choose_wheel(const LampMode* const mode, Profile* const profile)
{
  profile->wheel.slot_count = 0;
  for (size_t i = 0; i < mode->channel_count; ++i) {
    const ColourWheel wheel = steady_slots(&mode->channels[i], &profile->channels[i]);
    if (wheel.slot_count > profile->wheel.slot_count) {
      profile->wheel = wheel;
    }
  }
  for (size_t i = 0; i < mode->channel_count; ++i) {
    ProfileChannel* const channel = &profile->channels[i];
    const ColourWheel wheel = steady_slots(&mode->channels[i], channel);
    if (wheel.slot_count && wheel_equals(&wheel, &profile->wheel)) {
      channel->motor = MOTOR_WHEEL;
    } else if (!profile->wheel.slot_count && channel->role == ROLE_FIXED && !channel->is_fine &&
               words_mention(channel->name, "colo") && !words_mention(channel->name, not_wheels)) {
      channel->motor = MOTOR_WHEEL;
      return;
    }
  }
}

void mode_settle(LampMode* const mode, Profile* const profile)
{
  bool has_leds = false;
  for (size_t i = 0; i < mode->channel_count; ++i) {
    // A red that falls is a cyan filter.
    has_leds |= mode->channels[i].role == ROLE_RED && mode->channels[i].ranges[0] != RANGE_FALLING;
  }
  profile->channel_count = mode->channel_count;
  for (size_t i = 0; i < mode->channel_count; ++i) {
    Description* const description = &mode->channels[i];
    description->bulb = has_leds ? BULB_OTHER : description->bulb;
    profile->channels[i] = description_settle(description);
    if (description->flaw[0] && !description->is_fine) {
      warnings_add(mode->warnings, "channel %zu, \"%s\": %s (correct the definition)", i + 1,
                   profile->channels[i].name, description->flaw);
    }
  }
  const bool mixes = find_role(profile, ROLE_RED, ROLE_COUNT);
  bool is_driven = find_role(profile, ROLE_DIMMER, ROLE_COUNT);
  for (size_t i = 0; i < mode->channel_count; ++i) {
    close_undimmed_light(&mode->channels[i], profile, &profile->channels[i]);
    if (!mixes) {
      choose_white(&mode->channels[i], profile, &profile->channels[i]);
    }
    if (!is_driven) {
      is_driven = description_make_switch(&mode->channels[i], &profile->channels[i]);
    }
  }
  choose_wheel(mode, profile);
  doubt_missing_red(profile);
  doubt_only_light(mode, profile);
}

bool mode_check_category(const char* const category, Error* const error)
{
  return !words_mention(category, "smoke|hazer|fog |fogger|fan |laser") ||
         error_set(error,
                   "a device of the kind \"%.40s\" is not driven from a definition (if it is safe "
                   "for music to switch it on, list its channels)",
                   category);
}

void mode_note_title(const LampMode* const mode, const char* const maker, const char* const model,
                     const char* const extension)
{
  if (mode->index) {
    snprintf(mode->index->title, sizeof mode->index->title, "%s%s%s", maker, *maker ? " " : "",
             model);
    mode->index->extension = extension;
  }
}

void mode_offer(const LampMode* const mode, Suggestion* const offered, const char* const name)
{
  DefinitionIndex* const index = mode->index;
  suggestion_offer(offered, name);
  if (index && index->mode_count < DEFINITION_MAX_MODES) {
    snprintf(index->modes[index->mode_count++], sizeof *index->modes, "%s", name);
  }
}

bool mode_not_found(const LampMode* const mode, const Suggestion* const offered, Error* const error)
{
  if (!offered->names[0]) {
    return error_set(error, "it has no modes (is it a fixture's definition?)");
  }
  if (!mode->name) {
    return error_set(error, "add a line \"mode = ...\" with one of: %s", offered->names);
  }
  // "3ch" is one letter from "7ch", but no help.
  Suggestion all = *offered;
  all.word = mode->name;
  all.nearest = NULL;
  return suggestion_error(&all, "mode", error);
}

void mode_warn_of_namesake(const LampMode* const mode)
{
  warnings_add(mode->warnings, "several modes have that name, and the first is used (rename the "
                               "others in the definition)");
}

const XmlElement* mode_find_element(const LampMode* const mode, const XmlElement* const parent,
                                    const char* const name, Error* const error)
{
  const XmlElement* const first = xml_child(parent, name);
  const XmlElement* const only = first && !xml_next(first) ? first : NULL;
  const XmlElement* const found = mode->name ? xml_named_child(parent, name, mode->name) : only;
  Suggestion offered = {.word = ""};
  for (const XmlElement* element = first; element; element = xml_next(element)) {
    mode_offer(mode, &offered, xml_attribute(element, "Name"));
  }
  if (!found) {
    mode_not_found(mode, &offered, error);
  } else if (xml_has_later_namesake(found)) {
    mode_warn_of_namesake(mode);
  }
  return found;
}
