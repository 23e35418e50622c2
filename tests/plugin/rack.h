// SPDX-License-Identifier: ISC

#ifndef TESTS_PLUGIN_RACK_H
#define TESTS_PLUGIN_RACK_H

#include "plugin/lv2/inline_display.h"
#include "wire/frame_atom.h"
#include "wire/ports.h"
#include "wire/status_atom.h"

#include <lv2/core/lv2.h>

enum {
  RATE = 48000,
  MAX_BLOCK = 65536,
  MAX_URIS = 96,
  MAX_MESSAGES = 8192,
};

/// Pitch classes.
enum {
  C = 0,
  E = 4,
  G = 7,
  A = 9
};

/// Sines at MIDI pitches, up to the first 0.
typedef struct {
  float pitches[4];
} Sound;

extern const Sound silence, a4, c_major;

typedef struct {
  uint64_t position; ///< In samples since the rack was made.
  uint8_t status, number, value;
} MidiMessage;

/// A bare host for one instance of the built LV2 binary.
typedef struct {
  void* library;
  const LV2_Descriptor* descriptor;
  LV2_Handle instance;
  Variant variant;

  char* uris[MAX_URIS];
  LV2_URID_Map map;
  LV2_URID sequence_type, midi_type;
  FrameAtomFormat format;
  StatusAtomFormat status_format;
  DisplayHost display_host;
  int draw_requests;

  float controls[PORT_COUNT]; ///< By PortId. `send` starts off.
  float in[2][MAX_BLOCK];
  float out[2][MAX_BLOCK];
  LV2_Atom* events;
  uint32_t events_size;
  struct {
    LV2_Atom_Sequence head;
    uint64_t room[32];
  } inputs[2]; ///< For `control` and `midi_in`, once an event has been sent.

  // What has come out of `events` so far.
  uint64_t position;
  int frame_count;
  ChordlightFrame frame;
  int report_count;
  Contact contact;
  CompanionStatus companion;
  int message_count;
  MidiMessage messages[MAX_MESSAGES];
} Rack;

/// Loads, connects and activates a plugin, with or without any host feature.
Rack* rack_new(Variant variant, bool with_features);

/// Does the same with the features that Ardour gives.
Rack* rack_new_in_ardour(Variant variant);

/// Deactivates and unloads it.
void rack_free(Rack* rack);

void rack_connect(const Rack* rack, PortId id, void* buffer);

/// Gives `events` a new buffer of exactly so many bytes, or none for 0.
void rack_resize_events(Rack* rack, uint32_t size);

/// Adds an event to the next block's `control` or `midi_in`. Real-time safe.
void rack_send(Rack* rack, PortId id, int64_t time, const LV2_Atom* atom);

/// Does so with a MIDI message of two or three bytes. Real-time safe.
void rack_send_midi(Rack* rack, PortId id, int64_t time, const uint8_t message[3]);

/// Fills both inputs with the next samples of a sound.
void rack_fill(Rack* rack, const Sound* sound, uint32_t count);

/// Runs one block, and does nothing else that is not real-time safe.
void rack_run_bare(Rack* rack, uint32_t count);

/// Runs one block, then checks and collects its events.
void rack_run(Rack* rack, uint32_t count);

/// Plays a sound in blocks of 256 samples.
void rack_play(Rack* rack, const Sound* sound, double seconds);

/// Returns the level output of a pitch class.
float rack_level(const Rack* rack, int pitch_class);

/// Returns the highest of the level outputs.
float rack_light(const Rack* rack);

#endif
