// SPDX-License-Identifier: ISC

#include "companion/base/parse.h"
#include "companion/rig/definition/gdtf.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum {
  MAX_BYTES = 4, // Of one channel's value.
  MAX_BREAK = 255,
  MAX_DEPTH = 64,
  MAX_STEPS = 5000000, // References can multiply a small file's geometries without bound.
};

/// The references that lead to a geometry, from the innermost.
typedef struct ReferenceChain {
  const XmlElement* reference;
  const struct ReferenceChain* outer;
} ReferenceChain;

/// An address, which counts from 1 within its break.
typedef struct {
  long dmx_break;
  long offset;
  GdtfSlot slot;
} PlacedSlot;

/// A DMXChannel that has addresses.
typedef struct {
  const XmlElement* element;
  const char* geometry;
  bool is_placed;
} ListedChannel;

typedef struct {
  const XmlElement* geometries;
  ListedChannel channels[DMX_UNIVERSE_SIZE];
  size_t channel_count;
  PlacedSlot placed[DMX_UNIVERSE_SIZE];
  size_t placed_count;
  uint16_t part_count;
  size_t step_count;
  Bulb bulb;
  Error* error;
} GeometryWalk;

static bool refuse_size(Error* const error)
{
  return error_set(error, "the mode has more than %d channels (use a smaller one)",
                   DMX_UNIVERSE_SIZE);
}

static bool take_steps(GeometryWalk* const walk, const size_t count)
{
  walk->step_count += count;
  return walk->step_count <= MAX_STEPS ||
         error_set(walk->error, "it has too many geometries (is it the right file?)");
}

/// Reads a break's number or offset, either of which is 1 by default.
static bool read_count(const XmlElement* const element, const char* const name, const long max,
                       long* const count, Error* const error)
{
  const char* const text = xml_attribute(element, name);
  const char* const address = strncmp(text, "1.", 2) ? text : text + 2; // In the first universe.
  *count = 1;
  return !text[0] || parse_integer(address, 0, max, count, error) ||
         error_locate(error, "%s", name);
}

/// Moves a channel's place by a reference's Break for it. That is the last for "Overwrite", which
/// is given as a break of -1.
static bool shift(GeometryWalk* const walk, const XmlElement* const reference,
                  PlacedSlot* const place)
{
  for (const XmlElement* element = xml_child(reference, "Break"); element;
       element = xml_next(element)) {
    long number = 0;
    long offset = 0;
    if (!take_steps(walk, 1) || !read_count(element, "DMXBreak", MAX_BREAK, &number, walk->error) ||
        !read_count(element, "DMXOffset", UINT16_MAX, &offset, walk->error)) {
      return false;
    }
    if (place->dmx_break < 0 ? !xml_next(element) : number == place->dmx_break) {
      place->dmx_break = number;
      place->offset += offset - 1;
      break;
    }
  }
  return true;
}

static bool add_slot(GeometryWalk* const walk, const PlacedSlot place)
{
  for (const PlacedSlot* other = walk->placed; other < walk->placed + walk->placed_count; ++other) {
    if (other->dmx_break == place.dmx_break && other->offset == place.offset) {
      // References without an offset of their own share their channels.
      return other->slot.channel == place.slot.channel ||
             error_set(walk->error,
                       "two of the mode's channels have the offset %ld (use another "
                       "mode, or list the channels)",
                       place.offset);
    }
  }
  if (walk->placed_count == DMX_UNIVERSE_SIZE || place.offset > DMX_UNIVERSE_SIZE) {
    return refuse_size(walk->error);
  }
  walk->placed[walk->placed_count++] = place;
  return place.offset > 0 || error_set(walk->error, "a channel's offset is below 1");
}

/// Places each byte of a channel. `slot` has all but the byte.
static bool place_channel(GeometryWalk* const walk, const GdtfSlot slot,
                          const ReferenceChain* chain)
{
  PlacedSlot start = {.dmx_break = -1, .slot = slot};
  if (strcasecmp(xml_attribute(slot.channel, "DMXBreak"), "Overwrite") != 0 &&
      !read_count(slot.channel, "DMXBreak", MAX_BREAK, &start.dmx_break, walk->error)) {
    return false;
  }
  for (; chain; chain = chain->outer) {
    if (!shift(walk, chain->reference, &start)) {
      return false;
    }
  }
  start.dmx_break = labs(start.dmx_break);

  const char* const offsets = xml_attribute(slot.channel, "Offset");
  for (const char* rest = offsets; *rest; ++start.slot.byte) {
    char* end = NULL;
    const long offset = strtol(rest, &end, 10);
    if (end == rest || offset < 1 || offset > UINT16_MAX || start.slot.byte == MAX_BYTES) {
      return error_set(walk->error, "the Offset of a channel is not like \"7\" or \"7,8\"");
    }
    PlacedSlot place = start;
    place.offset += offset;
    if (!take_steps(walk, walk->placed_count / 16) || !add_slot(walk, place)) {
      return false;
    }
    rest = end + strspn(end, ", ");
  }
  return true;
}

/// Places the channels of one geometry, as one part.
static bool place_part(GeometryWalk* const walk, const XmlElement* const geometry,
                       const ReferenceChain* const chain)
{
  const char* const name = xml_attribute(geometry, "Name");
  GdtfSlot slot = {.geometry = chain ? xml_attribute(chain->reference, "Name") : name,
                   .part = (uint16_t)(walk->part_count + 1),
                   .is_laser = xml_is(geometry, "Laser")};
  const size_t placed_count = walk->placed_count;
  for (size_t i = 0; i < walk->channel_count; ++i) {
    ListedChannel* const channel = &walk->channels[i];
    if (!strcmp(channel->geometry, name)) {
      channel->is_placed = true;
      slot.channel = channel->element;
      if (!place_channel(walk, slot, chain)) {
        return false;
      }
    }
  }
  walk->part_count += walk->placed_count > placed_count;
  return take_steps(walk, 1 + walk->channel_count);
}

static const XmlElement* find_geometry(GeometryWalk* const walk, const char* const name)
{
  const XmlElement* geometry = xml_any_child(walk->geometries);
  while (geometry && strcmp(xml_attribute(geometry, "Name"), name) != 0) {
    geometry = xml_any_next(geometry);
    ++walk->step_count;
  }
  return geometry;
}

// NOLINTNEXTLINE(misc-no-recursion): its depth is limited.
static bool visit(GeometryWalk* const walk, const XmlElement* const geometry,
                  const ReferenceChain* const chain, const int depth)
{
  if (depth > MAX_DEPTH) {
    return error_set(walk->error, "its geometries are nested more than %d deep, or in a circle",
                     MAX_DEPTH);
  }
  if (xml_is(geometry, "Beam") && walk->bulb != BULB_DISCHARGE) {
    const char* const type = xml_attribute(geometry, "LampType");
    walk->bulb = type[0] ? description_guess_bulb(type) : BULB_DISCHARGE;
  }
  const size_t first = walk->placed_count;
  if (!place_part(walk, geometry, chain)) {
    return false;
  }
  const size_t end = walk->placed_count;

  if (xml_is(geometry, "GeometryReference")) {
    const XmlElement* const target = find_geometry(walk, xml_attribute(geometry, "Geometry"));
    if (target && !visit(walk, target, &(ReferenceChain){geometry, chain}, depth + 1)) {
      return false;
    }
  }
  for (const XmlElement* child = xml_any_child(geometry); child; child = xml_any_next(child)) {
    if (!(xml_is(child, "Break") ? take_steps(walk, 1) : visit(walk, child, chain, depth + 1))) {
      return false;
    }
  }
  for (size_t i = first; i < end; ++i) {
    walk->placed[i].slot.has_parts = walk->placed_count > end;
  }
  return true;
}

/// Virtual channels, which have no offset, are left to the desk, and so are left out.
static bool list_channels(GeometryWalk* const walk, const XmlElement* const mode)
{
  for (const XmlElement* element = xml_child(xml_child(mode, "DMXChannels"), "DMXChannel"); element;
       element = xml_next(element)) {
    const char* const offsets = xml_attribute(element, "Offset");
    if (!offsets[0] || !strcasecmp(offsets, "None")) {
      continue;
    }
    if (walk->channel_count == DMX_UNIVERSE_SIZE) {
      return refuse_size(walk->error);
    }
    walk->channels[walk->channel_count++] =
        (ListedChannel){element, xml_attribute(element, "Geometry"), false};
  }
  return true;
}

static bool place_all(GeometryWalk* const walk, const XmlElement* const mode)
{
  const XmlElement* const top = find_geometry(walk, xml_attribute(mode, "Geometry"));
  if (!list_channels(walk, mode) || (top && !visit(walk, top, NULL, 0))) {
    return false;
  }
  // A channel whose geometry is not in the mode's tree still has its offset.
  for (size_t i = 0; i < walk->channel_count; ++i) {
    const ListedChannel* const channel = &walk->channels[i];
    const GdtfSlot slot = {.channel = channel->element, .geometry = channel->geometry};
    if (!channel->is_placed && !place_channel(walk, slot, NULL)) {
      return false;
    }
  }
  return true;
}

static bool join_breaks(const GeometryWalk* const walk, GdtfLayout* const layout,
                        Warnings* const warnings)
{
  for (long number = 0; number <= MAX_BREAK; ++number) {
    const size_t start = layout->slot_count;
    for (const PlacedSlot* at = walk->placed; at < walk->placed + walk->placed_count; ++at) {
      const size_t end = start + (size_t)at->offset;
      if (at->dmx_break != number) {
        continue;
      }
      if (end > DMX_UNIVERSE_SIZE) {
        return refuse_size(walk->error);
      }
      layout->slots[end - 1] = at->slot;
      layout->slot_count = end > layout->slot_count ? end : layout->slot_count;
    }
    if (start && layout->slot_count > start) {
      warnings_add(warnings,
                   "DMX break %ld has an address of its own, and is sent from the lamp's channel "
                   "%zu (set that address to the first one plus %zu)",
                   number, start + 1, start);
    }
  }
  return true;
}

bool gdtf_lay_out(const XmlElement* const fixture, const XmlElement* const mode,
                  GdtfLayout* const layout, Warnings* const warnings, Error* const error)
{
  GeometryWalk walk = {.geometries = xml_child(fixture, "Geometries"), .error = error};
  const bool is_valid = place_all(&walk, mode) && join_breaks(&walk, layout, warnings);
  layout->bulb = walk.bulb;
  return is_valid;
}
