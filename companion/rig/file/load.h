// SPDX-License-Identifier: ISC

#ifndef COMPANION_RIG_FILE_LOAD_H
#define COMPANION_RIG_FILE_LOAD_H

#include "companion/rig/rig.h"

/// Makes a rig with a fixture for each URL, whose options may be a fixture's keys. With no URL, it
/// has one strip and no output. Like the next two, it returns null on error, and opens no device.
Rig* rig_from_targets(const char* const* urls, size_t url_count, Error* error);

/// Reads a rig file. Errors start with the file and the line.
Rig* rig_load(const char* path, Error* error);

/// Reads the bytes of a rig file as if they stood at `path`, which need not exist: it names them
/// in errors, and fixture definitions are found from its folder.
Rig* rig_parse(const char* bytes, size_t size, const char* path, Error* error);

/// Takes the file and the line off an error of rig_parse().
void rig_error_drop_place(const char* path, Error* error);

#endif
