// SPDX-License-Identifier: ISC

#ifndef COMPANION_RIG_DEFINITION_GDTF_H
#define COMPANION_RIG_DEFINITION_GDTF_H

// The parts of the reader of GDTF, the General Device Type Format of DIN SPEC 15800.

#include "companion/rig/definition/description.h"
#include "companion/rig/definition/xml.h"

/// What stands at one address of a mode.
typedef struct {
  const XmlElement* channel; ///< A DMXChannel, or null if the address is unused.
  size_t byte;               ///< Of its value. Byte 0 is the coarse one.
  const char* geometry;      ///< The name of its geometry, or of the reference to that.
  uint16_t part;             ///< The same for the channels of one geometry in one place.
  bool has_parts;            ///< Whether geometries within its own have channels too.
  bool is_laser;
} GdtfSlot;

/// Start from zeros.
typedef struct {
  GdtfSlot slots[DMX_UNIVERSE_SIZE];
  size_t slot_count;
  Bulb bulb;
} GdtfLayout;

/// Finds the addresses of a DMXMode's channels, once for each reference to their geometry.
/// Several DMX breaks are laid out one after the other, with a warning.
bool gdtf_lay_out(const XmlElement* fixture, const XmlElement* mode, GdtfLayout* layout,
                  Warnings* warnings, Error* error);

/// The channels on whose values the functions of others can depend.
typedef struct {
  struct {
    char name[128]; ///< Such as "Head_Gobo1".
    uint8_t value;
  } channels[DMX_UNIVERSE_SIZE];
  size_t count;
} GdtfMasters;

/// Returns the attribute that a DMXChannel is named after.
const char* gdtf_attribute(const XmlElement* channel);

/// Describes one byte of a DMXChannel, by those of its functions that the masters leave active.
Description gdtf_read_channel(const XmlElement* wheels, const XmlElement* channel, size_t byte,
                              const GdtfMasters* masters);

#endif
