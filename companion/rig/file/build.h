// SPDX-License-Identifier: ISC

#ifndef COMPANION_RIG_FILE_BUILD_H
#define COMPANION_RIG_FILE_BUILD_H

#include "companion/rig/file/document.h"
#include "companion/rig/rig.h"

/// Gives a document its meaning. Returns a new rig, or null. `path` names it in errors.
/// The rig takes over the document's warnings.
Rig* build_rig(Document* document, const char* path, Error* error);

/// Returns a new rig of one strip that goes to no output, or null.
Rig* build_preview_rig(Error* error);

#endif
