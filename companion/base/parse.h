// SPDX-License-Identifier: ISC

// Strict readers of what users type. The whole text must be the value. On failure they leave the
// value alone, and the error says what would do: add the key or flag with error_locate().

#ifndef COMPANION_BASE_PARSE_H
#define COMPANION_BASE_PARSE_H

#include "companion/base/error.h"

/// Reads a decimal whole number from `min` to `max`.
bool parse_integer(const char* text, long min, long max, long* value, Error* error);

/// Reads a finite decimal number from `min` to `max`, with a point whatever the locale.
bool parse_number(const char* text, double min, double max, double* value, Error* error);

/// Reads on, yes, true or 1, and off, no, false or 0, in any letter case.
bool parse_switch(const char* text, bool* value, Error* error);

#endif
