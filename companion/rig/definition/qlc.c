// SPDX-License-Identifier: ISC

// Reads the .qxf files of QLC+.

#include "companion/base/parse.h"
#include "companion/base/utf8.h"
#include "companion/rig/definition/formats.h"
#include "companion/rig/definition/slot.h"
#include "companion/rig/words.h"

#include <limits.h>
#include <math.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

static bool is(const char* const text, const char* const word)
{
  return !strcasecmp(text, word);
}

static bool starts_with(const char* const text, const char* const start)
{
  return !strncasecmp(text, start, strlen(start));
}

/// Returns a whole number from 0 to `max`, which may be written like 32.0, or -1.
static long number_of(const char* const text, const long max)
{
  double number = 0;
  Error ignored;
  const bool is_valid = parse_number(text, 0, (double)max, &number, &ignored);
  return is_valid && number == floor(number) ? (long)number : -1;
}

static long number_in(const XmlElement* const element, const char* const name, const long max)
{
  return number_of(xml_attribute(element, name), max);
}

/// Reads "Red", or the "RedFine" of the preset "IntensityRedFine".
static void read_colour(const char* const colour, Description* const description)
{
  for (Role role = ROLE_RED; role < ROLE_COUNT; ++role) {
    if (starts_with(colour, role_name(role))) {
      description->role = role;
      return;
    }
  }
  if (is(colour, "Value") || is(colour, "Lightness") || starts_with(colour, "MasterDimmer")) {
    description->role = ROLE_DIMMER;
  } else if (!colour[0] || is(colour, "Generic") || starts_with(colour, "Dimmer")) {
    description->role = description_guess_role(description->name);
  } else {
    description->purpose = PURPOSE_LIGHT;
    if (!words_mention(colour, "uv|lime|indigo")) {
      description_flaw(description, "the colour \"%.40s\" is unknown, and stays off", colour);
    }
  }
}

static void read_preset(const char* const preset, Description* const description)
{
  static const char intensity[] = "Intensity";
  static const struct {
    const char* start;
    Purpose purpose;
    RangeKind kind;
  } presets[] = {
      {"Position", PURPOSE_POSITION, RANGE_UNLISTED},
      {"ShutterStrobe", PURPOSE_SHUTTER, RANGE_FLASH},
      {"ShutterIrisMinToMax", PURPOSE_IRIS, RANGE_OPENING},
      {"ShutterIrisMaxToMin", PURPOSE_IRIS, RANGE_CLOSING},
      {"ShutterIrisFine", PURPOSE_IRIS, RANGE_UNLISTED},
  };
  if (starts_with(preset, intensity)) {
    read_colour(preset + strlen(intensity), description);
    return;
  }
  for (size_t i = 0; i < sizeof presets / sizeof *presets; ++i) {
    if (starts_with(preset, presets[i].start)) {
      description->purpose = presets[i].purpose;
      description_mark(description, 0, UINT8_MAX, presets[i].kind);
      return;
    }
  }
  if (preset[0] && !words_mention(preset, "custom|speed|color|gobo|beam|prism|no func|nofunc")) {
    description_flaw(description, "the preset \"%.40s\" is unknown, and is ignored", preset);
  }
}

static void read_group(const XmlElement* const channel, Description* const description)
{
  const char* const group = xml_text(xml_child(channel, "Group"));
  const char* const colour = xml_text(xml_child(channel, "Colour"));
  if (is(group, "Intensity")) {
    read_colour(colour, description);
  } else if (is(group, "Pan") || is(group, "Tilt")) {
    description->purpose = PURPOSE_POSITION;
  } else if (words_mention(description->name, "iris") &&
             !words_mention(description->name, "gobo")) {
    description->purpose = PURPOSE_IRIS;
  } else if (is(group, "Shutter")) {
    description->purpose = PURPOSE_SHUTTER;
  } else if (is(group, "Colour")) {
    description->purpose = PURPOSE_COLOURS;
  } else if (group[0] &&
             !words_mention(group, "gobo|prism|beam|speed|effect|maintenance|nothing")) {
    description_flaw(description, "the group \"%.40s\" is unknown, and is ignored", group);
  }
}

static RangeKind kind_of_preset(const char* const preset)
{
  static const struct {
    const char* start;
    RangeKind kind;
  } presets[] = {
      {"ShutterOpen", RANGE_OPEN}, {"ShutterClose", RANGE_CLOSED}, {"Strobe", RANGE_FLASH},
      {"Pulse", RANGE_FLASH},      {"Ramp", RANGE_FLASH},          {"Reset", RANGE_RESET},
      {"LampOn", RANGE_LAMP_ON},   {"LampOff", RANGE_LAMP_OFF},
  };
  for (size_t i = 0; i < sizeof presets / sizeof *presets; ++i) {
    if (starts_with(preset, presets[i].start)) {
      return presets[i].kind;
    }
  }
  return RANGE_UNKNOWN;
}

static RangeKind guess_kind(const char* const label, const Purpose purpose)
{
  if (purpose == PURPOSE_IRIS) {
    return label_guess_iris(label);
  }
  return purpose == PURPOSE_SHUTTER ? label_guess_shutter(label) : label_guess(label);
}

/// Old files have a Color, and newer ones a preset with resources.
static void read_slot(const XmlElement* const capability, const long low, const long high,
                      Description* const description)
{
  const char* const preset = xml_attribute(capability, "Preset");
  const char* const colour = xml_attribute(capability, preset[0] ? "Res1" : "Color");
  const bool is_whole = !preset[0] || is(preset, "ColorMacro") || is(preset, "GoboMacro");
  if (description->purpose == PURPOSE_COLOURS && is_whole &&
      !xml_attribute(capability, "Color2")[0] && !xml_child(capability, "Alias")) {
    slot_offer(&description->wheel,
               &(SlotClaim){low, high, xml_text(capability), NULL, slot_hex_colour(colour)});
  }
}

static void read_capabilities(const XmlElement* const channel, Description* const description)
{
  const XmlElement* const first = xml_child(channel, "Capability");
  bool has_mixtures = false;
  for (const XmlElement* capability = first; capability; capability = xml_next(capability)) {
    has_mixtures |= words_mention(xml_text(capability), "rg |rb |gb |red green |red blue ");
  }
  for (const XmlElement* capability = first; capability; capability = xml_next(capability)) {
    const char* const label = xml_text(capability);
    const long low = number_in(capability, "Min", INT_MAX);
    const long high = number_in(capability, "Max", INT_MAX);
    const RangeKind guess = guess_kind(label, description->purpose);
    RangeKind kind = label_reconcile(kind_of_preset(xml_attribute(capability, "Preset")), guess);
    if (kind == RANGE_OPEN && guess == RANGE_RISING && high - low >= NARROWEST_FADER) {
      kind = guess; // A dimmer is dark at one end, however open the shutter is.
    } else if (kind == RANGE_MANUAL && has_mixtures && !strchr(label, ' ')) {
      kind = RANGE_UNKNOWN; // After "RG" and "GB", "RGB" is one more ready-made colour.
    }
    description_mark_stated(description, low, high, kind);
    read_slot(capability, low, high, description);
    if (kind == RANGE_OPEN && !description->open_label[0]) {
      utf8_copy_printable(description->open_label, sizeof description->open_label, label);
    }
  }
}

/// Returns the words before the first "/", "(" or "or".
static Words first_job_of(const char* const text)
{
  const char* const other = strcasestr(text, " or ");
  const int length = (int)strcspn(text, "/(");
  char job[sizeof(Words)];
  snprintf(job, sizeof job, "%.*s", other && other < text + length ? (int)(other - text) : length,
           text);
  return words_of(job);
}

/// Cheap lamps give a colour or a dimmer other jobs in their programs, as in "Red / run speed", and
/// it may be filed under those. The programs are kept off, so only the first job counts.
static void read_first_job(const XmlElement* const channel, Description* const description)
{
  const Words job = first_job_of(description->name);
  const Role role = description_guess_role(job.text);
  const XmlElement* capability = xml_child(channel, "Capability");
  if (!capability || role == ROLE_FIXED || role > ROLE_BLUE || !words_have(&job, role_name(role)) ||

      !words_mention(description->name, "speed|time|macro|program|select|variation")) {
    return;
  }
  for (; capability; capability = xml_next(capability)) {
    const Words label = first_job_of(xml_text(capability));
    const bool fades =
        label_guess(label.text) == RANGE_RISING || words_have(&label, role_name(role));
    if (!fades || description_guess_role(label.text) == ROLE_FIXED ||
        label_guess(xml_text(capability)) >= RANGE_DIMS_OR_FLASHES) {
      return;
    }
  }
  if (description->role == ROLE_FIXED || description->ranges[0] == RANGE_PROGRAM) {
    description->role = role;
    description_mark(description, 0, UINT8_MAX, RANGE_RISING);
  }
}

/// Cheap scanners have their positions first, and then ranges in which they swing by themselves.
static void read_axis(const XmlElement* const channel, Description* const description)
{
  static const char motions[] = "rotat|clockwise|cw |ccw |slow|fast|speed|auto|stop|no func|shak|"
                                "macro|music|sound|contin|endless|roll|cycl";
  const char* const preset = xml_attribute(channel, "Preset");
  const char* const group = xml_text(xml_child(channel, "Group"));
  AxisRange axis = {.high = UINT8_MAX};
  if (starts_with(preset, "PositionPan") || is(group, "Pan")) {
    axis.motor = MOTOR_PAN;
  } else if (starts_with(preset, "PositionTilt") || is(group, "Tilt")) {
    axis.motor = MOTOR_TILT;
  }
  for (const XmlElement* capability = xml_child(channel, "Capability"); capability;
       capability = xml_next(capability)) {
    const long low = number_in(capability, "Min", INT_MAX);
    if (low <= axis.high && words_mention(xml_text(capability), motions)) {
      axis.high = low - 1;
    }
  }
  if (!words_mention(description->name, "contin|endless|macro|infinit")) {
    description->axis = axis;
  }
}

/// A channel has either a preset, or a group and capabilities.
static Description read_channel(const XmlElement* const channel, const Bulb bulb)
{
  const char* const preset = xml_attribute(channel, "Preset");
  const char* const byte = xml_attribute(xml_child(channel, "Group"), "Byte");
  const char* const usual = xml_attribute(channel, "Default");

  Description description = description_named(xml_attribute(channel, "Name"));
  description.bulb = bulb;
  description.is_fine = strcasestr(preset, "Fine") || number_of(byte, 1) == 1;
  description.has_default = number_of(usual, UINT8_MAX) >= 0;
  description.default_value = (uint8_t)number_of(usual, UINT8_MAX);
  if (usual[0] && !description.has_default) {
    description_flaw(&description, "the default \"%.20s\" is not from 0 to 255, and is ignored",
                     usual);
  }
  if (byte[0] && number_of(byte, 1) < 0) {
    description_flaw(&description, "the byte \"%.20s\" is neither 0 nor 1, and is read as 0", byte);
  }
  if (xml_has_later_namesake(channel)) {
    description_flaw(&description, "it is defined twice, and the first is used");
  }
  read_preset(preset, &description);
  if (description.role == ROLE_FIXED && description.purpose == PURPOSE_OTHER) {
    read_group(channel, &description);
  }
  read_capabilities(channel, &description);
  read_first_job(channel, &description);
  read_axis(channel, &description);
  return description;
}

/// Finds the definition of each of a mode's channels, which may be listed in any order.
static bool list_channels(const XmlElement* const root, const XmlElement* const mode,
                          const XmlElement** const channels, size_t* const count,
                          Error* const error)
{
  for (const XmlElement* use = xml_child(mode, "Channel"); use; use = xml_next(use), ++*count) {
    const long number = number_in(use, "Number", DMX_UNIVERSE_SIZE - 1);
    if (number < 0 || channels[number]) {
      return error_set(error, "the channel \"%.60s\" needs a number of its own from 0 to %d",
                       xml_text(use), DMX_UNIVERSE_SIZE - 1);
    }
    channels[number] = xml_named_child(root, "Channel", xml_text(use));
    if (!channels[number]) {
      return error_set(error, "the mode uses the channel \"%.60s\", which is not defined",
                       xml_text(use));
    }
  }
  for (size_t i = 0; i < *count; ++i) {
    if (!channels[i]) {
      return error_set(error, "the mode skips the channel number %zu", i);
    }
  }
  return true;
}

/// Returns the capability that a channel is held in, or null.
static const XmlElement* held_capability(const XmlElement* const channel, const uint8_t value)
{
  const XmlElement* capability = xml_child(channel, "Capability");
  while (capability && (value < number_in(capability, "Min", INT_MAX) ||
                        value > number_in(capability, "Max", INT_MAX))) {
    capability = xml_next(capability);
  }
  return capability;
}

/// The value of one channel can give another a different job.
static void apply_alias(const XmlElement* const root, const XmlElement* const alias,
                        const XmlElement* const* const channels, const XmlElement** const jobs,
                        Description* const holder)
{
  const XmlElement* const replaced =
      xml_named_child(root, "Channel", xml_attribute(alias, "Channel"));
  const XmlElement* const with = xml_named_child(root, "Channel", xml_attribute(alias, "With"));
  if (!replaced || !with) {
    description_flaw(holder, "an alias names a channel that is not defined, and is ignored");
    return;
  }
  for (size_t i = 0; i < DMX_UNIVERSE_SIZE; ++i) {
    jobs[i] = channels[i] == replaced ? with : jobs[i];
  }
}

static void apply_aliases(const XmlElement* const root, const char* const mode_name,
                          const XmlElement* const* const channels, LampMode* const mode)
{
  const XmlElement* jobs[DMX_UNIVERSE_SIZE] = {NULL};
  for (size_t i = 0; i < mode->channel_count; ++i) {
    Description* const description = &mode->channels[i];
    if (jobs[i]) {
      *description = read_channel(jobs[i], description->bulb);
    }
    const XmlElement* const held =
        held_capability(channels[i], description_settle(description).value);
    for (const XmlElement* alias = xml_child(held, "Alias"); alias; alias = xml_next(alias)) {
      if (is(xml_attribute(alias, "Mode"), mode_name)) {
        apply_alias(root, alias, channels, jobs, description);
      }
    }
  }
  for (size_t i = 0; i < mode->channel_count; ++i) {
    if (jobs[i]) {
      mode->channels[i] = read_channel(jobs[i], mode->channels[i].bulb);
    }
  }
}

/// Each head is a part. A channel of several heads is a master.
static void read_heads(const XmlElement* const element, LampMode* const mode)
{
  uint16_t part = 0;
  for (const XmlElement* head = xml_child(element, "Head"); head && part < DMX_UNIVERSE_SIZE;
       head = xml_next(head)) {
    ++part;
    for (const XmlElement* use = xml_child(head, "Channel"); use; use = xml_next(use)) {
      const long number = number_of(xml_text(use), (long)mode->channel_count - 1);
      if (number < 0) {
        warnings_add(mode->warnings,
                     "head %d lists a channel that the mode does not have, which is ignored "
                     "(correct the definition)",
                     part);
        continue;
      }
      Description* const description = &mode->channels[number];
      description->is_master |= description->part && description->part != part;
      description->part = part;
    }
  }
}

/// Returns an element of the mode's Physical, or else of the lamp's, or null.
static const XmlElement* find_physical(const XmlElement* const root, const XmlElement* const mode,
                                       const char* const name)
{
  const XmlElement* const own = xml_child(xml_child(mode, "Physical"), name);
  return own ? own : xml_child(xml_child(root, "Physical"), name);
}

static void read_angles(const XmlElement* const focus, LampMode* const mode)
{
  for (size_t i = 0; i < mode->channel_count; ++i) {
    AxisRange* const axis = &mode->channels[i].axis;
    axis->degrees =
        (double)number_in(focus, axis->motor == MOTOR_PAN ? "PanMax" : "TiltMax", INT_MAX);
  }
}

bool qlc_read(const XmlElement* const root, LampMode* const mode, Error* const error)
{
  if (!mode_check_category(xml_text(xml_child(root, "Type")), error)) {
    return false;
  }
  mode_note_title(mode, xml_text(xml_child(root, "Manufacturer")),
                  xml_text(xml_child(root, "Model")), "qxf");
  const XmlElement* const element = mode_find_element(mode, root, "Mode", error);
  const XmlElement* channels[DMX_UNIVERSE_SIZE] = {NULL};
  if (!element || !list_channels(root, element, channels, &mode->channel_count, error)) {
    return false;
  }
  const Bulb bulb =
      description_guess_bulb(xml_attribute(find_physical(root, element, "Bulb"), "Type"));
  for (size_t i = 0; i < mode->channel_count; ++i) {
    mode->channels[i] = read_channel(channels[i], bulb);
  }
  apply_aliases(root, xml_attribute(element, "Name"), channels, mode);
  read_angles(find_physical(root, element, "Focus"), mode);
  read_heads(element, mode);
  return true;
}
