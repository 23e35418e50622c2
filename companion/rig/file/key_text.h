// SPDX-License-Identifier: ISC

// Values back to the text that settings.c reads.

#ifndef COMPANION_RIG_FILE_KEY_TEXT_H
#define COMPANION_RIG_FILE_KEY_TEXT_H

#include "companion/rig/file/settings.h"

enum {
  KEY_TEXT_SIZE = THEME_TEXT_SIZE
};

/// Writes a key's value as a rig file would have it, or "" if the settings give it none.
void key_describe(const Key* key, const Settings* settings, char text[KEY_TEXT_SIZE]);

/// Returns one of the words that a key takes, or null past the last.
const char* key_choice(const Key* key, size_t index);

#endif
