// SPDX-License-Identifier: ISC

#ifndef COMPANION_DISCOVER_FINDERS_H
#define COMPANION_DISCOVER_FINDERS_H

#include "companion/discover/discovery.h"

/// Stands in for a pixel count that a device does not tell.
enum {
  GUESSED_PIXEL_COUNT = 60
};

/// Asks Avahi for WLED's mDNS service, and then each device for its lights.
bool find_wled(double seconds, Discovery* discovery, Error* error);

/// Broadcasts an ArtPoll on each network, and collects the replies.
bool find_artnet(double seconds, Discovery* discovery, Error* error);

/// Lists the USB serial ports under a folder such as "/dev", without opening any.
void find_serial(const char* device_folder, Discovery* discovery);

#endif
