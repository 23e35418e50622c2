// SPDX-License-Identifier: ISC

#ifndef COMPANION_RIG_FILE_DOUBTS_H
#define COMPANION_RIG_FILE_DOUBTS_H

#include "companion/rig/file/document.h"
#include "companion/rig/rig.h"

/// Warns of all in a document that the rig made from it drops, or may read otherwise than was
/// meant. These are no errors, since a rig that once loaded must keep loading.
void doubts_warn(const Document* document, const Rig* rig);

#endif
