// SPDX-License-Identifier: ISC

#ifndef COMPANION_CONTROL_OSC_H
#define COMPANION_CONTROL_OSC_H

#include "companion/control/controls.h"

enum {
  OSC_MAX_PACKET_SIZE = 4096
};

/**
   Obeys a datagram of any content: an OSC message for "/chordlight/CONTROL", or a bundle of them.

   Further parts of the address stand for the first values, since many desks can send only a number.
   If they leave no value to be given, that number is a button, and its release does nothing.

   Time tags are ignored. One bad message in a bundle does not hold back the others.
*/
bool osc_obey(ControlContext context, const uint8_t* packet, size_t size, Error* error);

#endif
