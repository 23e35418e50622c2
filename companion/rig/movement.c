// SPDX-License-Identifier: ISC

#include "companion/rig/movement.h"

#include "companion/base/parse.h"
#include "companion/base/suggest.h"
#include "companion/base/text.h"
#include "companion/rig/value.h"
#include "lib/scalar.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

const char* const movement_names[] = {"off", "sweep", "circle", "fan", "wave", "auto"};

// The commonest head, for a lamp whose angles are not known.
static const float usual_degrees[MOTOR_COUNT] = {[MOTOR_PAN] = 540, [MOTOR_TILT] = 270};

// To each side of its rest, for a head that is given no limits.
static const float usual_reach_degrees[MOTOR_COUNT] = {[MOTOR_PAN] = 45, [MOTOR_TILT] = 30};

bool movement_parse(const char* const text, Movement* const movement, Error* const error)
{
  Suggestion suggestion = {.word = text};
  for (Movement known = 0; known < MOVEMENT_COUNT; ++known) {
    if (!strcasecmp(text, movement_names[known])) {
      *movement = known;
      return true;
    }
    suggestion_offer(&suggestion, movement_names[known]);
  }
  return suggestion_error(&suggestion, "movement", error);
}

/// A manual may have a dash of any length between the ends.
static bool read_range(char* const item, Limits* const limits, Error* const error)
{
  static const char* const joints[] = {"-", "–", " to "};
  for (size_t i = 0; i < sizeof joints / sizeof *joints; ++i) {
    char* const joint = strcasestr(item, joints[i]);
    if (joint && joint > item) {
      long ends[2] = {0, 0};
      *joint = '\0';
      const bool is_valid =
          parse_integer(text_trim(item), 0, UINT8_MAX, &ends[0], error) &&
          parse_integer(text_trim(joint + strlen(joints[i])), 0, UINT8_MAX, &ends[1], error);
      *limits = (Limits){(uint8_t)ends[0], (uint8_t)ends[1]};
      return is_valid;
    }
  }
  return error_set(error, "\"%.60s\" is not a range of DMX values (write it like 100-160)", item);
}

static bool check_range(const Limits limits, const Profile* const profile, const Motor motor,
                        Error* const error)
{
  for (size_t i = 0; i < profile->channel_count; ++i) {
    const ProfileChannel* const channel = &profile->channels[i];
    if (channel->motor == motor && !channel->is_fine &&
        (lesser(limits.from, limits.to) < (float)channel->low ||
         greater(limits.from, limits.to) > (float)channel->high)) {
      return error_set(error, "channel %zu has positions only from %d to %d (keep within them)",
                       i + 1, channel->low, channel->high);
    }
  }
  return true;
}

static bool read_ranges(const char* list, const Profile* const profile, const Motor motor,
                        Limits* const limits, const size_t lamp_count, Error* const error)
{
  size_t count = 0;
  for (; *list; ++count) {
    char item[VALUE_ITEM_SIZE];
    Limits range = {0, 0};
    if (!value_next_item(&list, item, error) || !read_range(item, &range, error) ||
        !check_range(range, profile, motor, error)) {
      return false;
    }
    for (size_t lamp = count; lamp < lamp_count; ++lamp) {
      limits[lamp] = range;
    }
  }
  return count == 1 || count == lamp_count ||
         error_set(error, "there are %zu ranges for %zu lamp%s (give one for each, or one for all)",
                   count, lamp_count, lamp_count == 1 ? "" : "s");
}

Limits* movement_parse_limits(const char* const list, const Profile* const profile,
                              const Motor motor, const size_t lamp_count, Error* const error)
{
  if (!profile_count_motors(profile, motor)) {
    error_set(error,
              "no channel is known to set the %s (remove this, or put \"%s\" among the channels, "
              "without a value)",
              motor_name(motor), motor_name(motor));
    return NULL;
  }
  Limits* const limits = calloc(lamp_count, sizeof(Limits));
  if (limits ? read_ranges(list, profile, motor, limits, lamp_count, error)
             : error_set(error, "out of memory")) {
    return limits;
  }
  free(limits);
  return NULL;
}

float movement_degrees_per_value(const ProfileChannel* const channel)
{
  const float degrees = channel->degrees > 0 ? channel->degrees : usual_degrees[channel->motor];
  return degrees / (float)(channel->high - channel->low + 1);
}

bool movement_find_travel(const MotionSettings* const motion, const Profile* const profile,
                          const size_t lamp, const ProfileChannel* const channel,
                          Travel* const travel)
{
  if (channel->motor < MOTOR_PAN || channel->is_fine || channel->is_set) {
    return false;
  }
  const float degrees_per_value = movement_degrees_per_value(channel);
  const Limits* const limits = motion->limits[channel->motor];
  if (limits) {
    const float from = limits[lamp].from;
    const float to = limits[lamp].to;
    *travel = (Travel){(from + to) / 2, from, to, degrees_per_value};
    return true;
  }
  const ProfileChannel* const fine = &profile->channels[channel->fine];
  const float fraction = channel->is_wide && !fine->is_set ? (float)fine->value / 256 : 0;
  const float rest = (float)channel->value + fraction;
  const float reach = floorf(usual_reach_degrees[channel->motor] / degrees_per_value);
  *travel = (Travel){rest, greater((float)channel->value - reach, channel->low),
                     greater(lesser((float)channel->value + reach, channel->high), rest),
                     degrees_per_value};
  return channel->low <= channel->value && channel->value <= channel->high;
}

bool movement_is_possible(const MotionSettings* const motion, const Profile* const profile)
{
  for (size_t i = 0; profile && i < profile->channel_count; ++i) {
    Travel travel;
    if (movement_find_travel(motion, profile, 0, &profile->channels[i], &travel)) {
      return true;
    }
  }
  return false;
}
