// SPDX-License-Identifier: ISC

#ifndef COMPANION_PATCH_LAMP_H
#define COMPANION_PATCH_LAMP_H

#include "companion/rig/profile.h"

#include <chordlight/colour.h>

/// Writes all channels of one DMX lamp so that each head gives its light, which is past gamma and
/// from 0 to 1. `rounding`, from 0 up to 1, is added to a value before its fraction is dropped.
void lamp_write(const Profile* profile, const ChordlightRgb* lights, float rounding,
                uint8_t* channels);

/// Finds the light that each head gives when a lamp is sent some channels: the reverse of
/// lamp_write(), as far as the lamp can follow it, and through its colour wheel.
void lamp_read(const Profile* profile, const uint8_t* channels, ChordlightRgb* lights);

/// Writes all channels of one lamp for the end of a show: dark, steady and still.
void lamp_park(const Profile* profile, uint8_t* channels);

#endif
