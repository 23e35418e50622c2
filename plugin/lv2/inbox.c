// SPDX-License-Identifier: ISC

#include "plugin/lv2/inbox.h"

#include <lv2/atom/util.h>

static Inbox inbox_at(const LV2_Atom_Sequence* const sequence, const LV2_Atom_Event* const event)
{
  const bool is_end = lv2_atom_sequence_is_end(&sequence->body, sequence->atom.size, event);
  return (Inbox){sequence, is_end ? NULL : event};
}

Inbox inbox_open(const void* const buffer, const LV2_URID sequence_type)
{
  const LV2_Atom_Sequence* const sequence = buffer;
  if (!sequence || !sequence_type || sequence->atom.type != sequence_type) {
    return (Inbox){NULL, NULL};
  }
  return inbox_at(sequence, lv2_atom_sequence_begin(&sequence->body));
}

const LV2_Atom_Event* inbox_take_earliest(Inbox* const a, Inbox* const b)
{
  Inbox* const first =
      !b->next || (a->next && a->next->time.frames <= b->next->time.frames) ? a : b;
  const LV2_Atom_Event* const event = first->next;
  if (event) {
    *first = inbox_at(first->sequence, lv2_atom_sequence_next(event));
  }
  return event;
}
