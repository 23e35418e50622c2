// SPDX-License-Identifier: ISC

#ifndef COMPANION_RENDER_VIEW_H
#define COMPANION_RENDER_VIEW_H

#include "companion/show/stage.h"

#include <cairo.h>

/// A rig as the audience sees it, drawn from nothing but its outputs' channels.
typedef struct StageView StageView;

/// Makes a view of a rig, which must outlive it, so many pixels wide. Null if memory runs out.
StageView* view_new(const Rig* rig, int width);

/// Frees a view, which may be null.
void view_free(StageView* view);

/// Draws one slot for each of the rig's outputs, at a time in the song. Returns an RGB24 image that
/// is valid until the next call, or null if memory runs out.
cairo_surface_t* view_draw(StageView* view, const OutputSlot* slots, double seconds);

#endif
