// SPDX-License-Identifier: ISC

// The one table of what can be done to a running show. HTTP, OSC and MIDI all come from it.

#ifndef COMPANION_CONTROL_CONTROLS_H
#define COMPANION_CONTROL_CONTROLS_H

#include "companion/host/host.h"
#include "companion/show/show.h"

#include <jansson.h>

/// What the controls act on.
typedef struct {
  Show* show;
  Host* host; ///< Null if the plugin runs in another program.
} ControlContext;

enum {
  MAX_PARAMETERS = 5
};

/// The values that a request takes. JSON gives them by name, and OSC in this order.
typedef struct {
  const char* names[MAX_PARAMETERS]; ///< Null past the last.
  size_t required_count;             ///< The rest may be left out.
} Parameters;

/// The values that a request gave, as a user would type them. Null for those left out.
typedef struct {
  const char* texts[MAX_PARAMETERS];
  char numbers[MAX_PARAMETERS][32]; ///< Holds the text of those that came as numbers.
} Values;

typedef struct {
  const char* name; ///< Follows "/api/" in a route, and "/chordlight/" in an OSC address.
  Parameters parameters;

  /// Takes values that parameters_check() has passed. Any thread may call it.
  bool (*apply)(ControlContext context, const Values* values, Error* error);
} Control;

extern const Control controls[];
extern const size_t control_count;

/// Returns the control of that name, or null.
const Control* control_find(const char* name, Error* error);

/// Returns how many values there may be.
size_t parameters_count(const Parameters* parameters);

/// Checks that no required value is missing.
bool parameters_check(const Parameters* parameters, const Values* values, Error* error);

/// Sets a value to the text of a number.
void values_set_number(Values* values, size_t index, double number);

/// Sets a value to a string, which stays the JSON's, a number, true or false. Null sets nothing.
/// Returns false for a list or an object.
bool values_set_json(Values* values, size_t index, const json_t* value);

#endif
