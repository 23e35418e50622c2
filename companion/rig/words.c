// SPDX-License-Identifier: ISC

#include "companion/rig/words.h"

#include <ctype.h>
#include <string.h>

static bool starts_word(const unsigned char before, const unsigned char letter)
{
  return !isdigit(before) != !isdigit(letter) || (islower(before) && isupper(letter));
}

Words words_of(const char* const text)
{
  Words words = {""};
  size_t length = 0;
  for (const unsigned char* at = (const unsigned char*)text; length + 3 < sizeof words.text; ++at) {
    const bool is_in_word = length && words.text[length - 1] != ' ';
    if (is_in_word && (!isalnum(*at) || starts_word(at[-1], *at))) {
      words.text[length++] = ' ';
    }
    if (!*at) {
      return words;
    }
    if (isalnum(*at)) {
      words.text[length++] = (char)tolower(*at);
    }
  }
  if (words.text[length - 1] != ' ') {
    words.text[length] = ' ';
  }
  return words;
}

/// Counts the space after the word too.
static size_t length_of(const char* const word)
{
  return strcspn(word, " ") + 1;
}

size_t words_match(const char* const word, const char* phrases)
{
  while (*phrases) {
    const size_t length = (size_t)(strchrnul(phrases, '|') - phrases);
    if (*word == *phrases && !strncmp(word, phrases, length)) {
      return length;
    }
    phrases += length + (phrases[length] == '|');
  }
  return 0;
}

int words_find_last(const Words* const words, const char* const phrases)
{
  int last = -1;
  for (const char* word = words->text; *word; word += length_of(word)) {
    if (words_match(word, phrases)) {
      last = (int)(word - words->text);
    }
  }
  return last;
}

bool words_have(const Words* const words, const char* const phrases)
{
  return words_find_last(words, phrases) >= 0;
}

bool words_mention(const char* const text, const char* const phrases)
{
  const Words words = words_of(text);
  return words_have(&words, phrases);
}

Words words_without(const Words* const words, const char* const phrases)
{
  Words rest = {""};
  for (const char* word = words->text; *word; word += length_of(word)) {
    if (!words_match(word, phrases)) {
      strncat(rest.text, word, length_of(word));
    }
  }
  return rest;
}

bool words_include(const Words* const words, const Words* const part)
{
  for (const char* wanted = part->text; *wanted; wanted += length_of(wanted)) {
    const char* word = words->text;
    while (*word && strncmp(word, wanted, length_of(wanted)) != 0) {
      word += length_of(word);
    }
    if (!*word) {
      return false;
    }
  }
  return true;
}
