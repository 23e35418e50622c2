// SPDX-License-Identifier: ISC

#include "plugin/lv2/events.h"

#include <lv2/atom/util.h>
#include <lv2/midi/midi.h>

#include <stddef.h>
#include <string.h>

void events_init(Events* const events, const LV2_URID_Map* const map)
{
  *events = (Events){0};
  if (map) {
    events->sequence_type = map->map(map->handle, LV2_ATOM__Sequence);
    events->midi_type = map->map(map->handle, LV2_MIDI__MidiEvent);
    frame_atom_init(&events->format, map);
    status_atom_init(&events->status_format, map);
  }
}

void events_begin(Events* const events, void* const buffer)
{
  events->sequence = NULL;
  events->room = 0;

  // Hosts differ on whether the size that they give counts the atom's header. Assume that it does.
  const LV2_Atom* const space = buffer;
  if (!space || !events->sequence_type || space->size < sizeof(LV2_Atom_Sequence)) {
    return;
  }
  events->room = space->size - sizeof(LV2_Atom_Sequence);
  events->sequence = buffer;
  *events->sequence =
      (LV2_Atom_Sequence){{sizeof(LV2_Atom_Sequence_Body), events->sequence_type}, {0, 0}};
}

// Returns the place for a new event's atom of a padded size, or null if there is no room.
static LV2_Atom* append(Events* const events, const uint32_t time, const uint32_t atom_size)
{
  const uint32_t size = offsetof(LV2_Atom_Event, body) + atom_size;
  if (size > events->room) {
    return NULL;
  }
  LV2_Atom* const header = &events->sequence->atom;
  LV2_Atom_Event* const event =
      (LV2_Atom_Event*)((uint8_t*)events->sequence + lv2_atom_total_size(header));
  header->size += size;
  events->room -= size;
  event->time.frames = time;
  return &event->body;
}

typedef struct {
  LV2_Atom atom;
  uint8_t padded_message[8];
} MidiAtom;

static bool add_message(Events* const events, const uint32_t time, const MidiAtom midi)
{
  LV2_Atom* const atom = append(events, time, sizeof midi);
  if (atom) {
    memcpy(atom, &midi, sizeof midi);
  }
  return atom;
}

bool events_add_midi(Events* const events, const uint32_t time, const uint8_t status,
                     const uint8_t number, const uint8_t value)
{
  return add_message(events, time, (MidiAtom){{3, events->midi_type}, {status, number, value}});
}

bool events_add_real_time(Events* const events, const uint32_t time, const uint8_t status)
{
  return add_message(events, time, (MidiAtom){{1, events->midi_type}, {status}});
}

void events_add_frame(Events* const events, const uint32_t time, const ChordlightFrame* const frame)
{
  LV2_Atom* const atom = append(events, time, frame_atom_size(frame));
  if (atom) {
    frame_atom_encode(&events->format, frame, atom);
  }
}

void events_add_status(Events* const events, const uint32_t time, const ContactReport* const report)
{
  LV2_Atom* const atom = append(events, time, status_atom_size(report));
  if (atom) {
    status_atom_encode(&events->status_format, report, atom);
  }
}
