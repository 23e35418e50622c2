// SPDX-License-Identifier: ISC

#ifndef COMPANION_RIG_DEFINITION_OFL_H
#define COMPANION_RIG_DEFINITION_OFL_H

// The parts of the reader of Open Fixture Library's format.

#include "companion/rig/definition/description.h"

#include <jansson.h>

/// Returns a string member of an object, or "" if there is none.
static inline const char* ofl_string(const json_t* const object, const char* const key)
{
  const char* const value = json_string_value(json_object_get(object, key));
  return value ? value : "";
}

/// Returns a whole number from 0, which may be written like 32.0 or "32", or else -1.
long long ofl_number(const json_t* value);

/// Describes one byte of a channel of the fixture `root`. Byte 0 is the coarse one.
Description ofl_read_channel(const json_t* root, const json_t* channel, const char* name,
                             size_t byte);

/// Returns the `switchChannels` object for the value at which a channel is held, or null.
json_t* ofl_held_switches(const json_t* root, const json_t* channel, const char* name);

/// Returns a new array of a matrix's keys in an order of `repeatFor`, such as "eachPixelXYZ" or
/// "eachPixelGroup". Returns null if the order is unknown or the matrix too large.
json_t* ofl_pixel_keys(const json_t* matrix, const char* order);

#endif
