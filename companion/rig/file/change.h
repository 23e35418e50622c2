// SPDX-License-Identifier: ISC

// Changes to a rig's sections, from text to text. Each returns the new text for the caller to free,
// or null. Whether that is a valid rig is for rig_parse() to say.

#ifndef COMPANION_RIG_FILE_CHANGE_H
#define COMPANION_RIG_FILE_CHANGE_H

#include "companion/rig/file/source.h"

typedef struct {
  const char* key;
  const char* value; ///< Null removes the key.
} Assignment;

typedef struct {
  const char* kind;
  const char* name;
  const char* new_name; ///< Or null.
  const Assignment* assignments;
  size_t assignment_count;
} SectionChange;

/// Adds a section at the end. A scene gets a number that no scene has had.
char* change_create(const RigSource* source, const SectionChange* change, Error* error);

/// Sets keys of a section, and renames it wherever it is named. [rig] is made if there is none.
/// Other lamps keep their addresses.
char* change_update(const RigSource* source, const SectionChange* change, Error* error);

/// Removes a section, what groups and scenes say of it, and any group that is left empty. Other
/// fixtures keep their places on their devices, and other scenes their numbers.
char* change_delete(const RigSource* source, const SectionChange* change, Error* error);

#endif
