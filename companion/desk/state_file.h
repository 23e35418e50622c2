// SPDX-License-Identifier: ISC

// The file in which the console remembers its state. docs/state.md has the format.

#ifndef COMPANION_DESK_STATE_FILE_H
#define COMPANION_DESK_STATE_FILE_H

#include "companion/base/error.h"

#include <jansson.h>

enum {
  STATE_FORMAT = 1, ///< Rises only when a key changes its meaning. New keys need no new number.
  STATE_MAX_FILE_BYTES = 4 << 20,
};

/// Returns the state of a first start.
json_t* state_new(void);

/// Returns the state in a file's bytes, or null.
json_t* state_parse(const char* bytes, size_t size, Error* error);

/// Returns the state in a file, a new one if there is no such file, or null if it cannot be used.
json_t* state_load(const char* path, Error* error);

/// Gives a file that cannot be used a name that no other has, and adds that name to the error.
/// If it returns false, the file is still there, and must not be saved over.
bool state_set_aside(const char* path, Error* error);

/// Saves a state so that the file is whole at every moment, even if the power fails.
bool state_save(const char* path, const json_t* state, Error* error);

#endif
