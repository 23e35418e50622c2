// SPDX-License-Identifier: ISC

#include "companion/rig/definition/description.h"

#include "companion/base/utf8.h"
#include "companion/rig/words.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum {
  VALUE_COUNT = UINT8_MAX + 1,
};

// Words in a channel's name. Some lamps have a laser or a fog machine built in, which stay off.
static const char hazards[] = "laser|fog|smoke|haze|flame|fire|pump";
static const char other_lights[] = "uv|ultra|lime|derby|flash light";
static const char settings[] =
    "fan|speed|curve|mode|temp|tint|iris|frost|crossfade|sensitiv|macro|color point|lamp control|"
    "cto |ctc |ctb |fade time|device id|auto program|direction|synchron|lamp switch";
static const char optics[] = "frost|iris|zoom|focus|prism";
static const char blades[] = "blade|fram|shaper|barn";

// Other angles of pan and tilt are placeholders, such as "from 0 to 1".
static const double least_degrees = 10;
static const double most_degrees = 1440;

/// The values from `low` up to `end`.
typedef struct {
  int low;
  int end;
} ValueRun;

Description description_named(const char* const name)
{
  Description description = {.role = ROLE_FIXED};
  utf8_copy_printable(description.name, sizeof description.name, name);
  return description;
}

void description_mark(Description* const description, const long low, const long high,
                      const RangeKind kind)
{
  for (long value = low < 0 ? 0 : low; value <= high && value < VALUE_COUNT; ++value) {
    if (description->ranges[value] < RANGE_FLASH) {
      description->ranges[value] = kind;
    }
  }
}

void description_mark_stated(Description* const description, const long low, const long high,
                             const RangeKind kind)
{
  if (low < 0 || high < 0) {
    description_flaw(description, "an end of a range is not a whole number from 0, so only its "
                                  "other end is used");
    description_mark(description, low < 0 ? high : low, high < 0 ? low : high, kind);
  } else if (low > high) {
    description_flaw(description, "the range from %ld to %ld is read the other way round", low,
                     high);
    description_mark(description, high, low, kind);
  } else {
    if (high > UINT8_MAX) {
      description_flaw(description, "a range ends past the highest value, and is cut off there");
    }
    description_mark(description, low, high, kind);
  }
}

void description_flaw(Description* const description, const char* const format, ...)
{
  if (description->flaw[0]) {
    return;
  }
  Error flaw;
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(flaw.text, sizeof flaw.text, format, arguments);
  va_end(arguments);
  utf8_copy_printable(description->flaw, sizeof description->flaw, flaw.text);
}

/// "Par and derby dimmer" is the main light's too.
static bool names_other_light(const Words* const name)
{
  return words_have(name, other_lights) &&
         !(words_have(name, "derby") && words_have(name, "par |pars "));
}

Role description_guess_role(const char* const name)
{
  const Words words = words_of(name);
  if (names_other_light(&words) || words_have(&words, settings)) {
    return ROLE_FIXED;
  }
  if (!words_have(&words, "dim|master")) {
    for (Role role = ROLE_RED; role < ROLE_COUNT; ++role) {
      if (words_have(&words, role_name(role))) {
        return role;
      }
    }
  }
  return ROLE_DIMMER;
}

Bulb description_guess_bulb(const char* const type)
{
  static const char arcs[] = "discharge|arc |xenon|msd|msr|hmi|hti|hit |hsd|hsr|hri|cdm|platinum|"
                             "sirius|lok it|2 r |3 r |5 r |7 r |15 r |17 r |20 r ";
  const Words words = words_of(type);
  return words_have(&words, arcs) && !words_have(&words, "led") ? BULB_DISCHARGE : BULB_OTHER;
}

static ValueRun run_from(const Description* const description, const int low)
{
  ValueRun run = {low, low};
  while (run.end < VALUE_COUNT && description->ranges[run.end] == description->ranges[low]) {
    ++run.end;
  }
  return run;
}

/// Returns the first run of a kind that has at least so many values, or an empty one.
static ValueRun find_run(const Description* const description, const RangeKind kind,
                         const int width)
{
  for (ValueRun run = {0, 0}; run.end < VALUE_COUNT;) {
    run = run_from(description, run.end);
    if (description->ranges[run.low] == kind && run.end - run.low >= width) {
      return run;
    }
  }
  return (ValueRun){0, 0};
}

static bool has(const Description* const description, const RangeKind kind)
{
  return find_run(description, kind, 1).end;
}

bool description_find_value(const Description* const description, const RangeKind kind,
                            uint8_t* const value)
{
  const ValueRun run = find_run(description, kind, 1);
  if (!run.end) {
    return false;
  }
  const bool is_fader = kind == RANGE_RISING && (run.low || run.end >= NARROWEST_FADER);
  if (kind == RANGE_OPENING || (is_fader && description->purpose == PURPOSE_SHUTTER)) {
    *value = (uint8_t)(run.end - 1);
  } else if (run.low == 0 || kind == RANGE_CLOSING || kind == RANGE_UNKNOWN) {
    *value = (uint8_t)run.low;
  } else { // The middle of a run is still right when the definition is off by one.
    *value = (uint8_t)(run.end == VALUE_COUNT ? UINT8_MAX : (run.low + run.end) / 2);
  }
  return true;
}

/// The channel's name and ranges can tell more than the format's own fields.
static Purpose guess_purpose(const Description* const description, const Words* const name)
{
  const Purpose stated = description->purpose;
  if (words_have(name, hazards) || (description->role == ROLE_FIXED && names_other_light(name))) {
    return PURPOSE_KEPT_OFF;
  }
  if (stated == PURPOSE_SHUTTER && words_have(name, blades) && has(description, RANGE_RISING)) {
    return PURPOSE_OTHER;
  }
  // Where 0 does nothing, a range such as "Full on" is more likely a blinder than a shutter.
  const RangeKind first = description->ranges[0];
  const bool is_shut = first == RANGE_OFF || first == RANGE_CLOSED || first == RANGE_LAMP_OFF;
  const bool opens = has(description, RANGE_OPEN) || has(description, RANGE_LAMP_ON);
  const bool shuts =
      (is_shut && opens) || (first != RANGE_IDLE && words_have(name, "shutter|strob"));
  const bool may_be_shutter = stated == PURPOSE_OTHER || description->role != ROLE_FIXED;
  return may_be_shutter && shuts && has(description, RANGE_FLASH) ? PURPOSE_SHUTTER : stated;
}

/// Definitions call many a discharge lamp LED, so "Lamp on" is never chosen on a control channel,
/// nor on a shutter that has another open range.
static RangeKind with_bulb(const Description* const description, const RangeKind kind)
{
  if (kind != RANGE_LAMP_ON && kind != RANGE_LAMP_OFF) {
    return kind == RANGE_LAMP_RISING ? RANGE_RISING : kind;
  }
  const bool is_control =
      description->purpose != PURPOSE_SHUTTER && description->role == ROLE_FIXED;
  if (is_control || description->bulb == BULB_DISCHARGE) {
    return RANGE_RESET;
  }
  if (kind == RANGE_LAMP_OFF) {
    return RANGE_CLOSED;
  }
  return has(description, RANGE_OPEN) ? kind : RANGE_OPEN;
}

/// Returns a copy in which nothing depends on the name or the bulb any more.
static Description interpreted(const Description* const stated, const Words* const name)
{
  Description guessed = *stated;
  guessed.purpose = guess_purpose(stated, name);
  Description description = guessed;
  const bool is_level = stated->role != ROLE_FIXED || stated->purpose == PURPOSE_LIGHT;
  for (int value = 0; value < VALUE_COUNT; ++value) {
    RangeKind* const kind = &description.ranges[value];
    *kind = with_bulb(&guessed, *kind);
    if (is_level && (*kind == RANGE_OPENING || *kind == RANGE_CLOSING)) {
      *kind = *kind == RANGE_OPENING ? RANGE_RISING : RANGE_FALLING;
    }
  }
  return description;
}

static bool is_unsafe(const RangeKind kind)
{
  return kind >= RANGE_DIMS_OR_FLASHES;
}

/// Returns the value at which a light that is not driven is off.
static uint8_t dark_value(const Description* const description)
{
  const RangeKind first = description->ranges[0];
  uint8_t value = 0;
  if (first == RANGE_FALLING) {
    return (uint8_t)(run_from(description, 0).end - 1);
  }
  if ((first == RANGE_OPEN || first == RANGE_PROGRAM || is_unsafe(first)) &&
      !description_find_value(description, RANGE_CLOSED, &value) &&
      !description_find_value(description, RANGE_OFF, &value) && first != RANGE_OPEN) {
    description_find_value(description, RANGE_IDLE, &value);
  }
  return value;
}

static bool is_aperture(const Description* const description)
{
  return description->purpose == PURPOSE_SHUTTER || description->purpose == PURPOSE_IRIS;
}

static uint8_t usual_value(const Description* const description)
{
  const bool is_centred = description->purpose == PURPOSE_POSITION && !description->is_fine;
  return description->has_default ? description->default_value : is_centred * DMX_CENTRE;
}

/// Returns whether a channel should rest elsewhere than at a value.
static bool is_in_the_way(const Description* const description, const uint8_t value)
{
  const RangeKind kind = description->ranges[value];
  if (kind == RANGE_OPEN || description->is_fine) {
    return false;
  }
  if (description->purpose == PURPOSE_IRIS) {
    return kind != RANGE_IDLE && kind != RANGE_WHITE && (kind != RANGE_CLOSING || value);
  }
  return description->purpose == PURPOSE_SHUTTER || kind == RANGE_CLOSED || kind == RANGE_PROGRAM ||
         kind == RANGE_LAMP_ON || is_unsafe(kind);
}

static uint8_t resting_value(const Description* const description)
{
  // In the order of preference. Those from RANGE_UNLISTED only beat a strobe or a reset.
  static const RangeKind wanted[] = {
      RANGE_OPEN,   RANGE_OPENING,  RANGE_CLOSING, RANGE_MANUAL, RANGE_IDLE,    RANGE_OFF,
      RANGE_RISING, RANGE_UNLISTED, RANGE_WHITE,   RANGE_CLOSED, RANGE_UNKNOWN,
  };
  uint8_t value = usual_value(description);
  if (!is_in_the_way(description, value)) {
    return value;
  }
  const RangeKind usual = description->ranges[value];
  for (size_t i = 0; i < sizeof wanted / sizeof *wanted; ++i) {
    const RangeKind kind = wanted[i];
    const bool slopes = kind == RANGE_OPENING || kind == RANGE_CLOSING || kind == RANGE_RISING;
    if ((kind == RANGE_UNLISTED && !is_unsafe(usual)) || (kind == usual && !slopes)) {
      return value;
    }
    // On other channels, what cannot be told is mostly a program.
    const bool is_fit = kind != RANGE_UNKNOWN || is_aperture(description);
    if (is_fit && description_find_value(description, kind, &value)) {
      return value;
    }
  }
  // Most strobes that call all of their values a flash are steady at 0.
  return description->ranges[0] == RANGE_RESET ? value : 0;
}

static Doubt doubt_about(const Description* const description, const Words* const name,
                         const uint8_t value)
{
  const RangeKind kind = description->ranges[value];
  const bool is_last_resort = is_unsafe(description->ranges[usual_value(description)]);
  if (is_unsafe(kind)) {
    return kind == RANGE_RESET ? DOUBT_RESETS : DOUBT_FLASHES;
  }
  if (description->purpose == PURPOSE_KEPT_OFF) {
    return DOUBT_NONE;
  }
  if (kind == RANGE_CLOSED && description->purpose != PURPOSE_LIGHT) {
    return DOUBT_CLOSED;
  }
  if (!is_aperture(description) && !is_last_resort && !words_have(name, "strob")) {
    return DOUBT_NONE;
  }
  // An iris that is closed elsewhere is open here.
  const bool is_implied = description->purpose == PURPOSE_IRIS && has(description, RANGE_CLOSED);
  const bool is_unclear = (kind == RANGE_UNKNOWN && !is_implied) || kind == RANGE_PROGRAM;
  const bool matters = words_have(name, "shutter|strob|iris") && !words_have(name, blades) &&
                       !words_have(name, "duration|time|macro|mode|colo");
  return is_unclear && (matters || is_last_resort) ? DOUBT_MAY_BE_CLOSED : DOUBT_NONE;
}

/// Confines a channel to the range in which it fades, if it has one.
static bool find_fader(const Description* const description, ProfileChannel* const channel)
{
  const RangeKind first = description->ranges[0];
  const ValueRun falling = find_run(description, RANGE_FALLING, NARROWEST_FADER);
  ValueRun rising = find_run(description, RANGE_RISING, NARROWEST_FADER);
  if (!rising.end && falling.end && first == RANGE_CLOSED && falling.end < VALUE_COUNT &&
      description->ranges[falling.end] == RANGE_OPEN) {
    rising = falling; // From closed to open, "100 to 0%" is of the dimming, not of the light.
    channel->doubt = DOUBT_DIRECTION;
  }
  if (rising.end) {
    const bool is_lit_at_0 =
        first == RANGE_OPEN || first == RANGE_PROGRAM || first == RANGE_FALLING || is_unsafe(first);
    channel->low = (uint8_t)rising.low;
    channel->high = (uint8_t)(rising.end - 1);
    channel->value = is_lit_at_0 ? channel->low : 0;
  } else if (falling.end) {
    channel->low = (uint8_t)(falling.end - 1);
    channel->high = (uint8_t)falling.low;
    channel->value = first == RANGE_CLOSED ? 0 : channel->low;
  }
  return rising.end || falling.end;
}

/// A dimmer that shares its channel with something else is filed under either, or under neither.
static bool may_hide_dimmer(const Description* const description, const Words* const name)
{
  if (words_have(name, optics) && !words_have(name, "dim")) {
    return false; // These also run from 0 to 100%, and then pulse.
  }
  // Where 0 is not dark, a narrow "Dimming" is rather the mode in which other channels dim.
  const RangeKind first = description->ranges[0];
  const bool looks_shared = first == RANGE_OFF || first == RANGE_CLOSED ||
                            find_run(description, RANGE_RISING, 2 * NARROWEST_FADER).end;
  if (looks_shared && has(description, RANGE_FLASH)) {
    return description->purpose != PURPOSE_COLOURS;
  }
  const bool is_named = description->purpose == PURPOSE_SHUTTER || words_have(name, "dimm");
  return is_named && !words_have(name, settings);
}

static bool has_role(const Description* const description)
{
  const char* const name = description->name;
  return description->role != ROLE_FIXED || strcasestr(name, "dimmer/") ||
         strcasestr(name, "dimmer /") || strcasestr(name, "dimmer &");
}

/// Gives a channel its role and its range, if the music can drive it.
static bool drive(const Description* const description, const Words* const name,
                  ProfileChannel* const channel)
{
  channel->role = description->role == ROLE_FIXED ? ROLE_DIMMER : description->role;
  if ((has_role(description) || may_hide_dimmer(description, name)) &&
      find_fader(description, channel)) {
    return true;
  }
  if (has(description, RANGE_DIMS_OR_FLASHES)) {
    channel->doubt = DOUBT_MAY_FLASH;
  } else if (description->ranges[UINT8_MAX] == RANGE_IDLE) {
    channel->doubt = DOUBT_IDLE_AT_FULL;
  }
  return has_role(description) && !has(description, RANGE_PROGRAM) &&
         !has(description, RANGE_FLASH) && !has(description, RANGE_RESET);
}

static void hold(const Description* const description, const Words* const name,
                 ProfileChannel* const channel)
{
  const RangeKind first = description->ranges[0];
  channel->role = ROLE_FIXED;
  if (description->purpose == PURPOSE_KEPT_OFF || description->purpose == PURPOSE_LIGHT) {
    channel->value = channel->exit_value = dark_value(description);
  } else {
    channel->value = resting_value(description);
    channel->is_held_at_exit = description->purpose == PURPOSE_POSITION || first == RANGE_PROGRAM ||
                               first == RANGE_LAMP_ON || is_unsafe(first);
  }
  channel->doubt = doubt_about(description, name, channel->value);
}

static void find_axis(const Description* const description, ProfileChannel* const channel)
{
  const AxisRange axis = description->axis;
  bool is_fit = axis.motor && description->purpose == PURPOSE_POSITION && axis.low >= 0 &&
                axis.high <= UINT8_MAX && axis.high - axis.low >= NARROWEST_FADER;
  for (long value = axis.low; is_fit && value <= axis.high; ++value) {
    is_fit = !is_unsafe(description->ranges[value]);
  }
  if (is_fit) {
    channel->motor = axis.motor;
    channel->low = (uint8_t)axis.low;
    channel->high = (uint8_t)axis.high;
    channel->degrees =
        axis.degrees >= least_degrees && axis.degrees <= most_degrees ? (float)axis.degrees : 0;
  }
}

ProfileChannel description_settle(const Description* const stated)
{
  const Words name = words_of(stated->name);
  const Description description = interpreted(stated, &name);
  ProfileChannel channel = {.is_fine = stated->is_fine,
                            .high = UINT8_MAX,
                            .part = stated->part,
                            .is_master = stated->is_master};
  utf8_copy_printable(channel.name, sizeof channel.name, stated->name);

  if (description.purpose == PURPOSE_KEPT_OFF || !drive(&description, &name, &channel)) {
    hold(&description, &name, &channel);
    find_axis(&description, &channel);
  } else {
    channel.exit_value = channel.value;
    if (stated->bulb == BULB_DISCHARGE && has(stated, RANGE_LAMP_RISING)) {
      channel.doubt = DOUBT_MAY_STRIKE;
    }
  }
  channel.doubt = channel.is_fine ? DOUBT_NONE : channel.doubt;
  return channel;
}

bool description_make_switch(const Description* const stated, ProfileChannel* const channel)
{
  const Words name = words_of(stated->name);
  const Description description = interpreted(stated, &name);
  if (stated->role != ROLE_DIMMER || stated->is_fine || description.purpose != PURPOSE_SHUTTER ||
      description.ranges[channel->value] != RANGE_OPEN || has(&description, RANGE_PROGRAM)) {
    return false;
  }
  channel->role = ROLE_DIMMER;
  channel->low = channel->high = channel->value;
  channel->value = channel->exit_value = dark_value(&description);
  channel->is_held_at_exit = false;
  channel->doubt = DOUBT_SWITCH;
  return true;
}
