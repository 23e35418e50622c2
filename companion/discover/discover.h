// SPDX-License-Identifier: ISC

#ifndef COMPANION_DISCOVER_DISCOVER_H
#define COMPANION_DISCOVER_DISCOVER_H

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

/// Looks for lights on the local networks and on USB, and changes nothing on any of them.
///
/// It blocks while it listens for `seconds`, and for up to three more to ask WLED devices for their
/// sizes. Any thread may call it, but two searches at once steal each other's Art-Net replies.
void discover(double seconds, Discovery* discovery);

/// Returns "WLED", "Art-Net" or "serial".
const char* device_kind_name(DeviceKind kind);

#endif
