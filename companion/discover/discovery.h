// SPDX-License-Identifier: ISC

#ifndef COMPANION_DISCOVER_DISCOVERY_H
#define COMPANION_DISCOVER_DISCOVERY_H

#include "companion/base/error.h"

#include <stddef.h>

enum {
  DISCOVERY_MAX_DEVICES = 256,
  DEVICE_NAME_SIZE = 96,
};

typedef enum {
  DEVICE_WLED,
  DEVICE_ARTNET, ///< One output port of a node.
  DEVICE_SERIAL,
  DEVICE_KIND_COUNT,
} DeviceKind;

typedef struct {
  DeviceKind kind;
  char url[320];               ///< For target_parse(). It holds no quote or space.
  char name[DEVICE_NAME_SIZE]; ///< What the device calls itself: printable ASCII, but untrusted.
  bool is_guess;               ///< The device did not tell its pixel count, so check the URL.
} Device;

/// What one search found. It is large: keep it off small stacks.
typedef struct {
  Device devices[DISCOVERY_MAX_DEVICES]; ///< By kind and then by URL, each once.
  size_t device_count;
  bool is_cut_short;                 ///< There were more than fit.
  Error problems[DEVICE_KIND_COUNT]; ///< Why a kind could not be looked for, or empty.
} Discovery;

/// Adds a device unless its URL is there already. Makes the name printable.
void discovery_add(Discovery* discovery, const Device* device);

/// Returns "WLED", "Art-Net" or "serial".
const char* device_kind_name(DeviceKind kind);

#endif
