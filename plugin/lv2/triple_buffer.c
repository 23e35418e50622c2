// SPDX-License-Identifier: ISC

#include "plugin/lv2/triple_buffer.h"

#include <stddef.h>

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

void triple_buffer_post(TripleBuffer* const buffer, const ChordlightFrame* const frame)
{
  buffer->slots[buffer->writing] = *frame;
  buffer->writing = atomic_exchange(&buffer->posted, buffer->writing | UNREAD) & SLOT_MASK;
}

const ChordlightFrame* triple_buffer_take(TripleBuffer* const buffer)
{
  if (!(atomic_load(&buffer->posted) & UNREAD)) {
    return NULL;
  }
  buffer->reading = atomic_exchange(&buffer->posted, buffer->reading) & SLOT_MASK;
  return &buffer->slots[buffer->reading];
}
