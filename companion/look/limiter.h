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

/// Tells the limiter of a layout with gaps, which are always black and must not count as dark.
/// `pixels` is a picture that is white wherever there is a light.
void limiter_set_coverage(Limiter* limiter, ChordlightRgb* pixels);

/// Tells the limiter that its lamps may shine white, whatever the colour of their pixels.
void limiter_assume_white(Limiter* limiter);

/// Carries on from another limiter of the same layout, but keeps what it was told of its lights.
void limiter_inherit(Limiter* limiter, const Limiter* old);

/// Dims the pixels in place if they would flash too soon, given the time since the last call.
void limiter_apply(Limiter* limiter, float elapsed_seconds, ChordlightRgb* pixels);

/// Returns by what it last multiplied the pixels, together with other fixtures or alone.
float limiter_last_gain(const Limiter* limiter);

/// A fixture's picture, with its own limiter.
typedef struct {
  Limiter* limiter;
  ChordlightRgb* pixels;
} Limited;

/// Limits each fixture, and also their mean light, which flashes faster if they take turns.
/// `shared` is one more limiter, of any layout, that is kept for that mean alone.
void limiter_apply_together(Limiter* shared, float elapsed_seconds, const Limited* fixtures,
                            size_t count);

#endif
