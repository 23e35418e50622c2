// SPDX-License-Identifier: ISC

#ifndef COMPANION_CONTROL_UNDO_H
#define COMPANION_CONTROL_UNDO_H

#include <stdbool.h>
#include <stddef.h>

enum {
  UNDO_MAX_STEPS = 50
};

/// The texts that a run of edits went through. Start from zeros.
typedef struct {
  char* texts[UNDO_MAX_STEPS + 1];
  size_t count;
  size_t present;
} UndoStack;

/// Notes an edit. If it does not follow on from the last one, the earlier ones are forgotten.
void undo_record(UndoStack* stack, const char* before, const char* after);

/// Returns the text a step back or forward. It is null at the end, and unless `text` is the present
/// one, since a step would then lose what someone else has written.
const char* undo_peek(const UndoStack* stack, const char* text, bool is_forward);

/// Takes a step for which undo_peek() has given a text.
void undo_step(UndoStack* stack, bool is_forward);

/// Forgets all edits.
void undo_clear(UndoStack* stack);

#endif
