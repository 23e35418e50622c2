// SPDX-License-Identifier: ISC

#ifndef PLUGIN_ENGINE_TRIPLE_BUFFER_H
#define PLUGIN_ENGINE_TRIPLE_BUFFER_H

#include <stdatomic.h>
#include <stdbool.h>

enum {
  TRIPLE_BUFFER_SLOTS = 3
};

/// Passes the newest value in an array of three from one thread to one other. Neither ever waits.
typedef struct {
  unsigned writing;   ///< The slot that belongs to the writer.
  unsigned reading;   ///< The slot that belongs to the reader.
  atomic_uint posted; ///< The third slot, which each swaps for its own, and whether it is unread.
} TripleBuffer;

/// Makes a buffer empty, while no other thread uses it.
void triple_buffer_init(TripleBuffer* buffer);

/// Leaves the writer's slot in place of any unread one, and gives the writer another.
void triple_buffer_post(TripleBuffer* buffer);

/// Makes the unread slot the reader's, and returns whether there was one.
bool triple_buffer_take(TripleBuffer* buffer);

#endif
