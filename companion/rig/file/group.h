// SPDX-License-Identifier: ISC

#ifndef COMPANION_RIG_FILE_GROUP_H
#define COMPANION_RIG_FILE_GROUP_H

#include "companion/rig/file/draft.h"
#include "companion/rig/rig.h"

/// Appends a group of the rig's fixtures, and gives each its region in it. `drafts` has one for
/// each fixture, and then the group's, which holds its section and the defaults.
bool group_add(Rig* rig, FixtureDraft* drafts, const Document* document, Error* error);

/// Once all groups are read, passes their keys down to their members.
void groups_hand_down(Rig* rig, const FixtureDraft* drafts);

#endif
