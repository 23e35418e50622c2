// SPDX-License-Identifier: ISC

/*
  The window sends an empty object of the type URI_STATUS_REQUEST to `control`, and the plugin
  answers with one of the type URI_STATUS on `events`. It has the Contact as an atom:Int, and the
  companion's message as an atom:Chunk.

  Nothing is sent unasked, since Ardour goes on queueing events for a window that has gone.
*/

#ifndef WIRE_STATUS_ATOM_H
#define WIRE_STATUS_ATOM_H

#include "wire/contact.h"

#include <lv2/atom/atom.h>
#include <lv2/urid/urid.h>

/// The format in one host's URIDs.
typedef struct {
  LV2_URID object, int_type, chunk, request, status, contact, answer;
} StatusAtomFormat;

/// Maps the URIs. Only this is not real-time safe.
void status_atom_init(StatusAtomFormat* format, const LV2_URID_Map* map);

/// Returns a request.
LV2_Atom_Object status_atom_request(const StatusAtomFormat* format);

/// Returns whether an atom is a request.
bool status_atom_is_request(const StatusAtomFormat* format, const LV2_Atom* atom);

/// Returns the bytes that status_atom_encode() writes, which are a multiple of eight.
uint32_t status_atom_size(const ContactReport* report);

/// Writes a report as an object.
void status_atom_encode(const StatusAtomFormat* format, const ContactReport* report,
                        LV2_Atom* atom);

/// Returns whether an atom is a report. If so, every byte of the status is set: to 0 but for
/// what a companion has answered.
bool status_atom_decode(const StatusAtomFormat* format, const LV2_Atom* atom, Contact* contact,
                        CompanionStatus* status);

#endif
