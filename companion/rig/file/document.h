// SPDX-License-Identifier: ISC

#ifndef COMPANION_RIG_FILE_DOCUMENT_H
#define COMPANION_RIG_FILE_DOCUMENT_H

#include "companion/base/warnings.h"

#include <limits.h>
#include <stddef.h>

/// The bytes of a document's text from `start` up to `end`.
typedef struct {
  size_t start;
  size_t end;
} TextRange;

/// A `key = value` line.
typedef struct {
  char* key;
  char* value; ///< Without quotes or comment, and with its continuation lines.
  unsigned line;
  char* comment; ///< The start of the one after its last line, with the mark. May be null.

  size_t start;      ///< Of its key in the text.
  TextRange* pieces; ///< Its value in each of its lines, with any quotes. None from a URL.
  size_t piece_count;
} Entry;

/// A `[kind name]` line and the entries under it.
typedef struct {
  const char* origin; ///< The file's path, or the URL that the section was made from.
  unsigned line;      ///< 0 if it was made from a URL.
  TextRange heading;  ///< With its brackets.
  char* kind;
  char* name; ///< May be empty.
  Entry* entries;
  size_t entry_count;
  Warnings* warnings; ///< Its document's.
} Section;

/// An INI file whose words have no meaning yet. Start from zeros, and clear it even after errors.
typedef struct {
  Section* sections;
  size_t section_count;
  Warnings warnings;
} Document;

/// Reads INI text. `path` must outlive the document.
bool document_parse(Document* document, const char* text, const char* path, Error* error);

/// Returns the section of a kind and a name in any letter case, or null. [rig] may have any name.
const Section* document_find(const Document* document, const char* kind, const char* name);

/// Appends an empty section and returns it, or null.
Section* document_add(Document* document, const char* kind, const char* name, Error* error);

/// Frees what a document holds.
void document_clear(Document* document);

/// Appends an entry, unless the section has that key already.
bool section_add(Section* section, const char* key, const char* value, unsigned line, Error* error);

/// Returns the entry of a key in any letter case, or null.
const Entry* section_find(const Section* section, const char* key);

/// Finds a file that a section names. A relative path starts from the rig file's folder, so that
/// the two can move together.
bool section_resolve_path(const Section* section, const char* name, char path[PATH_MAX],
                          Error* error);

/// Puts the file, the line and the key before an error, and returns false.
/// For a key that is null or not there, it names the section and its line.
bool section_blame(const Section* section, const char* key, Error* error);

/// Likewise for an error that names its key already. It points out a comment that may be the cause.
bool section_blame_entry(const Section* section, const Entry* entry, Error* error);

/// Notes a doubt about a value that loads, placed as by section_blame(). End it with the remedy.
/// `check` prints it, and so does a show when it starts or reloads.
__attribute__((format(printf, 3, 4))) void section_warn(const Section* section, const char* key,
                                                        const char* format, ...);

/// Checks that a name can stand in a section's heading, and before the dot in a scene's key.
bool document_check_name(const char* name, Error* error);

#endif
