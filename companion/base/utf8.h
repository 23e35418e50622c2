// SPDX-License-Identifier: ISC

#ifndef COMPANION_BASE_UTF8_H
#define COMPANION_BASE_UTF8_H

#include <stdbool.h>
#include <stddef.h>

/// Returns whether a string is valid UTF-8.
bool utf8_is_valid(const char* text);

/// Returns whether UTF-8 text holds a control character, which could end a line or steer a
/// terminal.
bool utf8_has_control(const char* text);

/// Copies UTF-8 for display: cut between characters to fit, with "?" for each control character.
void utf8_copy_printable(char* copy, size_t size, const char* text);

#endif
