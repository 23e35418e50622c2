// SPDX-License-Identifier: ISC

#ifndef COMPANION_RIG_DEFINITION_GDTF_ARCHIVE_H
#define COMPANION_RIG_DEFINITION_GDTF_ARCHIVE_H

// A .gdtf file is a zip archive. Only its description.xml is unpacked, and only into memory.

#include "companion/base/error.h"

#include <stddef.h>

bool gdtf_is_archive(const char* bytes, size_t size);

/// Returns the description, for the caller to free, or null. It stops inflating at
/// `max_text_size`, whatever size the archive claims.
char* gdtf_archive_unpack(const char* bytes, size_t size, size_t max_text_size, size_t* text_size,
                          Error* error);

#endif
