// SPDX-License-Identifier: ISC

#ifndef COMPANION_LOOK_LIMITER_H
#define COMPANION_LOOK_LIMITER_H

#include "companion/look/layout.h"

#include <chordlight/colour.h>

/**
   Keeps one fixture to at most three large flashes in any second. It is no medical guarantee.

   It only ever dims, all pixels alike, so hues stay as they are and black is never delayed. Keep
   one limiter across changes of look and scene, as its work depends on the second before.
*/
typedef struct Limiter Limiter;

/// Makes a limiter that starts from black. Returns null if memory runs out.
Limiter* limiter_new(Layout layout);

/// Frees a limiter, which may be null.
void limiter_free(Limiter* limiter);

/// Dims the pixels in place if they would flash too soon, given the time since the last call.
void limiter_apply(Limiter* limiter, float elapsed_seconds, ChordlightRgb* pixels);

#endif
