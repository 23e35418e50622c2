// SPDX-License-Identifier: ISC

#ifndef COMPANION_BASE_ERROR_H
#define COMPANION_BASE_ERROR_H

#include <stdbool.h>

/// One line for the user, with the cause and the remedy. Built where the cause is known.
typedef struct {
  char text[1024];
} Error;

/// Sets the text and returns false, so that a function can end with `return error_set(...)`.
__attribute__((format(printf, 2, 3))) bool error_set(Error* error, const char* format, ...);

/// Puts a place such as "stage.ini:14" and a colon before the text, and returns false.
__attribute__((format(printf, 2, 3))) bool error_locate(Error* error, const char* format, ...);

#endif
