// SPDX-License-Identifier: ISC

#include "companion/discover/discovery.h"

#include <string.h>

const char* device_kind_name(const DeviceKind kind)
{
  static const char* const names[DEVICE_KIND_COUNT] = {"WLED", "Art-Net", "serial"};
  return names[kind];
}

void discovery_add(Discovery* const discovery, const Device* const device)
{
  for (size_t i = 0; i < discovery->device_count; ++i) {
    if (!strcmp(discovery->devices[i].url, device->url)) {
      return;
    }
  }
  if (discovery->device_count == DISCOVERY_MAX_DEVICES) {
    discovery->is_cut_short = true;
    return;
  }
  Device* const added = &discovery->devices[discovery->device_count++];
  *added = *device;
  for (char* c = added->name; *c; ++c) {
    if (*c < ' ' || *c > '~') {
      *c = '?';
    }
  }
}
