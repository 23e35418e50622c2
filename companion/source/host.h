// SPDX-License-Identifier: ISC

#ifndef COMPANION_SOURCE_HOST_H
#define COMPANION_SOURCE_HOST_H

#include "companion/base/error.h"

#include <chordlight/frame.h>

#include <stdbool.h>
#include <stddef.h>

/**
   The LV2 plugin, hosted through lilv: audio in, frames out. Its `send` is always off.

   One thread at a time may start and run a host. Any thread may use its controls and presets.
*/
typedef struct Host Host;

/// A named value of a control.
typedef struct {
  const char* label;
  float value;
} HostChoice;

/// A control of the analysis. Its strings live as long as the host.
typedef struct {
  const char* symbol; ///< Such as "response".
  const char* name;   ///< Such as "Response".
  float minimum, maximum, initial;
  bool is_integer; ///< Also true of a switch and of a list of choices.
  bool is_switch;
  bool is_list; ///< Only its choices are meant to be picked.
  const HostChoice* choices;
  size_t choice_count;
} HostControl;

/// Takes a frame, which is valid during the call.
typedef void (*FrameSink)(void* context, const ChordlightFrame* frame);

/// Loads the bundle that was built or installed with this program. Returns null on failure.
Host* host_new(Error* error);

/// Frees a host, which may be null.
void host_free(Host* host);

/// Makes a new instance of the mono or the stereo plugin. The controls keep their values.
bool host_start(Host* host, double rate_hz, bool stereo, Error* error);

/**
   Runs any number of samples through a started plugin, and gives each frame to `sink` in order.

   `right` is null for mono. A frame's position counts samples since host_start().
*/
void host_run(Host* host, const float* left, const float* right, size_t count, FrameSink sink,
              void* context);

/// Returns the controls, and their number in `*count`.
const HostControl* host_controls(const Host* host, size_t* count);

/// Returns the present value of the control at an index of host_controls().
float host_value(const Host* host, size_t index);

/// Sets a control by its symbol, to a number, a choice's label, or "on" or "off".
bool host_set(Host* host, const char* symbol, const char* value, Error* error);

/// Returns the names of the factory presets, and their number in `*count`.
const char* const* host_presets(Host* host, size_t* count);

/// Sets every control from a preset. Case, spaces and dashes in the name do not matter.
bool host_load_preset(Host* host, const char* name, Error* error);

#endif
