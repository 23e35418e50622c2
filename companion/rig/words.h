// SPDX-License-Identifier: ISC

#ifndef COMPANION_RIG_WORDS_H
#define COMPANION_RIG_WORDS_H

// Much of what a lamp's channel does stands only in its name and in the labels of its ranges.

#include <stdbool.h>
#include <stddef.h>

/// The words and numbers of a text in lower case, each with one space after it.
/// "PanFine (0-100%)" gives "pan fine 0 100 ".
typedef struct {
  char text[256];
} Words;

Words words_of(const char* text);

/// Returns where the last word stands at which one of the phrases starts, or -1. Phrases have bars
/// between them. "dim" finds "dimmer" too, and "dim " does not.
int words_find_last(const Words* words, const char* phrases);

/// Returns the length of the first phrase that starts at one word of a Words' text, or 0.
size_t words_match(const char* word, const char* phrases);

/// Returns whether one of the phrases starts at any word.
bool words_have(const Words* words, const char* phrases);

/// Does the same for a text that is looked at only once.
bool words_mention(const char* text, const char* phrases);

/// Returns the words but for those at which one of the phrases starts.
Words words_without(const Words* words, const char* phrases);

/// Returns whether each word of `part` is among the words.
bool words_include(const Words* words, const Words* part);

#endif
