// SPDX-License-Identifier: ISC

#ifndef COMPANION_HOST_HOST_H
#define COMPANION_HOST_HOST_H

#include "companion/base/error.h"
#include "wire/ports.h"

#include <chordlight/frame.h>

#include <stdbool.h>
#include <stddef.h>

/**
   The LV2 plugin, hosted through lilv: audio in, frames out. Its `send` is always off.

   One thread at a time may start and run a host. Any thread may use its controls and presets.
*/
typedef struct Host Host;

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

/// Returns whether a port is one that users may set: the analysis, the colours and the source id.
bool host_offers(PortId id);

/// Returns the present value of such a port.
float host_value(const Host* host, PortId id);

/// Sets a control by its symbol, to a number, a choice's label, or "on" or "off".
bool host_set(Host* host, const char* symbol, const char* value, Error* error);

/// Returns the name of a factory preset, such as "full-mix", or null past the last.
const char* host_preset(const Host* host, size_t index);

/// Sets the controls from a preset. In names and labels, case, spaces and dashes do not count.
bool host_load_preset(Host* host, const char* name, Error* error);

#endif
