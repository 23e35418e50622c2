// SPDX-License-Identifier: ISC

// Reads the description.xml of a GDTF file.

#include "companion/rig/definition/gdtf.h"

#include "companion/base/utf8.h"
#include "companion/rig/definition/formats.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
  const XmlElement* wheels;
  GdtfLayout layout;
  GdtfMasters masters;
  LampMode* mode;
} GdtfReader;

/// Returns the first address with the same byte of the same DMXChannel.
static size_t find_original(const GdtfLayout* const layout, const GdtfSlot* const slot)
{
  size_t i = 0;
  while (layout->slots[i].channel != slot->channel || layout->slots[i].byte != slot->byte) {
    ++i;
  }
  return i;
}

static void describe_channels(const GdtfReader* const reader)
{
  Description* const descriptions = reader->mode->channels;
  for (size_t i = 0; i < reader->layout.slot_count; ++i) {
    const GdtfSlot* const slot = &reader->layout.slots[i];
    const size_t original = find_original(&reader->layout, slot);
    descriptions[i] = original < i ? descriptions[original]
                                   : gdtf_read_channel(reader->wheels, slot->channel, slot->byte,
                                                       &reader->masters);
    descriptions[i].bulb = reader->layout.bulb;
  }
}

/// Notes at which value each channel is held.
static void list_masters(GdtfReader* const reader)
{
  GdtfMasters* const masters = &reader->masters;
  for (size_t i = 0; i < reader->layout.slot_count; ++i) {
    const GdtfSlot* const slot = &reader->layout.slots[i];
    if (slot->channel && !slot->byte && find_original(&reader->layout, slot) == i) {
      snprintf(masters->channels[masters->count].name, sizeof masters->channels->name, "%s_%s",
               xml_attribute(slot->channel, "Geometry"), gdtf_attribute(slot->channel));
      masters->channels[masters->count++].value =
          description_settle(&reader->mode->channels[i]).value;
    }
  }
}

/// A channel is called "Pan", or "Head 2 Pan" if there are several.
static void name_channel(const GdtfLayout* const layout, const GdtfSlot* const slot,
                         Description* const description)
{
  const char* const attribute = gdtf_attribute(slot->channel);
  size_t count = 0;
  for (const GdtfSlot* other = layout->slots; other < layout->slots + layout->slot_count; ++other) {
    count += !other->byte && !strcmp(gdtf_attribute(other->channel), attribute);
  }
  char name[sizeof description->name];
  snprintf(name, sizeof name, "%.60s%s%.40s%s", count > 1 ? slot->geometry : "",
           count > 1 ? " " : "", attribute,
           slot->byte > 1 ? " ultra"
           : slot->byte   ? " fine"
                          : "");
  utf8_copy_printable(description->name, sizeof description->name, name);
}

static void read_channels(GdtfReader* const reader)
{
  describe_channels(reader); // With all functions active, to find the values of the masters.
  list_masters(reader);
  describe_channels(reader);

  reader->mode->channel_count = reader->layout.slot_count;
  for (size_t i = 0; i < reader->layout.slot_count; ++i) {
    const GdtfSlot* const slot = &reader->layout.slots[i];
    Description* const description = &reader->mode->channels[i];
    if (slot->channel) {
      name_channel(&reader->layout, slot, description);
      description->part = slot->part;
      description->is_master = description->role == ROLE_DIMMER && slot->has_parts;
      description->purpose = slot->is_laser ? PURPOSE_KEPT_OFF : description->purpose;
    }
  }
}

bool gdtf_read(const XmlElement* const root, LampMode* const mode, Error* const error)
{
  // The format has no categories, and a fog machine's output can be filed as a dimmer.
  const XmlElement* const fixture = xml_child(root, "FixtureType");
  if (!mode_check_category(xml_attribute(fixture, "Name"), error)) {
    return false;
  }
  mode_note_title(mode, xml_attribute(fixture, "Manufacturer"), xml_attribute(fixture, "Name"),
                  "xml");
  const XmlElement* const element =
      mode_find_element(mode, xml_child(fixture, "DMXModes"), "DMXMode", error);
  if (!element) {
    return false;
  }
  GdtfReader* const reader = calloc(1, sizeof(GdtfReader));
  if (!reader) {
    return error_set(error, "out of memory");
  }
  reader->wheels = xml_child(fixture, "Wheels");
  reader->mode = mode;
  const bool is_valid = gdtf_lay_out(fixture, element, &reader->layout, mode->warnings, error);
  if (is_valid) {
    read_channels(reader);
  }
  free(reader);
  return is_valid;
}
