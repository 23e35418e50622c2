// SPDX-License-Identifier: ISC

#ifndef PLUGIN_LV2_TRIPLE_BUFFER_H
#define PLUGIN_LV2_TRIPLE_BUFFER_H

#include <chordlight/frame.h>

#include <stdatomic.h>

/// Passes the newest frame from one thread to one other. Neither ever waits.
typedef struct {
  ChordlightFrame slots[3];
  unsigned writing;   ///< The slot that belongs to the writer.
  unsigned reading;   ///< The slot that belongs to the reader.
  atomic_uint posted; ///< The third slot, which each swaps for its own, and whether it is unread.
} TripleBuffer;

/// Makes a buffer empty, while no other thread uses it.
void triple_buffer_init(TripleBuffer* buffer);

/// Leaves a copy of a frame in place of any unread one.
void triple_buffer_post(TripleBuffer* buffer, const ChordlightFrame* frame);

/// Returns the unread frame, valid until the next one is taken, or null.
const ChordlightFrame* triple_buffer_take(TripleBuffer* buffer);

#endif
