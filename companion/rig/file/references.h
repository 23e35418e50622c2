// SPDX-License-Identifier: ISC

#ifndef COMPANION_RIG_FILE_REFERENCES_H
#define COMPANION_RIG_FILE_REFERENCES_H

#include "companion/rig/file/rewrite.h"

/// Gives a section's new name to all the keys and values that name it, or for null removes them.
/// If it is the only member of a group, that is not changed by a removal, but returned.
const Section* references_follow(Rewrite* rewrite, const Section* section, const char* name);

#endif
