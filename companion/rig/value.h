// SPDX-License-Identifier: ISC

#ifndef COMPANION_RIG_VALUE_H
#define COMPANION_RIG_VALUE_H

// Readers of the values that only a rig has, in the manner of companion/base/parse.h.

#include "companion/base/error.h"

#include <chordlight/colour.h>

#include <stddef.h>

enum {
  VALUE_ITEM_SIZE = 96
}; ///< Of one item of a list, with its terminator.

/// Reads "50%" or "0.5".
bool value_share(const char* text, float* share, Error* error);

/// Reads "40 ms" or "0.04 s". Only 0 may go without its unit.
bool value_seconds(const char* text, double max, float* seconds, Error* error);

/// Reads "30 s" or "5 min", from a second to an hour, or "off" as 0.
bool value_timeout(const char* text, float* seconds, Error* error);

/// Reads "500 mA", "0.5 A" or "0.5".
bool value_amperes(const char* text, double max, float* amperes, Error* error);

// For a share, seconds or amperes that have been read: whether its unit may be a slip, and if so,
// why.
bool value_doubt_share(const char* text, Error* doubt);
bool value_doubt_seconds(const char* text, Error* doubt);
bool value_doubt_amperes(const char* text, Error* doubt);

/// Reads "90 deg/s", "90°/s" or "90".
bool value_angular_speed(const char* text, double min, double max, float* degrees_per_second,
                         Error* error);

/// Reads three shares, for red, green and blue.
bool value_balance(const char* text, ChordlightRgb* balance, Error* error);

/// Reads a colour order, such as "GRB" or "rgbw", into lower case.
bool value_order(const char* text, char order[5], Error* error);

/// Copies the first item of a list with commas, trimmed, and moves `*list` to the next.
/// The list is used up when `**list` is 0.
bool value_next_item(const char** list, char item[VALUE_ITEM_SIZE], Error* error);

/// Splits "name: value" at its last colon, and returns the value, or null if there is no colon.
const char* value_split_pair(char* item);

#endif
