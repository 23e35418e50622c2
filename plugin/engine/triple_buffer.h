// SPDX-License-Identifier: ISC

#ifndef PLUGIN_ENGINE_TRIPLE_BUFFER_H
#define PLUGIN_ENGINE_TRIPLE_BUFFER_H

#include <chordlight/frame.h>

#include <stdatomic.h>

/// Passes the newest frame from one thread to one other. Neither ever waits.
typedef struct {
  ChordlightFrame slots[3];
  unsigned writing;   ///< The slot that belongs to the writer.
  unsigned reading;   ///< The slot that belongs to the reader.
  atomic_uint posted; ///< The third slot, which each swaps for its own, and whether it is unread.
} Mailbox;

/// Makes a mailbox empty, while no other thread uses it.
void mailbox_init(Mailbox* mailbox);

/// Leaves a copy of a frame in place of any unread one.
void mailbox_post(Mailbox* mailbox, const ChordlightFrame* frame);

/// Returns the unread frame, valid until the next one is taken, or null.
const ChordlightFrame* mailbox_take(Mailbox* mailbox);

#endif
