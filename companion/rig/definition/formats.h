// SPDX-License-Identifier: ISC

#ifndef COMPANION_RIG_DEFINITION_FORMATS_H
#define COMPANION_RIG_DEFINITION_FORMATS_H

// The reader of each format, in the manner of definition_parse().

#include "companion/rig/profile.h"

bool ofl_read(const char* text, const char* mode, Profile* profile, Error* error);
bool qlc_read(const char* text, const char* mode, Profile* profile, Error* error);

#endif
