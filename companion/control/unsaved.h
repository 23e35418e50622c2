// SPDX-License-Identifier: ISC

#ifndef COMPANION_CONTROL_UNSAVED_H
#define COMPANION_CONTROL_UNSAVED_H

#include "companion/rig/rig.h"

typedef struct {
  char* name;
  char* url;
} Addition;

/// The fixtures that a show has beyond its rig file. Start from zeros.
typedef struct {
  size_t count;
  Addition additions[RIG_MAX_OUTPUTS];
} Unsaved;

/// Appends a fixture, and returns it or null.
Addition* unsaved_add(Unsaved* unsaved, const char* name, const char* url, Error* error);

/// Returns the fixture of that name in any letter case, or null.
Addition* unsaved_find(Unsaved* unsaved, const char* name, Error* error);

/// Takes out one of its fixtures.
void unsaved_remove(Unsaved* unsaved, Addition* addition);

/// Takes out all of them.
void unsaved_clear(Unsaved* unsaved);

/// Returns a rig's text with the fixtures after it, or null. It leaves one out unless that is null.
char* unsaved_append(const Unsaved* unsaved, const char* text, const Addition* left_out,
                     Error* error);

#endif
