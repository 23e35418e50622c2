// SPDX-License-Identifier: ISC

// Writes down what a rig leaves to the order of its sections, before an edit can change it. A lamp
// has its address on a switch, and a DAW's project has the numbers of the scenes.

#ifndef COMPANION_RIG_FILE_PIN_H
#define COMPANION_RIG_FILE_PIN_H

#include "companion/rig/file/rewrite.h"
#include "companion/rig/file/source.h"

/// Numbers all other scenes while one is removed, and keeps its number from being given again.
void pin_numbers(Rewrite* rewrite, const Section* removed);

/// Numbers the scene that was just appended.
void pin_new_scene(Rewrite* rewrite);

/// Takes the text after a fixture was edited, which may be null, and returns it with all other
/// lamps where they were in the source. With `holds_pixels`, also all other pixels.
char* pin_places(const RigSource* source, char* text, const char* edited, bool holds_pixels,
                 Error* error);

#endif
