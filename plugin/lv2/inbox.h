// SPDX-License-Identifier: ISC

#ifndef PLUGIN_LV2_INBOX_H
#define PLUGIN_LV2_INBOX_H

#include <lv2/atom/atom.h>
#include <lv2/urid/urid.h>

/// The events of a block that are still to be taken from an input port. Real-time safe.
typedef struct {
  const LV2_Atom_Sequence* sequence;
  const LV2_Atom_Event* next; ///< Null at the end.
} Inbox;

/// Starts on a port's buffer. A host that knows no atoms may connect it to anything, or nothing.
Inbox inbox_open(const void* buffer, LV2_URID sequence_type);

/// Takes the earliest event of two ports, or returns null.
const LV2_Atom_Event* inbox_take_earliest(Inbox* a, Inbox* b);

#endif
