// SPDX-License-Identifier: ISC

#ifndef COMPANION_BASE_SUGGEST_H
#define COMPANION_BASE_SUGGEST_H

#include "companion/base/error.h"

#include <stddef.h>

/// Looks for the name that a mistyped word stands for. Offer it each name, then make the error:
///
///     Suggestion suggestion = {.word = key};
///     for (...) { suggestion_offer(&suggestion, table[i].name); }
///     return suggestion_error(&suggestion, "key", error);
typedef struct {
  const char* word;    ///< What the user wrote.
  const char* nearest; ///< The best name so far, or null while none is close.
  size_t distance;     ///< Edits from the word to the nearest name.
  char names[640];     ///< The names offered so far, with commas between them.
} Suggestion;

/// Considers one name, which must outlive the suggestion. Letter case does not count.
void suggestion_offer(Suggestion* suggestion, const char* name);

/// Sets `unknown KIND "pixles" (did you mean "pixels"?)` and returns false.
/// When no name is close, the error lists them all instead.
bool suggestion_error(const Suggestion* suggestion, const char* kind, Error* error);

#endif
