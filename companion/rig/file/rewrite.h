// SPDX-License-Identifier: ISC

#ifndef COMPANION_RIG_FILE_REWRITE_H
#define COMPANION_RIG_FILE_REWRITE_H

#include "companion/rig/file/document.h"

/**
   Changes to an INI text that leave all its other bytes alone, and never remove a comment.

   The changes are gathered against the text as it was parsed, and made together at the end. Each
   entry may be changed once. The first failure is kept for rewrite_finish().
*/
typedef struct {
  Document document; ///< Of the text before the changes.
  const char* text;
  const char* line_end;
  struct Splice* splices;
  size_t splice_count;
  size_t entry_count; ///< That the new text should have.
  bool has_failed;
  Error* error;
} Rewrite;

/// Parses a text, which like the path must outlive the rewrite. On failure, it needs no finish.
bool rewrite_begin(Rewrite* rewrite, const char* text, const char* path, Error* error);

/// Ends a rewrite, and returns the new text for the caller to free, or null.
char* rewrite_finish(Rewrite* rewrite);

/// Makes the rewrite fail with the error that its caller has just set.
void rewrite_fail(Rewrite* rewrite);

/// Gives a key a value, in its line or in a new one after the section's last. Null removes it.
void rewrite_set(Rewrite* rewrite, const Section* section, const char* key, const char* value);

/// Replaces the first `length` bytes of an entry's key.
void rewrite_key(Rewrite* rewrite, const Entry* entry, size_t length, const char* start);

/// Replaces an item of a list in any letter case, or for null removes it. Another must remain.
void rewrite_item(Rewrite* rewrite, const Entry* entry, const char* item, const char* replacement);

/// Gives a section another name.
void rewrite_name(Rewrite* rewrite, const Section* section, const char* name);

/// Removes a section with its entries.
void rewrite_remove(Rewrite* rewrite, const Section* section);

/// Starts a section at the end of the text. Call it after all changes to the other sections.
void rewrite_append(Rewrite* rewrite, const char* kind, const char* name);

/// Adds an entry to that section.
void rewrite_append_entry(Rewrite* rewrite, const char* key, const char* value);

/// Returns whether a text is read as it is without quotes, at the start of a line and within one.
bool rewrite_is_plain(const char* text);

/// Returns the line end that a text uses.
const char* rewrite_line_end(const char* text);

#endif
