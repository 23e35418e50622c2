// SPDX-License-Identifier: ISC

#ifndef COMPANION_HOST_BUNDLE_H
#define COMPANION_HOST_BUNDLE_H

#include "companion/base/error.h"
#include "wire/ports.h"

#include <lilv/lilv.h>

/// Our own LV2 bundle in a lilv world. One thread at a time may use it.
typedef struct Bundle Bundle;

/// Takes the value that a preset has for a port.
typedef void (*PortSetter)(void* context, const char* symbol, float value);

/// Loads the bundle installed or built with this program, or else one in LV2_PATH. Null on failure.
Bundle* bundle_new(Error* error);

/// Frees a bundle, which may be null, after its instances.
void bundle_free(Bundle* bundle);

/// Returns the map that its instances get.
const LV2_URID_Map* bundle_urid_map(const Bundle* bundle);

/// Returns a new instance whose ports are numbered as port_index() says, or null.
LilvInstance* bundle_instantiate(Bundle* bundle, Variant variant, double rate_hz, Error* error);

/// Returns the name of a factory preset, or null past the last. Any thread may ask.
const char* bundle_preset(const Bundle* bundle, size_t index);

/// Gives each value of the preset at an index to `set`.
bool bundle_read_preset(Bundle* bundle, size_t index, PortSetter set, void* context, Error* error);

#endif
