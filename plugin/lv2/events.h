// SPDX-License-Identifier: ISC

#ifndef PLUGIN_LV2_EVENTS_H
#define PLUGIN_LV2_EVENTS_H

#include "wire/frame_atom.h"
#include "wire/status_atom.h"

/// Writes the `events` port. An event that does not fit is dropped whole. Real-time safe.
typedef struct {
  LV2_Atom_Sequence* sequence; ///< Null in a block where nothing can be written.
  uint32_t room;               ///< Bytes left in the host's buffer.
  LV2_URID sequence_type, midi_type;
  FrameAtomFormat format;
  StatusAtomFormat status_format;
} Events;

/// Maps URIs, which is not real-time safe. With a null map, the port is never touched.
void events_init(Events* events, const LV2_URID_Map* map);

/// Starts a block's sequence in the host's buffer, which may be null or too small.
void events_begin(Events* events, void* buffer);

/// Appends a MIDI message at a sample of the block, and returns whether it fitted.
bool events_add_midi(Events* events, uint32_t time, uint8_t status, uint8_t number, uint8_t value);

/// The same for a real-time message, which is one byte.
bool events_add_real_time(Events* events, uint32_t time, uint8_t status);

/// Appends a frame at a sample of the block.
void events_add_frame(Events* events, uint32_t time, const ChordlightFrame* frame);

/// Appends an answer to the window at a sample of the block.
void events_add_status(Events* events, uint32_t time, const ContactReport* report);

#endif
