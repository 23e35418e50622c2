// SPDX-License-Identifier: ISC

/*
  A frame as an atom:Object of type URI_FRAME, with a property for each row of frame_fields.h but
  note_count. Integers are atom:Int or atom:Long, a float is atom:Float, and several floats are an
  atom:Vector. `notes` has the pitch, level, hue and spread of each note in turn.

  Later releases may add properties, so a reader ignores those that it does not know.
*/

#ifndef WIRE_FRAME_ATOM_H
#define WIRE_FRAME_ATOM_H

#include "wire/frame_fields.h"

#include <lv2/atom/atom.h>
#include <lv2/urid/urid.h>

#include <stdbool.h>
#include <stdint.h>

/// In bytes, with its header. Some hosts drop larger events.
enum {
  FRAME_ATOM_MAX_SIZE = 1440
};

/// The format in one host's URIDs.
typedef struct {
  LV2_URID object, frame, int_type, long_type, float_type, vector;
  LV2_URID keys[FIELD_COUNT];
} FrameAtomFormat;

/// Maps the format's URIs.
void frame_atom_init(FrameAtomFormat* format, const LV2_URID_Map* map);

/// Returns the size in bytes of a frame's atom, with its header. It is a multiple of 8.
uint32_t frame_atom_size(const ChordlightFrame* frame);

/// Writes frame_atom_size() bytes at `atom`. Real-time safe.
void frame_atom_encode(const FrameAtomFormat* format, const ChordlightFrame* frame, LV2_Atom* atom);

/**
   Reads any atom whose size is true, and returns whether it is a frame. Real-time safe.

   If so, all of the frame's values are finite and within their ranges.
*/
bool frame_atom_decode(const FrameAtomFormat* format, const LV2_Atom* atom, ChordlightFrame* frame);

#endif
