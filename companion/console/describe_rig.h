// SPDX-License-Identifier: ISC

// The JSON from which the page makes its forms. Each is null if memory runs out.

#ifndef COMPANION_CONSOLE_DESCRIBE_RIG_H
#define COMPANION_CONSOLE_DESCRIBE_RIG_H

#include "companion/control/editor.h"

/// Returns the table of keys.
json_t* describe_keys(void);

/// Returns the sections as they are written, and the DMX addresses that they use.
json_t* describe_sections(const RigView* view);

/// Returns the lamps that a rig can choose from.
json_t* describe_library(const char* rig_path);

/// Returns a lamp's modes, and the channels of one, or of the first for null. It may fail.
json_t* describe_lamp(const char* rig_path, const char* id, const char* mode, Error* error);

#endif
