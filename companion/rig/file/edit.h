// SPDX-License-Identifier: ISC

#ifndef COMPANION_RIG_FILE_EDIT_H
#define COMPANION_RIG_FILE_EDIT_H

// Changes a rig file as text, so that the user's comments and layout stay. To add a device:
// rig_text_read(), rig_text_add_fixture(), then rig_text_save(). The caller frees each text.

#include "companion/base/error.h"

/// Returns whether there is no such file, as opposed to one that cannot be read.
bool rig_file_is_absent(const char* path);

/// Returns a rig file's text without its byte-order mark, "" if there is no such file, or null.
/// It is UTF-8, except for comments in a legacy code page, which stay as they are.
char* rig_text_read(const char* path, Error* error);

/// Returns whether a text has nothing but comments.
bool rig_text_is_blank(const char* text);

/// Returns such a text as a rig that has no fixture yet, or null.
char* rig_text_begin(const char* text, Error* error);

/// Returns the text with a section added for a fixture, or null. The URL is one that `--to` takes,
/// and may carry any key of a fixture as an option. Neither it nor the name can add other lines.
char* rig_text_add_fixture(const char* text, const char* name, const char* url, Error* error);

/// Saves text that is a valid rig, atomically and in the file's encoding, and keeps the previous
/// version as PATH.bak. A symbolic link stays one. On any error, the file is as it was.
/// It refuses if the file is there with other than `old_text`, which rig_text_read() gave.
bool rig_text_save(const char* path, const char* old_text, const char* text, Error* error);

#endif
