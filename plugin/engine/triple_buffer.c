// SPDX-License-Identifier: ISC

#include "plugin/engine/triple_buffer.h"

#include <stddef.h>

enum {
  SLOT_MASK = 3,
  UNREAD = 4
};

void mailbox_init(Mailbox* const mailbox)
{
  mailbox->writing = 0;
  mailbox->reading = 1;
  atomic_store(&mailbox->posted, 2);
}

void mailbox_post(Mailbox* const mailbox, const ChordlightFrame* const frame)
{
  mailbox->slots[mailbox->writing] = *frame;
  mailbox->writing = atomic_exchange(&mailbox->posted, mailbox->writing | UNREAD) & SLOT_MASK;
}

const ChordlightFrame* mailbox_take(Mailbox* const mailbox)
{
  if (!(atomic_load(&mailbox->posted) & UNREAD)) {
    return NULL;
  }
  mailbox->reading = atomic_exchange(&mailbox->posted, mailbox->reading) & SLOT_MASK;
  return &mailbox->slots[mailbox->reading];
}
