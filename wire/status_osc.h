// SPDX-License-Identifier: ISC

// The companion's status as one OSC 1.0 message, in answer to a frame that asks for it.
// docs/plugin.md numbers the arguments. Later releases may append more, and a reader ignores them.

#ifndef WIRE_STATUS_OSC_H
#define WIRE_STATUS_OSC_H

#include "wire/ports.h"

#include <stddef.h>

#define STATUS_OSC_ADDRESS "/chordlight/status"

enum {
  STATUS_NAME_SIZE = 64,
  STATUS_PROBLEM_SIZE = 256,
  STATUS_OSC_MAX_SIZE = 20480, ///< Enough for every scene with the longest name.
};

typedef struct {
  uint32_t number;
  char name[STATUS_NAME_SIZE];
} NumberedScene;

/// What a companion tells one instance of the plugin.
typedef struct {
  bool shows_source; ///< Some fixture shows the instance's source id.
  bool ignores_cues;
  bool is_held_dark; ///< By the console's own blackout or master.
  NumberedScene shown_scene;
  uint32_t output_count, up_count, down_count; ///< The rest are connecting, or released.
  char problem[STATUS_PROBLEM_SIZE];           ///< Of the first output that is down, with its name.
  uint32_t scene_count;
  NumberedScene scenes[LAST_SCENE_NUMBER]; ///< Those that a cue can call, in the rig's order.
} CompanionStatus;

/// Writes a message, and returns its size.
size_t status_osc_encode(const CompanionStatus* status, uint8_t packet[STATUS_OSC_MAX_SIZE]);

/// Returns whether some bytes start as a status does.
bool status_osc_matches(const uint8_t* packet, size_t size);

/// Reads any bytes, and returns whether they are a status. If so, its counts fit its arrays, and
/// its text is printable UTF-8, with "?" for all else.
bool status_osc_decode(const uint8_t* packet, size_t size, CompanionStatus* status);

#endif
