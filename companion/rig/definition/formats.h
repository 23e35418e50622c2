// SPDX-License-Identifier: ISC

#ifndef COMPANION_RIG_DEFINITION_FORMATS_H
#define COMPANION_RIG_DEFINITION_FORMATS_H

// The reader of each format. It describes the channels of the mode that is wanted.

#include "companion/rig/definition/mode.h"
#include "companion/rig/definition/xml.h"

bool gdtf_read(const XmlElement* root, LampMode* mode, Error* error);
bool ofl_read(const char* text, LampMode* mode, Error* error);
bool qlc_read(const XmlElement* root, LampMode* mode, Error* error);

#endif
