// SPDX-License-Identifier: ISC

#include "companion/base/parse.h"
#include "companion/look/rgb.h"
#include "companion/rig/definition/gdtf.h"
#include "companion/rig/definition/slot.h"
#include "companion/rig/words.h"

#include <fnmatch.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum {
  VALUE_COUNT = UINT8_MAX + 1,
  MAX_BYTES = 4,
  MAX_WHEELS = 64, // Later wheels and slots are as good as nameless.
  MAX_SLOTS = 256,
};

static const double most_slot_offset = 0.1;

/// What an attribute of the standard's Annex A means to us.
typedef struct {
  const char* pattern; ///< For fnmatch(). The first row that fits wins.
  Role role;
  Purpose purpose;
  RangeKind kind;
} GdtfAttribute;

// clang-format off
static const GdtfAttribute attributes[] = {
    {"Dimmer",           ROLE_DIMMER,     PURPOSE_LIGHT,    RANGE_RISING},
    {"???_Brightness",   ROLE_DIMMER,     PURPOSE_LIGHT,    RANGE_RISING},
    {"ColorAdd_R",       ROLE_RED,        PURPOSE_LIGHT,    RANGE_RISING},
    {"ColorAdd_G",       ROLE_GREEN,      PURPOSE_LIGHT,    RANGE_RISING},
    {"ColorAdd_B",       ROLE_BLUE,       PURPOSE_LIGHT,    RANGE_RISING},
    {"ColorAdd_W",       ROLE_WHITE,      PURPOSE_LIGHT,    RANGE_RISING},
    {"ColorAdd_[CW]W",   ROLE_WHITE,      PURPOSE_LIGHT,    RANGE_RISING},
    {"ColorAdd_RY",      ROLE_AMBER,      PURPOSE_LIGHT,    RANGE_RISING},
    {"ColorAdd_A",       ROLE_AMBER,      PURPOSE_LIGHT,    RANGE_RISING}, // Not in the standard.
    {"ColorAdd_*",       ROLE_FIXED,      PURPOSE_LIGHT,    RANGE_RISING},
    {"ColorRGB_Red",     ROLE_RED,        PURPOSE_LIGHT,    RANGE_RISING},
    {"ColorRGB_Green",   ROLE_GREEN,      PURPOSE_LIGHT,    RANGE_RISING},
    {"ColorRGB_Blue",    ROLE_BLUE,       PURPOSE_LIGHT,    RANGE_RISING},
    {"ColorRGB_Cyan",    ROLE_CYAN,       PURPOSE_OTHER,    RANGE_RISING},
    {"ColorRGB_Magenta", ROLE_MAGENTA,    PURPOSE_OTHER,    RANGE_RISING},
    {"ColorRGB_Yellow",  ROLE_YELLOW,     PURPOSE_OTHER,    RANGE_RISING},
    {"ColorSub_C",       ROLE_CYAN,       PURPOSE_OTHER,    RANGE_RISING},
    {"ColorSub_M",       ROLE_MAGENTA,    PURPOSE_OTHER,    RANGE_RISING},
    {"ColorSub_Y",       ROLE_YELLOW,     PURPOSE_OTHER,    RANGE_RISING},
    {"HSB_Hue",          ROLE_HUE,        PURPOSE_OTHER,    RANGE_RISING},
    {"HSB_Saturation",   ROLE_SATURATION, PURPOSE_OTHER,    RANGE_RISING},
    {"*Reset*",          ROLE_FIXED,      PURPOSE_OTHER,    RANGE_RESET},
    {"Shutter*Strobe*",  ROLE_FIXED,      PURPOSE_SHUTTER,  RANGE_FLASH},
    {"Shutter[0-9]*",    ROLE_FIXED,      PURPOSE_SHUTTER,  RANGE_UNKNOWN},
    {"StrobeModeShutter",ROLE_FIXED,      PURPOSE_SHUTTER,  RANGE_UNKNOWN},
    {"StrobeMode?*",     ROLE_FIXED,      PURPOSE_SHUTTER,  RANGE_FLASH},
    {"StrobeRate",       ROLE_FIXED,      PURPOSE_OTHER,    RANGE_FLASH},
    {"StrobeFrequency",  ROLE_FIXED,      PURPOSE_OTHER,    RANGE_FLASH},
    {"Iris",             ROLE_FIXED,      PURPOSE_IRIS,     RANGE_OPENING},
    {"Iris*Strobe*",     ROLE_FIXED,      PURPOSE_IRIS,     RANGE_FLASH},
    {"Iris*Pulse*",      ROLE_FIXED,      PURPOSE_IRIS,     RANGE_FLASH},
    {"Pan",              ROLE_FIXED,      PURPOSE_POSITION, RANGE_UNKNOWN},
    {"Tilt",             ROLE_FIXED,      PURPOSE_POSITION, RANGE_UNKNOWN},
    {"Color[0-9]",       ROLE_FIXED,      PURPOSE_COLOURS,  RANGE_UNKNOWN},
    {"ColorMacro[0-9]",  ROLE_FIXED,      PURPOSE_COLOURS,  RANGE_UNKNOWN},
    {"*WheelSpin",       ROLE_FIXED,      PURPOSE_OTHER,    RANGE_PROGRAM},
    {"*WheelRandom",     ROLE_FIXED,      PURPOSE_OTHER,    RANGE_PROGRAM},
    {"*WheelAudio",      ROLE_FIXED,      PURPOSE_OTHER,    RANGE_PROGRAM},
    {"Fog[0-9]*",        ROLE_FIXED,      PURPOSE_KEPT_OFF, RANGE_RISING},
    {"Haze[0-9]*",       ROLE_FIXED,      PURPOSE_KEPT_OFF, RANGE_RISING},
    {"BlackoutMode",     ROLE_FIXED,      PURPOSE_OTHER,    RANGE_UNLISTED}, // Only while it moves.
    {"NoFeature",        ROLE_FIXED,      PURPOSE_OTHER,    RANGE_IDLE},
    {"Lamp On",          ROLE_FIXED,      PURPOSE_OTHER,    RANGE_LAMP_ON}, // Two of makers' own.
    {"*Pulse*",          ROLE_FIXED,      PURPOSE_OTHER,    RANGE_FLASH},
    {"*",                ROLE_FIXED,      PURPOSE_OTHER,    RANGE_UNKNOWN},
};
// clang-format on

/// A ChannelFunction, and its coarse values.
typedef struct {
  const XmlElement* element;
  const GdtfAttribute* attribute;
  const XmlElement* wheel; ///< Or null.
  long low;
  long high;
} GdtfFunction;

static const GdtfAttribute* attribute_of(const XmlElement* const function)
{
  const char* const name = xml_attribute(function, "Attribute");
  const GdtfAttribute* attribute = attributes;
  while (fnmatch(attribute->pattern, name[0] ? name : "NoFeature", FNM_CASEFOLD)) {
    ++attribute;
  }
  return attribute;
}

const char* gdtf_attribute(const XmlElement* const channel)
{
  return xml_attribute(xml_child(channel, "LogicalChannel"), "Attribute");
}

/// Returns one byte of a DMXValue, such as "32768/2" for a number of two bytes, or -1. Bytes past
/// those that are given repeat them, or are 0 after an "s".
static long byte_of(const char* const text, const size_t byte)
{
  char* end = NULL;
  const unsigned long long number = strtoull(text, &end, 10);
  const bool has_size = end != text && end[0] == '/' && end[1] >= '1' && end[1] <= '0' + MAX_BYTES;
  const size_t size = has_size ? (size_t)(end[1] - '0') : 0;
  if (!size || number >> 8 * size || (end[2] && strcasecmp(end + 2, "s") != 0)) {
    return -1;
  }
  return byte >= size && end[2] ? 0 : (long)(number >> 8 * (size - 1 - byte % size) & UINT8_MAX);
}

/// Returns the coarse byte of an attribute's DMXValue, which is 0 by default, or -1.
static long coarse_in(const XmlElement* const element, const char* const name)
{
  const char* const text = xml_attribute(element, name);
  return text[0] ? byte_of(text, 0) : 0;
}

static bool is_active(const XmlElement* const function, const GdtfMasters* const masters)
{
  const char* const link = xml_attribute(function, "ModeMaster");
  const size_t length = strcspn(link, ".");
  for (size_t i = 0; length && i < masters->count; ++i) {
    if (!strncmp(masters->channels[i].name, link, length) && !masters->channels[i].name[length]) {
      const long value = masters->channels[i].value;
      return coarse_in(function, "ModeFrom") <= value && value <= coarse_in(function, "ModeTo");
    }
  }
  return true;
}

/// Steps through the functions of all of a channel's logical channels. Start with two nulls. A
/// logical channel without functions stands for its own attribute.
static bool next_function(const XmlElement* const channel, const XmlElement** const logical,
                          const XmlElement** const function)
{
  *function = *function != *logical ? xml_next(*function) : NULL;
  if (!*function) {
    *logical = *logical ? xml_next(*logical) : xml_child(channel, "LogicalChannel");
    if (!*logical) {
      return false;
    }
    const XmlElement* const first = xml_child(*logical, "ChannelFunction");
    *function = first ? first : *logical;
  }
  return true;
}

/// Notes where a function or a set starts.
static void note_start(const XmlElement* const element, bool starts[VALUE_COUNT],
                       Description* const description)
{
  const long low = coarse_in(element, "DMXFrom");
  if (low < 0) {
    description_flaw(description,
                     "the DMXFrom \"%.20s\" is not like \"32/1\", so its range is left "
                     "to the one before",
                     xml_attribute(element, "DMXFrom"));
  } else {
    starts[low] = true;
  }
}

/// A range ends where the next starts.
static long find_high(const bool starts[VALUE_COUNT], long low, const long limit)
{
  while (low < limit && !starts[low + 1]) {
    ++low;
  }
  return low;
}

static const XmlElement* find_wheel(const XmlElement* const wheels, const char* const name)
{
  const XmlElement* wheel = name[0] ? xml_any_child(wheels) : NULL;
  for (int i = 0; wheel && i < MAX_WHEELS; ++i, wheel = xml_any_next(wheel)) {
    if (!strcmp(xml_attribute(wheel, "Name"), name)) {
      return wheel;
    }
  }
  return NULL;
}

/// Returns the slot of a wheel that a set links to, or null.
static const XmlElement* slot_of(const XmlElement* const set, const XmlElement* const wheel)
{
  long number = 0;
  Error ignored;
  if (!parse_integer(xml_attribute(set, "WheelSlotIndex"), 1, MAX_SLOTS, &number, &ignored)) {
    return NULL;
  }
  const XmlElement* slot = xml_any_child(wheel);
  while (slot && --number) {
    slot = xml_any_next(slot);
  }
  return slot;
}

/// A set on a wheel may leave its name to its slot.
static const char* label_of(const XmlElement* const set, const XmlElement* const wheel)
{
  const char* const name = xml_attribute(set, "Name");
  return name[0] ? name : xml_attribute(slot_of(set, wheel), "Name");
}

static double physical(const XmlElement* const element, const char* const name, double otherwise)
{
  Error ignored;
  parse_number(xml_attribute(element, name), -HUGE_VAL, HUGE_VAL, &otherwise, &ignored);
  return otherwise;
}

/// Returns the direction that the names of a function's first and last sets give it.
static RangeKind named_direction(const XmlElement* const function)
{
  const char* first = "";
  const char* last = "";
  for (const XmlElement* set = xml_child(function, "ChannelSet"); set; set = xml_next(set)) {
    const char* const name = xml_attribute(set, "Name");
    first = first[0] ? first : name;
    last = name[0] ? name : last;
  }
  char label[128];
  snprintf(label, sizeof label, "%.60s to %.60s", first, last);
  return label_guess_iris(label);
}

/// Makers often leave the physical values at their defaults, from 0 to 1. An iris then goes by the
/// names of its sets. A dimmer does not, since hardly any runs backward, and a wrong guess burns.
static RangeKind kind_of_slope(const GdtfFunction* const function, Description* const description)
{
  const bool falls =
      physical(function->element, "PhysicalFrom", 0) > physical(function->element, "PhysicalTo", 1);
  const RangeKind named = named_direction(function->element);
  if (function->attribute->purpose == PURPOSE_IRIS) {
    const bool is_named = named >= RANGE_OPENING && named <= RANGE_CLOSED;
    return is_named ? named : falls ? RANGE_CLOSING : RANGE_UNKNOWN;
  }
  if (function->attribute->role == ROLE_DIMMER &&
      named == (falls ? RANGE_OPENING : RANGE_CLOSING)) {
    description_flaw(description, "its sets' names contradict its physical values, which are used");
  }
  return falls ? RANGE_FALLING : RANGE_RISING;
}

/// A shutter's physical value is 0 when closed, and 1 when open.
static RangeKind kind_of_shutter(const XmlElement* const element, const XmlElement* const function)
{
  const double from = physical(element, "PhysicalFrom", physical(function, "PhysicalFrom", 0));
  const double to = physical(element, "PhysicalTo", physical(function, "PhysicalTo", 1));
  if (from != to) {
    return RANGE_UNKNOWN;
  }
  return from > 0 ? RANGE_OPEN : RANGE_CLOSED;
}

/// `element` is a set or the function itself, and `outer` is what its values are known to do.
static RangeKind kind_of_part(const GdtfFunction* const function, const XmlElement* const element,
                              const RangeKind outer)
{
  const char* const label = label_of(element, function->wheel);
  const RangeKind guess = label_guess(label);
  if (words_mention(label, "reserved") && coarse_in(element, "DMXFrom") > 0) {
    return RANGE_PROGRAM; // Newer firmware may run one there.
  }
  if (function->attribute->purpose == PURPOSE_SHUTTER && guess == RANGE_OFF) {
    return guess;
  }
  if (function->attribute->purpose == PURPOSE_SHUTTER && guess == RANGE_UNKNOWN) {
    const RangeKind kind = kind_of_shutter(element, function->element);
    return kind == RANGE_UNKNOWN ? outer : kind;
  }
  const bool is_vague = guess == RANGE_UNKNOWN || (guess >= RANGE_RISING && guess <= RANGE_CLOSING);
  return is_vague ? outer : guess;
}

/// Turns the chromaticity of a CIE "x,y,Y" into sRGB, clipped to its gamut. Black if it has none.
static ChordlightRgb cie_colour(const char* const text)
{
  char parts[2][32];
  double x = 0;
  double y = 0;
  Error ignored;
  if (sscanf(text, " %31[^, ] , %31[^, ]", parts[0], parts[1]) != 2 ||
      !parse_number(parts[0], 0, 1, &x, &ignored) || !parse_number(parts[1], 0, 1, &y, &ignored) ||
      y == 0) {
    return (ChordlightRgb){0, 0, 0};
  }
  const double z = 1 - x - y;
  const double linear[3] = {3.2406 * x - 1.5372 * y - 0.4986 * z,
                            -0.9689 * x + 1.8758 * y + 0.0415 * z,
                            0.0557 * x - 0.2040 * y + 1.0570 * z};
  const double peak = fmax(linear[0], fmax(linear[1], linear[2]));
  float encoded[3];
  for (size_t i = 0; i < 3; ++i) {
    const double share = linear[i] / peak;
    encoded[i] = clamp_unit(
        (float)(share > 0.0031308 ? 1.055 * pow(share, 1 / 2.4) - 0.055 : 12.92 * share));
  }
  return (ChordlightRgb){encoded[0], encoded[1], encoded[2]};
}

/// A set's physical values are its distance from the middle of its slot, in slots. Many makers
/// leave them to the function, where they mean nothing.
static void read_slot(const GdtfFunction* const function, const XmlElement* const set,
                      const long low, const long high, Description* const description)
{
  const XmlElement* const slot = slot_of(set, function->wheel);
  const double from = physical(set, "PhysicalFrom", 0);
  const double to = physical(set, "PhysicalTo", 0);
  const bool is_aside =
      fabs(remainder(from, 1)) > most_slot_offset || fabs(remainder(to, 1)) > most_slot_offset;
  if (function->attribute->purpose == PURPOSE_COLOURS && !is_aside) {
    slot_offer(&description->wheel,
               &(SlotClaim){low, high, xml_attribute(set, "Name"), xml_attribute(slot, "Name"),
                            cie_colour(xml_attribute(slot, "Color"))});
  }
}

static void read_sets(const GdtfFunction* const function, Description* const description)
{
  const RangeKind stated = function->attribute->kind;
  const RangeKind own = kind_of_part(function, function->element, stated);
  const XmlElement* const first = xml_child(function->element, "ChannelSet");
  bool starts[VALUE_COUNT] = {false};
  for (const XmlElement* set = first; set; set = xml_next(set)) {
    note_start(set, starts, description);
  }
  // The function's name may stand for only some of its sets, as "Strobe" does for "Open".
  const RangeKind outer = first && own >= RANGE_DIMS_OR_FLASHES ? stated : own;
  description_mark(description, function->low, function->high, outer);
  for (const XmlElement* set = first; set; set = xml_next(set)) {
    const long low = coarse_in(set, "DMXFrom");
    if (low >= 0) {
      const long start = low > function->low ? low : function->low;
      const long high = find_high(starts, low, function->high) - (low > function->high);
      description_mark(description, start, high, kind_of_part(function, set, own));
      read_slot(function, set, start, high, description);
    }
  }
}

/// Notes the values of a function that cannot be read, and for which the defaults stand in.
static void check_values(const XmlElement* const function, Description* const description)
{
  static const char* const names[][2] = {{"PhysicalFrom", "ModeFrom"}, {"PhysicalTo", "ModeTo"}};
  for (size_t end = 0; end < 2; ++end) {
    if (xml_attribute(function, names[end][0])[0] &&
        isnan(physical(function, names[end][0], NAN))) {
      description_flaw(description, "a %s is not a number, and is ignored", names[end][0]);
    }
    if (coarse_in(function, names[end][1]) < 0) {
      description_flaw(description, "a %s is not like \"32/1\"", names[end][1]);
    }
  }
}

/// The widest function of pan or tilt counts.
static void read_axis(const GdtfFunction* const function, AxisRange* const axis)
{
  const XmlElement* const element = function->element;
  if (function->attribute->purpose == PURPOSE_POSITION &&
      function->high - function->low > axis->high - axis->low) {
    const bool is_pan = !strcasecmp(xml_attribute(element, "Attribute"), "Pan");
    *axis = (AxisRange){
        is_pan ? MOTOR_PAN : MOTOR_TILT, function->low, function->high,
        fabs(physical(element, "PhysicalTo", 1) - physical(element, "PhysicalFrom", 0))};
  }
}

static void read_function(const GdtfFunction* const function, Description* const description)
{
  const GdtfAttribute* const attribute = function->attribute;
  if (attribute->purpose && (!description->purpose || attribute->purpose < description->purpose)) {
    description->purpose = attribute->purpose;
  }
  if (description->role == ROLE_FIXED) {
    description->role = attribute->role;
  }
  if (attribute->kind == RANGE_RISING || attribute->kind == RANGE_OPENING) {
    description_mark(description, function->low, function->high,
                     kind_of_slope(function, description));
  } else if (attribute->kind >= RANGE_FLASH || attribute->kind == RANGE_UNLISTED) {
    description_mark(description, function->low, function->high, attribute->kind);
  } else {
    read_sets(function, description);
  }
}

/// Version 1.0 has the default on the channel, and later ones on its initial function.
static void read_default(const XmlElement* const channel, const size_t byte,
                         Description* const description)
{
  const char* const link = strrchr(xml_attribute(channel, "InitialFunction"), '.');
  const XmlElement* initial = NULL;
  for (const XmlElement *logical = NULL, *function = NULL;
       next_function(channel, &logical, &function);) {
    const bool is_linked = link && !strcmp(xml_attribute(function, "Name"), link + 1);
    initial = is_linked || !initial ? function : initial;
    if (is_linked) {
      break;
    }
  }
  const char* const own = xml_attribute(channel, "Default");
  const char* const text = own[0] ? own : xml_attribute(initial, "Default");
  description->has_default = byte_of(text, byte) >= 0;
  description->default_value = (uint8_t)byte_of(text, byte);
  if (text[0] && !description->has_default && strcasecmp(text, "None") != 0) {
    description_flaw(description, "the Default \"%.20s\" is not like \"32/1\", and is ignored",
                     text);
  }
}

Description gdtf_read_channel(const XmlElement* const wheels, const XmlElement* const channel,
                              const size_t byte, const GdtfMasters* const masters)
{
  Description description = description_named(gdtf_attribute(channel));
  if (byte > 1) {
    return description; // Finer than any fade.
  }
  description.is_fine = byte;
  read_default(channel, byte, &description);
  if (channel && !xml_child(channel, "LogicalChannel")) {
    description_flaw(&description, "it does not say what it does, and rests at its default");
  }

  bool starts[VALUE_COUNT] = {false};
  for (const XmlElement *logical = NULL, *element = NULL;
       next_function(channel, &logical, &element);) {
    check_values(element, &description);
    if (is_active(element, masters)) {
      note_start(element, starts, &description);
    }
  }
  for (const XmlElement *logical = NULL, *element = NULL;
       next_function(channel, &logical, &element);) {
    const long low = coarse_in(element, "DMXFrom");
    if (low >= 0 && is_active(element, masters)) {
      const GdtfFunction function = {element, attribute_of(element),
                                     find_wheel(wheels, xml_attribute(element, "Wheel")), low,
                                     find_high(starts, low, UINT8_MAX)};
      read_function(&function, &description);
      read_axis(&function, &description.axis);
    }
  }
  return description;
}
