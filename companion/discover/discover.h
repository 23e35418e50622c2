// SPDX-License-Identifier: ISC

#ifndef COMPANION_DISCOVER_DISCOVER_H
#define COMPANION_DISCOVER_DISCOVER_H

#include "companion/discover/discovery.h"

/// Looks for lights on the local networks and on USB, and changes nothing on any of them.
///
/// It blocks while it listens for `seconds`, and for up to three more to ask WLED devices for their
/// sizes. Any thread may call it, but two searches at once steal each other's Art-Net replies.
void discover(double seconds, Discovery* discovery);

#endif
