// SPDX-License-Identifier: ISC

/*
  A frame as an atom:Object of type URI_FRAME. Each key is URI_FRAME_KEY_PREFIX and a name:

    atom:Int              source_id, sequence, bass_class, chord_root, chord
    atom:Long             position
    atom:Float            tuning_hz, loudness, onset
    atom:Vector of Float  levels, hues, bands, notes (pitch, level, hue, spread of each in turn)

  Later releases may add properties, so a reader ignores those that it does not know.
*/

#ifndef WIRE_FRAME_ATOM_H
#define WIRE_FRAME_ATOM_H

#include <chordlight/frame.h>

#include <lv2/atom/atom.h>
#include <lv2/urid/urid.h>

#include <stdbool.h>
#include <stdint.h>

enum {
  FRAME_ATOM_KEY_COUNT = 13,
  FRAME_ATOM_MAX_SIZE = 680, ///< In bytes, with its header, when twelve notes sound.
};

/// The format in one host's URIDs.
typedef struct {
  LV2_URID object, frame, int_type, long_type, float_type, vector;
  LV2_URID keys[FRAME_ATOM_KEY_COUNT];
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
