// SPDX-License-Identifier: ISC

#ifndef COMPANION_DESK_INPUT_CHOICE_H
#define COMPANION_DESK_INPUT_CHOICE_H

#include "companion/base/error.h"
#include "companion/desk/memory.h"

typedef enum {
  INPUT_DAW,
  INPUT_PLAYING,
  INPUT_DEVICE,
  INPUT_DEMO,
  INPUT_KIND_COUNT,
} InputKind;

/// What the console is to hear.
typedef struct {
  InputKind kind;
  char device[256]; ///< For INPUT_DEVICE, as --device takes it. Otherwise empty.
  char inputs[16];  ///< Its channels, as --inputs takes them, or empty for the usual ones.
} InputChoice;

extern const char* const input_kind_names[INPUT_KIND_COUNT];

/// Returns the choice in a memory, or the DAW if it holds none that can be read.
InputChoice input_choice_recall(Memory* memory);

/// Returns false if a memory holds a choice that cannot be read.
bool input_choice_check(Memory* memory, Error* error);

/// Puts a request's choice in a memory. The device, which only INPUT_DEVICE has, must be one that
/// input_choice_list() has now, or the one that is chosen already. Its inputs may be null.
bool input_choice_make(Memory* memory, const char* kind, const char* device, const char* inputs,
                       Error* error);

bool input_choice_equals(const InputChoice* a, const InputChoice* b);

/// Returns its `kind`, `device` and `inputs`, with null for what it lacks.
json_t* input_choice_describe(const InputChoice* choice);

/// Returns the sound devices, each with its `name`, `description` and `channels`.
json_t* input_choice_list(void);

#endif
