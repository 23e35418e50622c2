// SPDX-License-Identifier: ISC

#ifndef COMPANION_BASE_SPOOL_H
#define COMPANION_BASE_SPOOL_H

#include <stdbool.h>
#include <stddef.h>

/**
   Text on its way to a terminal, a pipe or a file, which a thread of its own writes.

   A write can wait for ever whatever poll() said, and O_NONBLOCK is not ours to set on a descriptor
   that the shell shares. Here only that thread waits. Any thread but an audio thread may call.
*/
typedef struct Spool Spool;

/// Returns a spool with room for so many bytes, or null if memory or threads run out.
Spool* spool_new(int descriptor, size_t capacity);

/// Frees a spool, which may be null, and drops what is unwritten. The descriptor stays open.
void spool_free(Spool* spool);

/// Queues text without waiting: all of it, or none if there is no room. Returns whether it did.
bool spool_put(Spool* spool, const char* text, size_t length);

/// Returns whether text is queued that the thread has not begun to write.
bool spool_has_backlog(Spool* spool);

/// Waits for at most so long until all text is written, and returns whether it is.
bool spool_flush(Spool* spool, double seconds);

#endif
