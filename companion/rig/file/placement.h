// SPDX-License-Identifier: ISC

#ifndef COMPANION_RIG_FILE_PLACEMENT_H
#define COMPANION_RIG_FILE_PLACEMENT_H

#include "companion/rig/file/draft.h"
#include "companion/rig/rig.h"

enum {
  PLACEMENT_TEXT_SIZE = 128
};

/// Makes a rig's outputs, and gives each of its fixtures channels that no other has.
/// There is a draft for each fixture, and room in the rig for as many outputs.
bool placement_assign(Rig* rig, const FixtureDraft* drafts, Error* error);

/// Returns how many universes a PAYLOAD_DMX output sends.
size_t placement_universe_count(const RigOutput* output);

/// Names the bytes from `first` to `last` of an output's frame as a user counts them, such as
/// "pixels 1-60" or "universe 2, channels 9-16".
void placement_describe(const RigOutput* output, size_t first, size_t last,
                        char text[PLACEMENT_TEXT_SIZE]);

#endif
