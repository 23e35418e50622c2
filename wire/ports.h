// SPDX-License-Identifier: ISC

// The one declaration of the ports. The Turtle, the LADSPA descriptors and docs/ports.md are
// generated from it.

#ifndef WIRE_PORTS_H
#define WIRE_PORTS_H

#include <chordlight/analyser.h>

#include <stdbool.h>
#include <stdint.h>

/// Where frames go on 127.0.0.1, and where `chordlight listen` waits, unless told otherwise.
enum {
  DEFAULT_SEND_PORT = 7440
};

/// The values of the `source_id` control.
enum {
  FIRST_SOURCE_ID = 1,
  LAST_SOURCE_ID = 999
};

/// The numbers by which a host calls scenes.
enum {
  NO_SCENE_NUMBER = 0,
  LAST_SCENE_NUMBER = 255
};

/// The bytes that `events` asks for: all the frames and MIDI of a quarter of a second.
enum {
  EVENTS_BUFFER_SIZE = 49152
};

/// The values of the `beat_source` control.
typedef enum {
  BEAT_SOURCE_AUTO,
  BEAT_SOURCE_AUDIO,
  BEAT_SOURCE_HOST,
} BeatSource;

/// The values of the `midi_cues` control.
typedef enum {
  MIDI_CUES_OFF,
  MIDI_CUES_PROGRAMS,
  MIDI_CUES_NOTES,
} MidiCues;

/// A host may go beyond these, but the outputs do not.
enum {
  MOST_TEMPO_BPM = 999,
  MOST_BAR_BEATS = 128,
};

/// Below this confidence, a beat is a guess or a memory.
#define SURE_BEAT_CONFIDENCE 0.5F

// The ranges of values that are no plain fraction, with their values in silence.
// clang-format off
#define CLASS_RANGE      {CHORDLIGHT_NO_CLASS, CHORDLIGHT_CLASS_COUNT - 1, CHORDLIGHT_NO_CLASS}
#define CHORD_RANGE      {CHORDLIGHT_CHORD_NONE, CHORDLIGHT_CHORD_MINOR_SEVENTH, CHORDLIGHT_CHORD_NONE}
#define MAGNITUDE_RANGE  {CHORDLIGHT_NO_MAGNITUDE, CHORDLIGHT_TOP_MAGNITUDE, CHORDLIGHT_NO_MAGNITUDE}
#define TEMPO_RANGE      {0, MOST_TEMPO_BPM, 0}
#define BAR_BEAT_RANGE   {0, MOST_BAR_BEATS, 0}
#define BEAT_COUNT_RANGE {0, 999999, 0}
#define SCENE_RANGE      {NO_SCENE_NUMBER, LAST_SCENE_NUMBER, NO_SCENE_NUMBER}
// clang-format on

/// The plugins.
typedef enum {
  VARIANT_MONO,
  VARIANT_STEREO,
  VARIANT_CV,
  VARIANT_LADSPA_MONO,
  VARIANT_LADSPA_STEREO,
  VARIANT_COUNT,
} Variant;

/**
   The ports of all the plugins.

   A plugin numbers those that it has in this order, and saved sessions rely on the numbers, so a
   new port goes at the end. Ports for the twelve classes run from C to B.
*/
typedef enum {
  PORT_CHANNEL,
  PORT_SENSITIVITY,
  PORT_GATE,
  PORT_RESPONSE,
  PORT_LOWEST_NOTE,
  PORT_HIGHEST_NOTE,
  PORT_AUTO_TUNING,
  PORT_TUNING,
  PORT_METHOD,
  PORT_PALETTE,
  PORT_HUE_ROTATION,
  PORT_SEND,
  PORT_SEND_PORT,
  PORT_SOURCE_ID,
  PORT_ENABLED,
  PORT_FREEWHEEL,
  PORT_MIDI_CC,
  PORT_MIDI_NOTES,
  PORT_MIDI_CHANNEL,
  PORT_FIRST_CC,
  PORT_IN,
  PORT_IN_L,
  PORT_IN_R,
  PORT_OUT,
  PORT_OUT_L,
  PORT_OUT_R,
  PORT_LEVEL_C,
  PORT_HUE_C = PORT_LEVEL_C + CHORDLIGHT_CLASS_COUNT,
  PORT_LEAD_NOTE = PORT_HUE_C + CHORDLIGHT_CLASS_COUNT,
  PORT_LEAD_LEVEL,
  PORT_LEAD_HUE,
  PORT_RED,
  PORT_GREEN,
  PORT_BLUE,
  PORT_LOUDNESS,
  PORT_ONSET,
  PORT_BASS_CLASS,
  PORT_CHORD_ROOT,
  PORT_CHORD,
  PORT_HEARD_TUNING,
  PORT_EVENTS,
  PORT_CV_C,
  PORT_DYNAMICS = PORT_CV_C + CHORDLIGHT_CLASS_COUNT,
  PORT_MAGNITUDE_C,
  PORT_ENERGY = PORT_MAGNITUDE_C + CHORDLIGHT_CLASS_COUNT,
  PORT_TEMPO_BPM,
  PORT_BEAT_PHASE,
  PORT_BEAT_COUNT,
  PORT_BAR_BEAT,
  PORT_BEAT_CONFIDENCE,
  PORT_BEAT_SOURCE,
  PORT_MIDI_CLOCK,
  PORT_CONTROL,
  PORT_SCENE,
  PORT_MASTER,
  PORT_BLACKOUT,
  PORT_MIDI_CUES,
  PORT_CUE_CHANNEL,
  PORT_CUE_NOTE,
  PORT_MIDI_IN,
  PORT_COUNT,

  /// A host that knows only the first release leaves this port and those after it unconnected.
  FIRST_OPTIONAL_PORT = PORT_DYNAMICS,
} PortId;

typedef enum {
  KIND_CONTROL_IN,
  KIND_CONTROL_OUT,
  KIND_AUDIO_IN,
  KIND_AUDIO_OUT,
  KIND_EVENTS_IN,
  KIND_EVENTS_OUT,
  KIND_CV_OUT,
} PortKind;

/// The values that a control takes within its range.
typedef enum {
  SCALE_CONTINUOUS,
  SCALE_INTEGER,
  SCALE_CHOICE, ///< Only those of its scale points.
  SCALE_TOGGLE,
} PortScale;

typedef enum {
  UNIT_NONE,
  UNIT_DB,
  UNIT_HZ,
  UNIT_DEGREE,
  UNIT_MIDI_NOTE,
  UNIT_BPM,
} PortUnit;

/// Ports that a host shows together.
typedef struct {
  const char* symbol;
  const char* name;
} PortGroup;

/// A value with a name.
typedef struct {
  float value;
  const char* label;
} ScalePoint;

typedef struct {
  const char* symbol;
  const char* name;
  const char* comment;
  const PortGroup* group;   ///< May be null.
  const ScalePoint* points; ///< May be null. Ends with a null label.
  ChordlightRange range;
  PortKind kind;
  PortScale scale;
  PortUnit unit;
  unsigned absent_from; ///< Has bit `1 << variant` set for each plugin that lacks the port.
} Port;

/// Returns the declaration of a port.
const Port* port_info(PortId id);

/// Returns whether a plugin has a port.
bool port_exists(Variant variant, PortId id);

/// Returns a port's index in a plugin that has it. PORT_COUNT gives the number of its ports.
uint32_t port_index(Variant variant, PortId id);

/// Returns the port at an index of a plugin, or PORT_COUNT if there is none.
PortId port_at(Variant variant, uint32_t index);

/// Returns the nearest value that a control takes. NaN gives its initial value.
float port_clamp(PortId id, float value);

/// Returns the URI of an LV2 plugin, or the label of a LADSPA one.
const char* variant_identifier(Variant variant);

/// Returns the name that hosts show for a plugin.
const char* variant_name(Variant variant);

/// Returns the plugin with a URI or label, or VARIANT_COUNT if there is none.
Variant variant_find(const char* identifier);

#endif
