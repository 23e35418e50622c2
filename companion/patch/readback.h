// SPDX-License-Identifier: ISC

#ifndef COMPANION_PATCH_READBACK_H
#define COMPANION_PATCH_READBACK_H

#include "companion/rig/fixture.h"

/// Finds how a DMX fixture looks from the whole frame of its output, as its layout's pixels. They
/// are before gamma, as a screen wants them.
void readback_pixels(const Fixture* fixture, const uint8_t* channels, ChordlightRgb* pixels);

#endif
