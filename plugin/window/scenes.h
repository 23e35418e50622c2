// SPDX-License-Identifier: ISC

// The list of the companion's scenes, under the cues.

#ifndef PLUGIN_WINDOW_SCENES_H
#define PLUGIN_WINDOW_SCENES_H

#include "plugin/window/model.h"

#include <cairo.h>

/// Returns the scene at a point of the view, or null.
const NumberedScene* scenes_find(const Model* model, double x, double y);

/// Moves the list down by some rows, as far as it goes.
void scenes_scroll(Model* model, int rows);

/// Moves the list so that the scene on stage is in view.
void scenes_reveal(Model* model);

void scenes_draw(cairo_t* cairo, const Model* model);

#endif
