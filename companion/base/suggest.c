// SPDX-License-Identifier: ISC

#include "companion/base/suggest.h"

#include <ctype.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

enum {
  LONGEST_WORD = 48,   // Anything longer is no slip of the fingers.
  SHORTEST_PREFIX = 3, // "bri" stands for "brightness", but "b" could be anything.
};

static bool same_letter(const char a, const char b)
{
  return tolower((unsigned char)a) == tolower((unsigned char)b);
}

static size_t least(const size_t a, const size_t b)
{
  return a < b ? a : b;
}

/// Counts the insertions, deletions, replacements and swaps of neighbours that turn a into b.
static size_t edit_distance(const char* const a, const size_t a_length, const char* const b,
                            const size_t b_length)
{
  size_t edits[LONGEST_WORD + 1][LONGEST_WORD + 1];
  for (size_t i = 0; i <= a_length; ++i) {
    for (size_t j = 0; j <= b_length; ++j) {
      if (i == 0 || j == 0) {
        edits[i][j] = i + j;
        continue;
      }
      const size_t replaced = edits[i - 1][j - 1] + !same_letter(a[i - 1], b[j - 1]);
      edits[i][j] = least(replaced, least(edits[i - 1][j], edits[i][j - 1]) + 1);
      if (i > 1 && j > 1 && same_letter(a[i - 1], b[j - 2]) && same_letter(a[i - 2], b[j - 1])) {
        edits[i][j] = least(edits[i][j], edits[i - 2][j - 2] + 1);
      }
    }
  }
  return edits[a_length][b_length];
}

/// Returns the edit distance, or SIZE_MAX if the word is unlikely to stand for the name.
static size_t distance_if_close(const char* const word, const char* const name)
{
  const size_t word_length = strlen(word);
  const size_t name_length = strlen(name);
  if (word_length > LONGEST_WORD || name_length > LONGEST_WORD) {
    return SIZE_MAX;
  }
  const size_t distance = edit_distance(word, word_length, name, name_length);
  const size_t shared = least(word_length, name_length);
  const bool is_prefix = shared >= SHORTEST_PREFIX && !strncasecmp(word, name, shared);
  return is_prefix || distance <= (word_length + 1) / 3 ? distance : SIZE_MAX;
}

void suggestion_offer(Suggestion* const suggestion, const char* const name)
{
  const size_t used = strlen(suggestion->names);
  snprintf(suggestion->names + used, sizeof suggestion->names - used, "%s%s", used ? ", " : "",
           name);

  const size_t distance = distance_if_close(suggestion->word, name);
  if (distance != SIZE_MAX && (!suggestion->nearest || distance < suggestion->distance)) {
    suggestion->nearest = name;
    suggestion->distance = distance;
  }
}

bool suggestion_error(const Suggestion* const suggestion, const char* const kind,
                      Error* const error)
{
  if (suggestion->nearest) {
    return error_set(error, "unknown %s \"%.60s\" (did you mean \"%s\"?)", kind, suggestion->word,
                     suggestion->nearest);
  }
  if (!suggestion->names[0]) {
    return error_set(error, "unknown %s \"%.60s\" (there are none)", kind, suggestion->word);
  }
  const bool is_cut = strlen(suggestion->names) + 1 == sizeof suggestion->names;
  return error_set(error, "unknown %s \"%.60s\" (use one of: %s%s)", kind, suggestion->word,
                   suggestion->names, is_cut ? "..." : "");
}
