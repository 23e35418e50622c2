// SPDX-License-Identifier: ISC

#ifndef PLUGIN_WINDOW_TYPING_H
#define PLUGIN_WINDOW_TYPING_H

#include "plugin/window/model.h"

/// Returns whether a control takes typed values. A switch or a choice takes a click.
bool typing_is_offered(PortId port);

/// Adds a printable character if there is room, or removes the last for a backspace.
void typing_edit(Typing* typing, char key);

/**
   Reads a value as the window shows it, with or without its unit, in any letter case.

   A comma may stand for the point, a note may be a name or a number, and a share may be in percent.
   Returns false for all else, and for a value that the control does not take.
*/
bool typing_read(PortId port, const char* text, float* value);

#endif
