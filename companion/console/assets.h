// SPDX-License-Identifier: ISC

#ifndef COMPANION_CONSOLE_ASSETS_H
#define COMPANION_CONSOLE_ASSETS_H

#include <stddef.h>

/// A file of page/, built into the program by `embed`.
typedef struct {
  const char* name;
  const char* content_type;
  const unsigned char* bytes;
  size_t size;
} Asset;

/// Ends with a null name.
extern const Asset assets[];

#endif
