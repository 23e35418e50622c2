// SPDX-License-Identifier: ISC

#ifndef PLUGIN_WINDOW_BEAT_H
#define PLUGIN_WINDOW_BEAT_H

#include "plugin/window/model.h"

#include <cairo.h>

/// Draws the tempo and a lamp for each beat of the bar, in the top left corner.
void beat_draw(cairo_t* cairo, const Model* model);

#endif
