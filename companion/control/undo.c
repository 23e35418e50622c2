// SPDX-License-Identifier: ISC

#include "companion/control/undo.h"

#include <stdlib.h>
#include <string.h>

static void keep_first(UndoStack* const stack, const size_t count)
{
  while (stack->count > count) {
    free(stack->texts[--stack->count]);
  }
}

static bool is_present(const UndoStack* const stack, const char* const text)
{
  return stack->count && !strcmp(stack->texts[stack->present], text);
}

static void push(UndoStack* const stack, const char* const text)
{
  if (stack->count > UNDO_MAX_STEPS) {
    free(stack->texts[0]);
    memmove((void*)stack->texts, (void*)(stack->texts + 1), --stack->count * sizeof(char*));
  }
  stack->present = stack->count;
  stack->texts[stack->count++] = strdup(text);
  if (!stack->texts[stack->present]) {
    undo_clear(stack);
  }
}

void undo_record(UndoStack* const stack, const char* const before, const char* const after)
{
  keep_first(stack, is_present(stack, before) ? stack->present + 1 : 0);
  if (!stack->count) {
    push(stack, before);
  }
  push(stack, after);
}

const char* undo_peek(const UndoStack* const stack, const char* const text, const bool is_forward)
{
  const size_t index = is_forward ? stack->present + 1 : stack->present - 1;
  return is_present(stack, text) && index < stack->count ? stack->texts[index] : NULL;
}

void undo_step(UndoStack* const stack, const bool is_forward)
{
  stack->present = is_forward ? stack->present + 1 : stack->present - 1;
}

void undo_clear(UndoStack* const stack)
{
  keep_first(stack, 0);
  stack->present = 0;
}
