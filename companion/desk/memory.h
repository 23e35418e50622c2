// SPDX-License-Identifier: ISC

#ifndef COMPANION_DESK_MEMORY_H
#define COMPANION_DESK_MEMORY_H

#include <jansson.h>
#include <stdint.h>

/**
   The contents of the state file while the console runs. Any thread may call anything.

   Each part of the console changes only the keys that it knows, so those of a later release stay.
*/
typedef struct Memory Memory;

/// Takes a JSON object, even on failure. Returns null if that is null, or memory runs out.
Memory* memory_new(json_t* state);

/// Frees a memory, which may be null.
void memory_free(Memory* memory);

/// Returns a copy of a key's value, or null. For a null key, that is the whole state.
json_t* memory_recall(Memory* memory, const char* key);

/// Takes a JSON Merge Patch (RFC 7396), and applies it in one step: objects are merged, null
/// removes a key, and any other value replaces the old one.
void memory_amend(Memory* memory, json_t* patch);

/// Likewise, but the keys of the patch are removed first, so that nothing is left of their values.
void memory_replace(Memory* memory, json_t* patch);

/// Returns a number that rises with each change. It takes no lock.
uint64_t memory_revision(const Memory* memory);

/// Returns the patch that leads from one object to another.
json_t* memory_difference(json_t* before, json_t* after);

#endif
