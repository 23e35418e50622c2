// SPDX-License-Identifier: ISC

#ifndef PLUGIN_WINDOW_PANEL_H
#define PLUGIN_WINDOW_PANEL_H

#include "plugin/window/controls.h"

#include <cairo.h>

/// Draws the controls and the scenes, and below them a line of help and the news of the companion.
void panel_draw(cairo_t* cairo, const Model* model, const Widgets* controls);

#endif
