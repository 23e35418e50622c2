// SPDX-License-Identifier: ISC

#include "plugin/engine/triple_buffer.h"

enum {
  SLOT_MASK = 3,
  UNREAD = 4
};

void triple_buffer_init(TripleBuffer* const buffer)
{
  buffer->writing = 0;
  buffer->reading = 1;
  atomic_store(&buffer->posted, 2);
}

void triple_buffer_post(TripleBuffer* const buffer)
{
  buffer->writing = atomic_exchange(&buffer->posted, buffer->writing | UNREAD) & SLOT_MASK;
}

bool triple_buffer_take(TripleBuffer* const buffer)
{
  if (!(atomic_load(&buffer->posted) & UNREAD)) {
    return false;
  }
  buffer->reading = atomic_exchange(&buffer->posted, buffer->reading) & SLOT_MASK;
  return true;
}
