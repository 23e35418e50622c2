// SPDX-License-Identifier: ISC

#ifndef COMPANION_BASE_TEXT_H
#define COMPANION_BASE_TEXT_H

#include "companion/base/error.h"

#include <stddef.h>

/// How a text file stands on the disk.
typedef struct {
  const char* charset; ///< As iconv names it, or null for bytes that are taken as they are.
  bool has_mark;       ///< Whether it starts with a byte-order mark.
} Encoding;

/// Hex digits that stand for some bytes. They tell versions apart, but are no defence against
/// forgery.
typedef struct {
  char digits[17];
} TextDigest;

/// Tells UTF-16 and UTF-32 from 8-bit text by the first bytes.
Encoding text_encoding(const char* bytes, size_t size);

/// Returns a file's bytes as a string without a byte-order mark, for the caller to free, or null.
/// UTF-16 and UTF-32 become UTF-8. 8-bit text stays as it is, valid or not.
char* text_decode(const char* bytes, size_t size, Error* error);

/// Does the same for a file whose encoding is known.
char* text_decode_from(const char* bytes, size_t size, Encoding encoding, Error* error);

/// Undoes text_decode().
char* text_encode(const char* text, Encoding encoding, size_t* size, Error* error);

/// Cuts white space off both ends, in place, and returns the new start.
char* text_trim(char* text);

/// Returns the digest of any bytes.
TextDigest text_digest(const char* bytes, size_t size);

#endif
