// SPDX-License-Identifier: ISC

#include "wire/status_atom.h"

#include "wire/uris.h"

#include <lv2/atom/util.h>

#include <string.h>

/// All that comes before the answer's bytes.
typedef struct {
  LV2_Atom_Object object;
  LV2_Atom_Property_Body contact_key;
  uint32_t contact, padding;
  LV2_Atom_Property_Body answer_key;
} StatusAtomHead;

void status_atom_init(StatusAtomFormat* const format, const LV2_URID_Map* const map)
{
  format->object = map->map(map->handle, LV2_ATOM__Object);
  format->int_type = map->map(map->handle, LV2_ATOM__Int);
  format->chunk = map->map(map->handle, LV2_ATOM__Chunk);
  format->request = map->map(map->handle, URI_STATUS_REQUEST);
  format->status = map->map(map->handle, URI_STATUS);
  format->contact = map->map(map->handle, URI_STATUS_CONTACT);
  format->answer = map->map(map->handle, URI_STATUS_ANSWER);
}

LV2_Atom_Object status_atom_request(const StatusAtomFormat* const format)
{
  return (LV2_Atom_Object){{sizeof(LV2_Atom_Object_Body), format->object}, {0, format->request}};
}

bool status_atom_is_request(const StatusAtomFormat* const format, const LV2_Atom* const atom)
{
  return atom->type == format->object && atom->size >= sizeof(LV2_Atom_Object_Body) &&
         ((const LV2_Atom_Object*)atom)->body.otype == format->request;
}

uint32_t status_atom_size(const ContactReport* const report)
{
  return sizeof(StatusAtomHead) + lv2_atom_pad_size(report->answer_size);
}

void status_atom_encode(const StatusAtomFormat* const format, const ContactReport* const report,
                        LV2_Atom* const atom)
{
  const uint32_t size = report->answer_size;
  const StatusAtomHead head = {
      .object = {{status_atom_size(report) - sizeof *atom, format->object}, {0, format->status}},
      .contact_key = {format->contact, 0, {sizeof head.contact, format->int_type}},
      .contact = report->contact,
      .answer_key = {format->answer, 0, {size, format->chunk}},
  };
  uint8_t* const answer = mempcpy(atom, &head, sizeof head);
  memset(mempcpy(answer, report->answer, size), 0, lv2_atom_pad_size(size) - size);
}

bool status_atom_decode(const StatusAtomFormat* const format, const LV2_Atom* const atom,
                        Contact* const contact, CompanionStatus* const status)
{
  const StatusAtomHead* const head = (const StatusAtomHead*)atom;
  const size_t size = sizeof *atom + (size_t)atom->size;
  if (atom->type != format->object || size < sizeof *head ||
      head->object.body.otype != format->status || head->contact_key.key != format->contact ||
      head->answer_key.key != format->answer || head->contact > CONTACT_ANSWERED ||
      head->answer_key.value.size > size - sizeof *head) {
    return false;
  }
  *contact = (Contact)head->contact;
  memset(status, 0, sizeof *status);
  if (*contact == CONTACT_ANSWERED &&
      !status_osc_decode((const uint8_t*)(head + 1), head->answer_key.value.size, status)) {
    *contact = CONTACT_UNANSWERED;
    memset(status, 0, sizeof *status);
  }
  return true;
}
