// SPDX-License-Identifier: ISC

#ifndef COMPANION_RENDER_ANIMATION_H
#define COMPANION_RENDER_ANIMATION_H

#include "companion/analyze/atomic_file.h"

#include <cairo.h>

#include <stdint.h>

/// An animated WebP file that is written picture by picture, and loops. Set `file`, and zero the
/// rest.
typedef struct {
  AtomicFile* file; ///< It must be able to seek.
  uint64_t size;    ///< Written so far.
  size_t picture_count;
} Animation;

/// Appends an RGB24 image of the same size as the others.
bool animation_add(Animation* animation, cairo_surface_t* image, unsigned milliseconds,
                   Error* error);

/// Completes a file that has a picture, and puts it in its place.
bool animation_commit(const Animation* animation, Error* error);

#endif
