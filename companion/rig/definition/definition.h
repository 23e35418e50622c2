// SPDX-License-Identifier: ISC

#ifndef COMPANION_RIG_DEFINITION_DEFINITION_H
#define COMPANION_RIG_DEFINITION_DEFINITION_H

#include "companion/rig/definition/index.h"
#include "companion/rig/profile.h"

/// Reads one mode of a GDTF (.gdtf, or the description.xml in it), Open Fixture Library (.json) or
/// QLC+ (.qxf) definition into a profile that has no heads yet. `mode` may be null if there is only
/// one. Errors start with the path. Values that cannot be read as written draw warnings.
bool definition_load(const char* path, const char* mode, Profile* profile, Warnings* warnings,
                     Error* error);

/// Does the same for the bytes of a file, and tells the format from them.
bool definition_parse(const char* bytes, size_t size, const char* mode_name, Profile* profile,
                      Warnings* warnings, Error* error);

/// Lists the modes in the bytes of a file, and fails if there are none.
bool definition_index(const char* bytes, size_t size, DefinitionIndex* index, Error* error);

/// Returns a definition file's bytes for the caller to free, or null.
char* definition_read(const char* path, size_t* size, Error* error);

#endif
