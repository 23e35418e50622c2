// SPDX-License-Identifier: ISC

#ifndef PLUGIN_WINDOW_WHEEL_H
#define PLUGIN_WINDOW_WHEEL_H

#include "plugin/window/model.h"

#include <cairo.h>

/// Draws the music: the note wheel with the chord in its middle, and a strip of lamps below.
void wheel_draw(cairo_t* cairo, const Model* model);

#endif
